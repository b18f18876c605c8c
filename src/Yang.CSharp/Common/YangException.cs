namespace Yang;

/// <summary>Input that is not what it should be, or a node that is not there.</summary>
public class YangException : Exception
{
    /// <summary>An exception for these diagnostics.</summary>
    public YangException(IReadOnlyList<Diagnostic> diagnostics)
        : base(string.Join('\n', NotNull(diagnostics).Where(one => one.Severity == Severity.Error).Take(20))) => Diagnostics = diagnostics;

    /// <summary>All that was wrong, warnings included.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The code of the first error.</summary>
    public string Code => Diagnostics.FirstOrDefault(one => one.Severity == Severity.Error)?.Code ?? "";
}
