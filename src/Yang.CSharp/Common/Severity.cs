namespace Yang;

/// <summary>Whether a diagnostic makes its input invalid.</summary>
public enum Severity
{
    /// <summary>The input is invalid.</summary>
    Error,

    /// <summary>The input is odd, but valid.</summary>
    Warning,
}
