namespace Yang;

/// <summary>The <c>status</c> of a definition.</summary>
public enum NodeStatus
{
    /// <summary>The definition is current and valid.</summary>
    Current,

    /// <summary>The definition is outdated, but may still be implemented for interoperability.</summary>
    Deprecated,

    /// <summary>The definition is outdated and should not be implemented.</summary>
    Obsolete,
}
