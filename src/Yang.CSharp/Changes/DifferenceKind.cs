namespace Yang;

/// <summary>How a node differs between two versions.</summary>
public enum DifferenceKind
{
    /// <summary>It is only in the new version, with all that is in it.</summary>
    Created,

    /// <summary>It is only in the old version, with all that is in it.</summary>
    Deleted,

    /// <summary>It has another value. A list whose entries nothing tells apart changes as a whole.</summary>
    Changed,

    /// <summary>An entry of a list ordered by user has another place.</summary>
    Moved,

    /// <summary>Its annotations differ.</summary>
    Annotated,
}
