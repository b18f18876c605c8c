namespace Yang;

/// <summary>The operation of an edit in a YANG Patch (RFC 8072 section 2.5).</summary>
public enum PatchOperation
{
    /// <summary>Adds a node that must not exist.</summary>
    Create,

    /// <summary>Deletes a node that must exist.</summary>
    Delete,

    /// <summary>Inserts an entry at a position in a user-ordered list or leaf-list.</summary>
    Insert,

    /// <summary>Merges the value into the node, or adds it.</summary>
    Merge,

    /// <summary>Moves an entry within a user-ordered list or leaf-list.</summary>
    Move,

    /// <summary>Replaces the node with the value, or adds it.</summary>
    Replace,

    /// <summary>Deletes a node if it exists.</summary>
    Remove,
}
