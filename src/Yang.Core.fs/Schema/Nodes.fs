/// Questions about schema nodes that several stages ask.
module internal Yang.Core.Nodes

let describe (node: SchemaNode) : string = ExpandedNodes.describe node.Definition

/// The statement at which to report a fault in the node: its own, or for an implicit node its child's or parent's.
let rec statementOf (node: SchemaNode) : Statement =
    match node.Statement with
    | Some statement -> statement
    | None when node.Kind.IsCase && node.Nodes.Length > 0 -> statementOf node.Nodes[0]
    | None -> statementOf (nonNull node.ParentOrNull)

/// The `uses` statements that brought the node to its place, the innermost first.
let rec usesOf (node: SchemaNode) : Statement list =
    match node.ParentOrNull with
    | null -> []
    | parent -> node.Definition.Uses @ List.skip node.Definition.UsesSkipped (usesOf parent)

/// One stage's table about the nodes of this node's schema.
let inline tableOf (key: TableKey<NodeTable<'T>>) (node: SchemaNode) : NodeTable<'T> =
    key.In(node.Context.Tables, fun () -> NodeTable())

/// What a stage's table has for the node. `compute` gives it on first use.
let inline cached (key: TableKey<NodeTable<'T>>) (node: SchemaNode) ([<InlineIfLambda>] compute: unit -> 'T) : 'T =
    let table = tableOf key node
    match table.Find node.Id with
    | null ->
        let value = compute ()
        table.Set(node.Id, value)
        value
    | known -> known

/// Chooses which of two conflicting statements to report: the first, unless a refine or deviation added the other
/// later.
let statementToBlame (first: Statement) (other: Statement option) : Statement =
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

/// Whether the node is the ancestor itself, or below it.
let rec isWithin (ancestor: SchemaNode) (node: SchemaNode | null) : bool =
    match node with
    | null -> false
    | node -> Lookup.same node ancestor || isWithin ancestor node.ParentOrNull

/// The node that makes this one a mandatory node (RFC 7950 section 3): itself, or one inside its non-presence
/// containers. Nodes that fail `counts` are skipped.
let rec mandatoryCause (counts: SchemaNode -> bool) (node: SchemaNode) : SchemaNode option =
    if node.IsWhenIgnored || not (counts node) then None
    elif node.IsMandatory || node.MinElements > 0L then Some node
    elif node.IsNonPresenceContainer then node.Nodes |> Array.tryPick (mandatoryCause counts)
    else None

/// The data nodes inside a choice, case or operation. Any other node gives itself.
let members (node: SchemaNode) : SchemaNode[] =
    match node.DataParent with
    | null -> [| node |]
    | parent -> if node.IsSchemaOnly then parent.Members[node.Position .. node.End - 1] else [| node |]

/// The data nodes from below `top` down to `node`.
let chain (top: SchemaNode) (node: SchemaNode) : SchemaNode list =
    let rec climb (node: SchemaNode) below =
        match node.DataParent with
        | null -> below
        | parent -> if Lookup.same node top then below else climb parent (node :: below)
    climb node []

let units (node: SchemaNode) : string option =
    node.Property Keyword.Units |> Option.map _.Arg |> Option.orElse node.DataType.Units

/// Where a bound leafref leads.
let referenceOf (leafref: DataType) : Reference = leafref.Target.Value :?> Reference

/// The members of `parent` that a name in an XPath expression may mean.
let named (scope: XPathScope) (parent: SchemaNode) (prefix: string option) (name: string) : SchemaNode[] =
    let all = parent.MembersNamed name
    let inModule (owner: YangModule) =
        if all |> Lookup.any (fun node -> not (Lookup.same node.Owner owner)) then
            all |> Array.filter (fun node -> Lookup.same node.Owner owner)
        else
            all
    let rec inFirstOf (defaultModules: YangModule list) =
        match defaultModules with
        | [] -> [||]
        | home :: others ->
            match inModule home with
            | [||] -> inFirstOf others
            | found -> found
    match prefix with
    | Some prefix -> inFirstOf (Option.toList (scope.Resolve prefix))
    | None when scope.DefaultModules.IsEmpty -> inFirstOf (parent.Owner :: [ for node in all -> node.Owner ])
    | None -> inFirstOf scope.DefaultModules

/// The scope of an expression that is written in the module or submodule `sourceModule`.
let scopeOf (set: ModuleSet) (sourceModule: YangModule) (defaultModules: YangModule list) : XPathScope =
    let prefixOf (owner: YangModule) =
        sourceModule.Prefixes
        |> Seq.tryFind (fun pair -> pair.Value |> Option.exists (fun one -> one.Name = owner.Name))
        |> Option.fold (fun _ pair -> pair.Key) owner.Name
    {
        Resolve = Scopes.tryPrefix sourceModule >> Option.map _.Primary
        PrefixOf = prefixOf
        DefaultModules = defaultModules
        Limits = set.Limits
    }

/// Every `when` that a data node depends on: those of the choices and cases around it, and then its own.
let governingWhens (node: SchemaNode) : Condition list =
    let rec outward (inner: SchemaNode) =
        match inner.ParentOrNull with
        | null -> inner.Whens
        | parent -> if parent.IsSchemaOnly then outward parent @ inner.Whens else inner.Whens
    outward node

/// The node's status as YANG writes it.
let statusName (node: SchemaNode) : string =
    match node.Status with
    | NodeStatus.Current -> "current"
    | NodeStatus.Deprecated -> "deprecated"
    | NodeStatus.Obsolete -> "obsolete"
