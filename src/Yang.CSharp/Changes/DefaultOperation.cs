namespace Yang;

/// <summary>The operation that an edit-config applies to nodes without an <c>operation</c> attribute (RFC 6241 section 7.2).</summary>
public enum DefaultOperation
{
    /// <summary>The nodes are merged into the document.</summary>
    Merge,

    /// <summary>The edit replaces the whole document.</summary>
    Replace,

    /// <summary>The nodes must exist, and are left unchanged.</summary>
    None,
}
