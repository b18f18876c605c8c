namespace Yang;

/// <summary>What a document is, which decides the rules that it is held to.</summary>
public enum DocumentType
{
    /// <summary>Configuration and state, or an instance of a structure.</summary>
    Data,

    /// <summary>Configuration only.</summary>
    Config,

    /// <summary>Part of the configuration and state.</summary>
    Get,

    /// <summary>Part of the configuration.</summary>
    GetConfig,

    /// <summary>The content of an <c>edit-config</c>.</summary>
    Edit,

    /// <summary>The input of an rpc or action.</summary>
    Rpc,

    /// <summary>The output of an rpc or action.</summary>
    Reply,

    /// <summary>A notification.</summary>
    Notification,
}
