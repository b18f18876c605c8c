namespace Yang;

/// <summary>What an edit of a YANG Patch does (RFC 8072 section 2.5).</summary>
public enum PatchOperation
{
    /// <summary>Adds a node that must not exist.</summary>
    Create,

    /// <summary>Takes out a node that must exist.</summary>
    Delete,

    /// <summary>Adds an entry at a place in a list ordered by user.</summary>
    Insert,

    /// <summary>Merges the value into the node, or adds it.</summary>
    Merge,

    /// <summary>Gives an entry another place in a list ordered by user.</summary>
    Move,

    /// <summary>Puts the value in the node's place, or adds it.</summary>
    Replace,

    /// <summary>Takes out a node if it exists.</summary>
    Remove,
}
