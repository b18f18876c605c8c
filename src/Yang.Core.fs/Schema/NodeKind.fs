namespace Yang.Core

/// What a schema node is.
[<Struct; RequireQualifiedAccess>]
type NodeKind =
    | Root
    | Container
    | List
    | Leaf
    | LeafList
    | Choice
    | Case
    | Anydata
    | Anyxml
    | Rpc
    | Action
    | Input
    | Output
    | Notification
    /// An `sx:structure` of RFC 8791.
    | Structure
    /// An `rc:yang-data` of RFC 8040.
    | YangData

    /// Whether a node of this kind exists only in the schema, so that its children appear in its place in data.
    member internal this.HasNoInstance: bool =
        this.IsChoice || this.IsCase || this.IsYangData || this.IsRpc || this.IsAction

    /// The keyword that defines such a node.
    override this.ToString() : string =
        match this with
        | Root -> "root"
        | Container -> "container"
        | List -> "list"
        | Leaf -> "leaf"
        | LeafList -> "leaf-list"
        | Choice -> "choice"
        | Case -> "case"
        | Anydata -> "anydata"
        | Anyxml -> "anyxml"
        | Rpc -> "rpc"
        | Action -> "action"
        | Input -> "input"
        | Output -> "output"
        | Notification -> "notification"
        | Structure -> "structure"
        | YangData -> "yang-data"

/// The `status` of a definition.
[<Struct; RequireQualifiedAccess>]
type NodeStatus =
    | Current
    | Deprecated
    | Obsolete

/// The data tree that a schema node's instances are part of (RFC 7950 section 6.4.1).
[<Struct; RequireQualifiedAccess>]
type internal DataTree =
    | Datastore
    | Input
    | Output
    | Notification
    | Structure
