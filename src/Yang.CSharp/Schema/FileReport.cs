namespace Yang;

/// <summary>The outcome of checking one file.</summary>
/// <param name="File">The name of the file or module, as the caller gave it.</param>
/// <param name="Diagnostics">The problems in the file and in the files that it depends on.</param>
/// <exception cref="ArgumentNullException"><paramref name="File"/> or <paramref name="Diagnostics"/> is null.</exception>
public sealed record FileReport(string File, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>Gets the name of the file or module, as the caller gave it.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string File { get; init => field = NotNull(value); } = NotNull(File);

    /// <summary>Gets the problems in the file and in the files that it depends on.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init => field = NotNull(value); } = NotNull(Diagnostics);

    /// <summary>Gets whether there are no errors. There may still be warnings.</summary>
    public bool IsValid => Diagnostics.All(one => one.Severity != Severity.Error);
}
