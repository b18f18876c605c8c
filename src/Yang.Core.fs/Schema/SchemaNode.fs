namespace Yang.Core

open System
open System.Collections.Generic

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

/// The tree that a schema node's instances are part of.
[<Struct; RequireQualifiedAccess>]
type internal DataTree =
    | Datastore
    | Input
    | Output
    | Notification
    | Structure

/// What the names in an XPath expression mean (RFC 7950 section 6.4.1).
[<ReferenceEquality>]
type internal XPathScope =
    {
        Resolve: string -> YangModule option
        /// The prefix that the expression's text has for a module, as identities show it.
        PrefixOf: YangModule -> string
        /// The modules that a name without a prefix is looked for in, in order. If there are none, it is the
        /// parent's module first and then any.
        Homes: YangModule list
        Limits: Limits
    }

/// A `must` or a `when`.
[<Sealed>]
type Condition
    internal
    (
        text: string,
        expression: XPathExpr,
        statement: Statement option,
        errorMessage: string option,
        errorAppTag: string option
    ) =
    /// The expression as written.
    member _.Text: string = text
    /// The parsed expression.
    member _.Expression: XPathExpr = expression
    /// The `must` or `when` statement, if it is from a module.
    member _.Statement: Statement option = statement
    /// The constraint's own error-message.
    member _.ErrorMessage: string option = errorMessage
    /// The constraint's own error-app-tag.
    member _.ErrorAppTag: string option = errorAppTag

    /// The node that it is bound to; for a `when` of a `uses` or `augment`, the first of `Guarded`.
    member val internal Owner: SchemaNode option = None with get, set
    member val internal Scope: XPathScope option = None with get, set
    /// The schema nodes that a `when` decides on.
    member val internal Guarded: SchemaNode list = [] with get, set
    /// Whether the context node is the owner itself, and not its parent.
    member val internal IsOnSelf: bool = true with get, set
    /// Whether a `when` may see the nodes it decides on, so that the tree must be altered for it (section 7.21.5).
    member val internal SeesGuarded: bool = false with get, set
    /// If it can see them only through steps that name them: those names. All its other parts may then be kept.
    member val internal SeenNames: string list option = Some [] with get, set
    /// The closure that the XPath stage makes on first use.
    member val internal Compiled: objnull = null with get, set
    override _.ToString() : string = text

/// What only lists and leaf-lists have.
and [<ReferenceEquality>] internal Sequencing =
    {
        Least: int64
        Most: int64
        UserOrdered: bool
        Keys: SchemaNode[]
        /// Each `unique`, with the data nodes that lead from an entry to each of its leaves.
        Uniques: (Statement * SchemaNode[][]) list
    }

/// What few nodes have, or need only once data is read. Kept apart, since a model may have a million nodes.
and [<Sealed>] internal NodeExtras() =
    member val Musts: Condition list = [] with get, set
    member val Whens: Condition list = [] with get, set
    member val Disabled: SchemaNode list = [] with get, set
    member val Defaults: Scalar[] = Array.Empty() with get, set
    member val DefaultCase: SchemaNode option = None with get, set
    /// Of the root: the description of its model.
    member val ModelDescription: Lazy<string> option = None with get, set
    member val Plan: objnull = null with get, set
    member val NameTable: objnull = null with get, set
    member val ByName: Dictionary<string, SchemaNode[]> | null = null with get, set
    member val MemberName: string | null = null with get, set
    member val DataPath: string | null = null with get, set

/// A node of the schema tree. It is filled in while its model is built, and never changes afterwards.
and [<Sealed>] SchemaNode internal (kind: NodeKind, name: string, owner: YangModule | null, statement: Statement | null)
    =
    static let single: Sequencing =
        { Least = 0L; Most = Int64.MaxValue; UserOrdered = false; Keys = [||]; Uniques = [] }
    static let noExtras = NodeExtras()
    let mutable extras = noExtras

    member private _.Own: NodeExtras =
        if Lookup.same extras noExtras then
            Threading.Interlocked.CompareExchange(&extras, NodeExtras(), noExtras) |> ignore
        extras

    /// What the node is.
    member _.Kind: NodeKind = kind
    /// The name, without its module; empty for the root.
    member _.Name: string = name
    /// The module whose namespace the node is in; none for the root.
    member _.Module: YangModule option = Option.ofObj owner
    /// The statement that defined it; none for the root and for a case, input or output that is only implied.
    member _.Statement: Statement option = Option.ofObj statement
    /// True if the node represents configuration.
    member val IsConfig: bool = true with get, internal set
    /// The node's status, or its ancestor's if that is further on the way out.
    member val Status: NodeStatus = NodeStatus.Current with get, internal set
    /// True for a container with `presence`.
    member val IsPresence: bool = false with get, internal set
    /// The node's `must` constraints.
    member this.Musts
        with get (): Condition list = extras.Musts
        and internal set (value: Condition list) = this.Own.Musts <- value
    /// The node's own `when`, and those of the `uses` and `augment` that brought it.
    member this.Whens
        with get (): Condition list = extras.Whens
        and internal set (value: Condition list) = this.Own.Whens <- value

    member internal this.DescribeAs(description: Lazy<string>) : unit = this.Own.ModelDescription <- Some description
    member internal _.Owner: YangModule = Unchecked.nonNull owner
    member val internal ParentOrNull: SchemaNode | null = null with get, set
    member val internal Nodes: SchemaNode[] = Array.Empty() with get, set
    /// Children that features took out, kept for error messages.
    member this.Disabled
        with internal get (): SchemaNode list = extras.Disabled
        and internal set (value: SchemaNode list) = this.Own.Disabled <- value
    /// The substatements in force, after refines and deviations.
    member val internal Properties: Statement[] =
        (match statement with
         | null -> Array.Empty()
         | own -> own.Children) with get, set
    /// The `uses` statements that brought the node here, the innermost first.
    member val internal Via: Statement list = [] with get, set
    member val internal Tree: DataTree = DataTree.Datastore with get, set
    /// Whether `mandatory true` is in force.
    member val internal IsMandatory: bool = false with get, set
    /// Whether a lenient load ignores a `when` of the node. Nobody can tell then where it belongs, so it may be absent,
    /// and while it is, nothing in it is mandatory or has a default.
    member val internal IsWhenIgnored: bool = false with get, set
    member val internal IsKey: bool = false with get, set
    member val internal DataType: DataType = Builtins.unknown with get, set
    member this.Defaults
        with internal get (): Scalar[] = extras.Defaults
        and internal set (value: Scalar[]) = this.Own.Defaults <- value
    member val internal Sequencing: Sequencing = single with get, set
    member this.DefaultCase
        with internal get (): SchemaNode option = extras.DefaultCase
        and internal set (value: SchemaNode option) = this.Own.DefaultCase <- value
    /// The nodes whose instances are members of this one's, keys first. An operation stands as its input and output.
    member val internal Members: SchemaNode[] = Array.Empty() with get, set
    /// The index among the data parent's members; a choice or case spans from there to just before `End`.
    member val internal Position: int = 0 with get, set
    member val internal End: int = 0 with get, set
    /// The node whose member this is.
    member val internal DataParent: SchemaNode | null = null with get, set
    /// What validation has worked out about the node, on first use.
    member this.Plan
        with internal get (): objnull = extras.Plan
        and internal set (value: objnull) = this.Own.Plan <- value
    /// The JSON reader's table of member names, made on first use.
    member this.NameTable
        with internal get (): objnull = extras.NameTable
        and internal set (value: objnull) = this.Own.NameTable <- value

    /// The parent in the schema tree, which may be a choice or a case.
    member this.Parent: SchemaNode option = Option.ofObj this.ParentOrNull
    /// The children in the schema tree.
    member this.Children: IReadOnlyList<SchemaNode> = Array.AsReadOnly this.Nodes
    /// The name with its module.
    member _.QualifiedName: QualifiedName =
        {
            Module =
                (match owner with
                 | null -> ""
                 | known -> known.Name)
            Name = name
        }
    /// The type of a leaf or leaf-list.
    member this.Type: DataType option = if this.IsTerminal then Some this.DataType else None
    /// The description in force. The root has that of the model.
    member this.Description: string option =
        if kind.IsRoot then
            extras.ModelDescription |> Option.map _.Value
        else
            this.Property Keyword.Description |> Option.map _.Arg

    member internal this.Property(keyword: Keyword) : Statement option = Statements.findIn keyword this.Properties
    member internal _.IsTerminal: bool = kind.IsLeaf || kind.IsLeafList
    member internal _.HasEntries: bool = kind.IsList || kind.IsLeafList
    member internal _.IsAny: bool = kind.IsAnydata || kind.IsAnyxml
    member internal _.IsOperation: bool = kind.IsRpc || kind.IsAction
    /// Has no instance of its own: its children stand in its parent.
    member internal _.IsSchemaOnly: bool =
        kind.IsChoice || kind.IsCase || kind.IsYangData || kind.IsRpc || kind.IsAction
    member internal this.IsNonPresenceContainer: bool = kind.IsContainer && not this.IsPresence
    /// Whether an instance is an operation, notification or structure, and so never part of its parent's data.
    member internal this.IsMessage: bool =
        (match this.DataParent with
         | null -> false
         | holder -> holder.Tree.IsDatastore && not this.Tree.IsDatastore)
    member internal this.IsState: bool = not this.IsConfig && this.Tree.IsDatastore
    member internal this.MinElements: int64 = this.Sequencing.Least
    member internal this.MaxElements: int64 = this.Sequencing.Most
    member internal this.IsUserOrdered: bool = this.Sequencing.UserOrdered
    member internal this.Uniques: (Statement * SchemaNode[][]) list = this.Sequencing.Uniques
    member internal this.Keys: SchemaNode[] = this.Sequencing.Keys

    /// The name of its instances: an input's or output's is the operation's.
    member internal this.DataName: string =
        if kind.IsInput || kind.IsOutput then (nonNull this.ParentOrNull).Name else name

    member internal this.ChangesModule: bool =
        match this.DataParent with
        | null -> true
        | holder -> not (obj.ReferenceEquals(holder.Owner, owner))

    /// The member name of RFC 7951: with the module where that differs from the data parent's.
    member this.MemberName: string =
        match extras.MemberName with
        | null ->
            let made =
                if not kind.IsRoot && this.ChangesModule then
                    this.Owner.Name + ":" + this.DataName
                else
                    this.DataName
            this.Own.MemberName <- made
            made
        | known -> known

    /// The members with this name, in any module.
    member internal this.MembersNamed(wanted: string) : SchemaNode[] =
        let table =
            match extras.ByName with
            | null ->
                let made = Dictionary<string, SchemaNode[]>(this.Members.Length)
                for one in this.Members do
                    made[one.DataName] <- Array.append (made.GetValueOrDefault(one.DataName, Array.Empty())) [| one |]
                this.Own.ByName <- made
                made
            | known -> known
        table.GetValueOrDefault(wanted, Array.Empty())

    /// The path through every schema node, choices and cases included.
    member this.SchemaPath: string =
        match this.ParentOrNull with
        | null -> "/"
        | up ->
            let step = if obj.ReferenceEquals(up.Owner, owner) then name else this.Owner.Name + ":" + name
            (if up.Kind.IsRoot then "" else up.SchemaPath) + "/" + step

    /// The path through data nodes only.
    member this.DataPath: string =
        match this.DataParent with
        | null -> "/"
        | holder when kind.IsChoice || kind.IsCase -> holder.DataPath
        | holder ->
            if isNull extras.DataPath then
                this.Own.DataPath <- (if holder.Kind.IsRoot then "" else holder.DataPath) + "/" + this.MemberName
            nonNull extras.DataPath

    override this.ToString() : string = kind.ToString() + " " + this.SchemaPath

/// A leafref bound to the leaf that has it. The path is kept as a condition, which has all that XPath needs.
[<ReferenceEquality>]
type internal Reference =
    {
        Path: Condition
        Target: SchemaNode
        /// If the path has no predicate: the members that lead from the node where it turns down to the target.
        Descent: SchemaNode[]
    }

/// Questions about schema nodes that several stages ask.
module internal Nodes =
    let describe (node: SchemaNode) : string = node.Kind.ToString() + " '" + node.Name + "'"

    /// The statement to blame: the node's own, or for an implied node its child's or parent's.
    let rec site (node: SchemaNode) : Statement =
        match node.Statement with
        | Some statement -> statement
        | None when node.Kind.IsCase && node.Nodes.Length > 0 -> site node.Nodes[0]
        | None -> site (nonNull node.ParentOrNull)

    /// Of two statements that conflict, the one to blame: the first, unless the other came later by a refine or deviation.
    let culprit (first: Statement) (other: Statement option) : Statement =
        let stage (statement: Statement) =
            match (nonNull statement.ParentOrNull).Kind with
            | Keyword.Deviate -> 2
            | Keyword.Refine -> 1
            | _ -> 0
        other |> Option.filter (fun other -> stage other > stage first) |> Option.defaultValue first

    let rec root (node: SchemaNode) : SchemaNode =
        match node.ParentOrNull with
        | null -> node
        | up -> root up

    let rec isWithin (ancestor: SchemaNode) (node: SchemaNode | null) : bool =
        match node with
        | null -> false
        | node -> Lookup.same node ancestor || isWithin ancestor node.ParentOrNull

    let childAmong (nodes: SchemaNode[]) (owner: YangModule) (name: string) : SchemaNode option =
        let index = nodes |> Lookup.indexWhere (fun node -> node.Name = name && Lookup.same node.Owner owner)
        if index < 0 then None else Some nodes[index]

    /// The node itself or the first below it that makes it mandatory (RFC 7950 section 3), among those that count.
    let rec mandatoryCause (counts: SchemaNode -> bool) (node: SchemaNode) : SchemaNode option =
        if node.IsWhenIgnored || not (counts node) then None
        elif node.IsMandatory || node.MinElements > 0L then Some node
        elif node.IsNonPresenceContainer then node.Nodes |> Array.tryPick (mandatoryCause counts)
        else None

    /// The data nodes that stand for a node in its parent: itself, or those inside a choice or case.
    let members (node: SchemaNode) : SchemaNode[] =
        match node.DataParent with
        | NonNull holder when node.IsSchemaOnly -> holder.Members[node.Position .. node.End - 1]
        | _ -> [| node |]

    /// The data nodes from below `top` down to `node`.
    let chain (top: SchemaNode) (node: SchemaNode) : SchemaNode list =
        let rec climb (node: SchemaNode) below =
            match node.DataParent with
            | NonNull holder when not (Lookup.same node top) -> climb holder (node :: below)
            | _ -> below
        climb node []

    let units (node: SchemaNode) : string option =
        node.Property Keyword.Units |> Option.map _.Arg |> Option.orElse node.DataType.Units

    let referenceOf (leafref: DataType) : Reference = unbox<Reference> leafref.Link

    /// The members of `parent` that a name in an XPath expression may mean.
    let named (scope: XPathScope) (parent: SchemaNode) (prefix: string option) (name: string) : SchemaNode[] =
        let all = parent.MembersNamed name
        let inModule (owner: YangModule) = all |> Array.filter (fun node -> Lookup.same node.Owner owner)
        match prefix with
        | Some prefix -> scope.Resolve prefix |> Option.fold (fun _ owner -> inModule owner) [||]
        | None ->
            let homes = if scope.Homes.IsEmpty then parent.Owner :: [ for node in all -> node.Owner ] else scope.Homes
            homes |> Seq.map inModule |> Seq.tryFind (Array.isEmpty >> not) |> Option.defaultValue [||]

    /// The scope of an expression written in `text`.
    let scopeOf (set: ModuleSet) (text: YangModule) (homes: YangModule list) : XPathScope =
        let prefixOf (owner: YangModule) =
            text.Prefixes
            |> Seq.tryFind (fun pair -> pair.Value |> Option.exists (fun one -> one.Name = owner.Name))
            |> Option.fold (fun _ pair -> pair.Key) owner.Name
        {
            Resolve = Scopes.tryPrefix text >> Option.map _.Primary
            PrefixOf = prefixOf
            Homes = homes
            Limits = set.Limits
        }

    /// A `must`, `when` or `path` as a condition; none if its expression is at fault.
    let conditionOf (set: ModuleSet) (statement: Statement) : Condition option =
        Expressions.ofStatement set statement
        |> Option.map (fun expression ->
            Condition(
                statement.Arg,
                expression,
                Some statement,
                Statements.argument Keyword.ErrorMessage statement,
                Statements.argument Keyword.ErrorAppTag statement
            ))

    /// Every `when` that decides on a data node: those of the choices and cases around it first.
    let governingWhens (node: SchemaNode) : Condition list =
        let rec outward (inner: SchemaNode) =
            match inner.ParentOrNull with
            | NonNull up when up.IsSchemaOnly -> outward up @ inner.Whens
            | _ -> inner.Whens
        outward node
