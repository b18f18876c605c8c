namespace Yang;

/// <summary>What an edit-config does to nodes that name no operation (RFC 6241 section 7.2).</summary>
public enum DefaultOperation
{
    /// <summary>They are merged with the document.</summary>
    Merge,

    /// <summary>The edit replaces the whole document.</summary>
    Replace,

    /// <summary>They must exist, and are left as they are.</summary>
    None,
}
