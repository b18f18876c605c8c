namespace Yang.Netconf;

/// <summary>How a server reports default values (RFC 6243).</summary>
public enum WithDefaults
{
    /// <summary>Only those that a client has set.</summary>
    Explicit,

    /// <summary>All.</summary>
    ReportAll,

    /// <summary>All, each marked as a default.</summary>
    ReportAllTagged,

    /// <summary>None.</summary>
    Trim,
}
