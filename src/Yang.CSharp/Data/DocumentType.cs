namespace Yang;

/// <summary>The purpose of a document, which decides the rules that validation applies to it.</summary>
public enum DocumentType
{
    /// <summary>Configuration and state, or an instance of a structure.</summary>
    Data,

    /// <summary>Configuration only.</summary>
    Config,

    /// <summary>Part of the configuration and state, as in the reply to a <c>get</c>.</summary>
    Get,

    /// <summary>Part of the configuration, as in the reply to a <c>get-config</c>.</summary>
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
