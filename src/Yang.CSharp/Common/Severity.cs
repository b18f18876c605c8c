namespace Yang;

/// <summary>The severity of a diagnostic.</summary>
public enum Severity
{
    /// <summary>The input is invalid.</summary>
    Error,

    /// <summary>The input is valid, but may not be what was intended.</summary>
    Warning,
}
