namespace Yang.Core

/// The type of a document, which decides the rules that it must meet.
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

    /// Whether the document may be incomplete, so that mandatory nodes, `must`, `when` and references are not checked.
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

/// The address of a value or anomaly in a document, from which its position in the text can be found. Each step from
/// the root is a member with its entry index, or -1. `Anomaly` indexes the value's anomalies, or is -1 for the value
/// itself.
[<NoEquality; NoComparison>]
type internal Location = { Steps: struct (SchemaNode * int) list; Anomaly: int }

/// What all nodes of a document share.
[<ReferenceEquality>]
type internal DocumentContext =
    {
        Model: Model
        Type: DocumentType
        FaultPolicy: FaultPolicy
        Resource: Resource option
        /// The timestamp of the nodes that no edit has changed, in UTC ticks; 0 for none.
        ReadAt: int64
        /// The root as it was read, and a function that finds positions by reading its text again.
        Source: (Datum * (Location[] -> Position option[])) option
    }

/// A node of a document together with its ancestors: a zipper. It is immutable, so moves and edits give new instances.
/// Two instances are equal if they are at the same place in the same version of a document.
[<Sealed; StructuredFormatDisplay("{Display}")>]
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
    member internal _.Parent: Instance | null = parent
    member internal _.Datum: Datum = value
    /// The index of an entry, or -1.
    member internal _.EntryIndex: int = index
    /// Whether the value differs from the one that the parent holds, so that moving up must rebuild the parent.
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

    /// The route to this node, with the last step first.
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

    /// The parent, rebuilt to hold this node's value.
    member internal _.Rebuilt(above: Instance) : Instance =
        let content: Datum =
            if index >= 0 then
                (above.Datum :?> ListValue).Set(index, value)
            else
                Objects.set node value (above.Datum :?> ObjectValue)
        let time = max value.Notes.Modified content.Notes.Modified
        Instance(above.Context, above.Parent, above.Schema, Content.touch time content, above.EntryIndex, true, now)

    /// The value of the root, with all edits so far.
    member private this.RootValue: Datum =
        match parent with
        | null -> value
        | above -> (if changed then this.Rebuilt above else above).RootValue

    member private _.IsAt(other: Instance) : bool =
        Lookup.same node other.Schema
        && index = other.EntryIndex
        && match parent, other.Parent with
           | null, null -> true
           | NonNull ours, NonNull theirs -> ours.IsAt theirs
           | _ -> false

    override this.Equals(other: objnull) : bool =
        match other with
        | :? Instance as that ->
            Lookup.same this that
            || (Lookup.same context that.Context && this.IsAt that && Versions.same this.RootValue that.RootValue)
        | _ -> false

    override _.GetHashCode() : int =
        match parent with
        | null -> node.Id
        | above -> System.HashCode.Combine(above.GetHashCode(), node.Id, index)

    member private this.Display: string = this.ToString()
    /// The path and the content, cut to one screen.
    override this.ToString() : string = Preview.ofValue this.Path value
