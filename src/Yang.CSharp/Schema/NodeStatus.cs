namespace Yang;

/// <summary>The <c>status</c> of a definition.</summary>
public enum NodeStatus
{
    /// <summary>In use.</summary>
    Current,

    /// <summary>Still implemented, but on its way out.</summary>
    Deprecated,

    /// <summary>No longer to be implemented.</summary>
    Obsolete,
}
