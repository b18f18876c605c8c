namespace Yang;

/// <summary>The exception for invalid input and for a node that does not exist. Its diagnostics have stable codes.</summary>
public class YangException : Exception
{
    /// <summary>Creates an exception whose message lists the first 20 errors.</summary>
    /// <param name="diagnostics">The errors and warnings. The list is not copied.</param>
    /// <exception cref="ArgumentNullException"><paramref name="diagnostics"/> is null.</exception>
    public YangException(IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join('\n', NotNull(diagnostics).Where(one => one.Severity == Severity.Error).Take(20))) => Diagnostics = diagnostics;

    /// <summary>Gets all errors and warnings.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Gets the <see cref="Diagnostic.Code"/> of the first error, or the empty string if there are only warnings.</summary>
    public string Code => Diagnostics.FirstOrDefault(one => one.Severity == Severity.Error)?.Code ?? "";
}
