namespace Yang;

/// <summary>The access that a node's NACM extension denies unless a rule permits it (RFC 8341).</summary>
public enum DefaultDeny
{
    /// <summary>The node has no such extension.</summary>
    Nothing,

    /// <summary>Writing is denied, by <c>nacm:default-deny-write</c>.</summary>
    Write,

    /// <summary>All access is denied, by <c>nacm:default-deny-all</c>.</summary>
    All,
}
