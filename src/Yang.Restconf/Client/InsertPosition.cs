namespace Yang.Restconf;

/// <summary>A place in a list or leaf-list that is ordered by user (RFC 8040 section 4.8.5).</summary>
public enum InsertPosition
{
    /// <summary>At the start.</summary>
    First,

    /// <summary>At the end.</summary>
    Last,

    /// <summary>Just before <see cref="EditOptions.Point"/>.</summary>
    Before,

    /// <summary>Just after <see cref="EditOptions.Point"/>.</summary>
    After,
}
