namespace Yang;

/// <summary>The way in which a node differs between two versions of a document.</summary>
public enum DifferenceKind
{
    /// <summary>The node and its descendants exist only in the new version.</summary>
    Created,

    /// <summary>The node and its descendants exist only in the old version.</summary>
    Deleted,

    /// <summary>The node has a different value. A list whose entries cannot be matched by key changes as a whole.</summary>
    Changed,

    /// <summary>An entry of a user-ordered list or leaf-list has a different position.</summary>
    Moved,

    /// <summary>The node has different annotations.</summary>
    Annotated,
}
