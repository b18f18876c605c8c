namespace Yang;

/// <summary>The kind of a schema node.</summary>
public enum SchemaNodeKind
{
    /// <summary>The root of the schema.</summary>
    Root,

    /// <summary>A <c>container</c>.</summary>
    Container,

    /// <summary>A <c>list</c>.</summary>
    List,

    /// <summary>A <c>leaf</c>.</summary>
    Leaf,

    /// <summary>A <c>leaf-list</c>.</summary>
    LeafList,

    /// <summary>A <c>choice</c>.</summary>
    Choice,

    /// <summary>A <c>case</c>.</summary>
    Case,

    /// <summary>An <c>anydata</c>.</summary>
    Anydata,

    /// <summary>An <c>anyxml</c>.</summary>
    Anyxml,

    /// <summary>An <c>rpc</c>.</summary>
    Rpc,

    /// <summary>An <c>action</c>.</summary>
    Action,

    /// <summary>An <c>input</c>.</summary>
    Input,

    /// <summary>An <c>output</c>.</summary>
    Output,

    /// <summary>A <c>notification</c>.</summary>
    Notification,

    /// <summary>An <c>sx:structure</c> of RFC 8791.</summary>
    Structure,

    /// <summary>An <c>rc:yang-data</c> of RFC 8040.</summary>
    YangData,
}
