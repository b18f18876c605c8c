namespace Yang;

/// <summary>The outcome of checking one named file.</summary>
/// <param name="File">The file, as it was named.</param>
/// <param name="Diagnostics">Its own faults, and those of the files it needs.</param>
public sealed record FileReport(string File, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>The name of the file.</summary>
    public string File { get; init => field = NotNull(value); } = NotNull(File);

    /// <summary>What is wrong with it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init => field = NotNull(value); } = NotNull(Diagnostics);

    /// <summary>True when there is no error.</summary>
    public bool IsValid => Diagnostics.All(one => one.Severity != Severity.Error);
}
