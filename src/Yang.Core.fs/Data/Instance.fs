namespace Yang.Core

/// What a document is, which decides the rules that it is held to.
[<Struct; RequireQualifiedAccess>]
type DocumentType =
    /// Configuration and state, or an instance of a structure.
    | Data
    /// Configuration only.
    | Config
    /// Part of the configuration and state, as a `get` returns it.
    | Get
    /// Part of the configuration, as a `get-config` returns it.
    | GetConfig
    /// The content of an `edit-config`.
    | Edit
    /// The input of an rpc or action.
    | Rpc
    /// The output of an rpc or action.
    | Reply
    | Notification

    member internal this.IsPartial: bool = this.IsGet || this.IsGetConfig || this.IsEdit
    member internal this.IsConfigOnly: bool = this.IsConfig || this.IsGetConfig || this.IsEdit
    member internal this.IsOperation: bool = this.IsRpc || this.IsReply || this.IsNotification

    /// The name in lower case, such as `get-config`.
    override this.ToString() : string =
        match this with
        | Data -> "data"
        | Config -> "config"
        | Get -> "get"
        | GetConfig -> "get-config"
        | Edit -> "edit"
        | Rpc -> "rpc"
        | Reply -> "reply"
        | Notification -> "notification"

/// A place in a document that was read: the members and entry indexes from the root, and which anomaly there, if one.
[<NoEquality; NoComparison>]
type internal Spot = { Steps: struct (SchemaNode * int) list; Anomaly: int }

/// What all nodes of a document share.
[<ReferenceEquality>]
type internal DocumentContext =
    {
        Model: Model
        Type: DocumentType
        Allowances: Allowances
        Resource: Resource option
        /// UTC ticks for what no edit has touched.
        ReadAt: int64
        /// The root as it was read, and a way to find places in its text by reading that again.
        Source: (Datum * (Spot[] -> Position option[])) option
    }

/// A node of a document, with the way back to its root: a zipper. Moves and edits give new nodes and change none.
[<Sealed>]
type Instance
    internal
    (
        context: DocumentContext,
        parent: Instance | null,
        node: SchemaNode,
        value: Datum,
        index: int,
        changed: bool,
        now: int64
    ) =
    member internal _.Context: DocumentContext = context
    /// The parent as it was when this node was reached; `Zipper.up` brings it up to date.
    member internal _.Above: Instance | null = parent
    member internal _.Datum: Datum = value
    /// The index of an entry, or -1.
    member internal _.Slot: int = index
    member internal _.IsChanged: bool = changed
    /// The UTC ticks that edits are stamped with; 0 for none.
    member internal _.Now: int64 = now

    /// The model of the document.
    member _.Model: Model = context.Model
    /// What kind of document it is in.
    member _.DocumentType: DocumentType = context.Type
    /// The schema node; a list and its entries have the same one.
    member _.Schema: SchemaNode = node
    /// The member name, with its module where that differs from the parent's; an entry has its list's.
    member _.Name: string = node.MemberName
    /// The position of an entry in its list, from 0.
    member _.Index: int option = if index < 0 then None else Some index

    member internal _.Steps: RouteStep list =
        let above =
            match parent with
            | null -> []
            | up -> (if index < 0 then up.Steps else List.tail up.Steps)
        if node.Kind.IsRoot then
            []
        else
            { Node = node; Selector = (if index < 0 then Selector.Whole else Keys.selector node value index) }
            :: above

    member internal this.Path: string = RouteText.json (Array.ofList (List.rev this.Steps))

    /// The path, with the value of a leaf or the size of anything else.
    override this.ToString() : string =
        match value with
        | :? Scalar as scalar -> this.Path + " = " + scalar.Text
        | :? ListValue as list -> $"{this.Path} ({list.Count} entries)"
        | :? ObjectValue as target ->
            this.Path + " { " + Names.some (target.Members |> Seq.map _.Node.MemberName) + " }"
        | _ -> this.Path
