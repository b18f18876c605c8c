namespace Yang;

/// <summary>What a node's NACM extension denies unless a rule permits it (RFC 8341).</summary>
public enum DefaultDeny
{
    /// <summary>It has no such extension.</summary>
    Nothing,

    /// <summary><c>nacm:default-deny-write</c></summary>
    Write,

    /// <summary><c>nacm:default-deny-all</c></summary>
    All,
}
