namespace Yang;

/// <summary>Configuration, state data, or both.</summary>
public enum ContentType
{
    /// <summary>Configuration.</summary>
    Config,

    /// <summary>State data.</summary>
    State,

    /// <summary>Both configuration and state data.</summary>
    All,
}
