namespace Yang.Netconf;

/// <summary>The mode in which a server reports default values (RFC 6243).</summary>
public enum WithDefaults
{
    /// <summary>A default value is reported only if a client has set it.</summary>
    Explicit,

    /// <summary>All default values are reported.</summary>
    ReportAll,

    /// <summary>All default values are reported, and each is marked as a default.</summary>
    ReportAllTagged,

    /// <summary>No value that equals its default is reported.</summary>
    Trim,
}
