/// What `refine`, `augment` and `deviation` do to the nodes they name (RFC 7950 sections 7.13.2, 7.17 and 7.20.3).
module internal Yang.Core.Amendments

open System

/// Follows a schema path from among `nodes`. On failure: the step that is missing, and the nodes it is not among.
let follow
    (findChild: SchemaNode[] -> YangModule option -> string -> SchemaNode option)
    (nodes: SchemaNode[])
    (steps: (YangModule option * string) list)
    : Result<SchemaNode, string * SchemaNode[]> =
    let rec walk (nodes: SchemaNode[]) steps =
        match steps with
        | [] -> Error("", nodes)
        | (owner, name) :: rest ->
            match findChild nodes owner name with
            | None -> Error(name, nodes)
            | Some node -> if List.isEmpty rest then Ok node else walk node.Nodes rest
    walk nodes steps

/// Finds a child for a path written in `text`, in nodes that take the namespace of `user`.
let childFor
    (text: YangModule)
    (user: YangModule)
    (nodes: SchemaNode[])
    (owner: YangModule option)
    (name: string)
    : SchemaNode option =
    Nodes.childAmong nodes (if owner |> Option.forall (Lookup.same text.Primary) then user else owner.Value) name

let missingTarget (statement: Statement) (name: string, among: SchemaNode[]) : Problem =
    let hint =
        match among |> Array.tryFind (fun node -> node.Name = name) with
        | Some other -> Some $"'{name}' there is of module '{other.Owner.Name}', and needs that module's prefix"
        | None -> Names.suggest name (among |> Seq.map _.Name)
    Problem.error
        Codes.MissingTarget
        $"the target of {Statements.describe statement} does not exist: there is no '{name}'"
    |> Problem.hint hint
    |> Statements.locate statement

let private keywordOf (kind: NodeKind) : Keyword = Keywords.find (kind.ToString().AsSpan())

let private accepts (node: SchemaNode) (property: Statement) : Grammar.Count =
    match keywordOf node.Kind with
    | _ when property.Kind >= Keyword.Prefixed -> Grammar.Many
    | Keyword.Unknown -> if property.Kind = Keyword.Must then Grammar.Many else Grammar.Never
    | keyword -> (Grammar.rule keyword).Body.Yang11[int property.Kind]

let private live (statement: Statement) : Statement[] =
    statement.Children |> Array.filter (fun child -> not child.Rejected)

let private replace (node: SchemaNode) (kind: Keyword) (replacements: Statement seq) : unit =
    node.Properties <- [| yield! node.Properties |> Array.filter (fun old -> old.Kind <> kind); yield! replacements |]

let private add (node: SchemaNode) (properties: Statement seq) : unit =
    node.Properties <- [| yield! node.Properties; yield! properties |]

let refine (set: ModuleSet) (via: Statement list) (statement: Statement) (target: SchemaNode) : unit =
    for kind, properties in Array.groupBy (fun (child: Statement) -> child.Kind) (live statement) do
        let refuse (property: Statement) cause =
            set.Log.Error(property, Codes.InvalidRefine, $"{Nodes.describe target} cannot be refined {cause}", via)
        match accepts target properties[0] with
        | Grammar.Never when kind <> Keyword.Description && kind <> Keyword.Reference && kind <> Keyword.Config ->
            refuse properties[0] $"with '{properties[0].Word}'"
        | Grammar.Many when kind <> Keyword.Default -> add target properties
        | Grammar.Many when not (set.Of statement).IsYang11 ->
            refuse properties[0] "with a default without 'yang-version 1.1'"
        | Grammar.AtMostOnce when properties.Length > 1 ->
            refuse properties[1] $"with more than one '{properties[1].Word}'"
        | _ -> replace target kind properties

let impliedCase (node: SchemaNode) : SchemaNode =
    if node.Kind.IsCase then
        node
    else
        let case = SchemaNode(NodeKind.Case, node.Name, node.Owner, null, Nodes = [| node |], Via = node.Via)
        node.ParentOrNull <- case
        case

/// Adds the nodes that an augment's body made, and gives those that are now the target's children.
let attach (set: ModuleSet) (statement: Statement) (target: SchemaNode) (nodes: SchemaNode[]) : SchemaNode[] =
    let fits (node: SchemaNode) =
        let allowed =
            match node.Kind with
            | NodeKind.Case -> target.Kind.IsChoice
            | NodeKind.Action
            | NodeKind.Notification -> target.Kind.IsContainer || target.Kind.IsList || target.Kind.IsRoot
            | _ -> true
        if not allowed then
            set.Log.Error(
                Nodes.site node,
                Codes.InvalidAugment,
                $"{Nodes.describe node} cannot be added to {Nodes.describe target}",
                node.Via
            )
        allowed
    if target.IsTerminal || target.IsAny || target.IsOperation then
        set.Log.Error(statement, Codes.InvalidAugment, $"{Nodes.describe target} cannot be augmented")
        [||]
    else
        let added = nodes |> Array.filter fits |> Array.map (if target.Kind.IsChoice then impliedCase else id)
        for node in added do
            node.ParentOrNull <- target
        // By module, so that the tree does not depend on the order in which modules were named.
        target.Nodes <-
            Seq.append target.Nodes added
            |> Seq.sortBy (fun node -> if Lookup.same node.Owner target.Owner then "" else node.Owner.Name)
            |> Array.ofSeq
        added

/// The `key` statement that names the node, if it is a key.
let keyNaming (node: SchemaNode) : Statement option =
    Option.ofObj node.ParentOrNull
    |> Option.filter (fun list -> Lookup.same list.Owner node.Owner)
    |> Option.bind (fun list -> list.Property Keyword.Key)
    |> Option.filter (fun key -> Names.words key.Arg |> Array.exists (fun one -> Names.local one = node.Name))

let private deviate
    (set: ModuleSet)
    (types: TypeResolver)
    (how: string)
    (target: SchemaNode)
    (kind: Keyword, properties: Statement[])
    : unit =
    let refuse (property: Statement) (cause: string) instead =
        set.Log.Tolerate(
            property,
            Codes.InvalidDeviation,
            $"cannot {how} {Statements.describe property}: {Nodes.describe target} {cause}",
            instead
        )
    let first = properties[0]
    let existing = Statements.allIn kind target.Properties
    // These have a value even where no statement gives one, so they can always be replaced.
    let implied =
        kind = Keyword.Config
        || kind = Keyword.Mandatory
        || kind = Keyword.MinElements
        || kind = Keyword.MaxElements
    let fromType =
        (kind = Keyword.Default && target.DataType.DefaultStatement.IsSome)
        || (kind = Keyword.Units && target.DataType.Units.IsSome)
    match accepts target first, how with
    | Grammar.Never, _ -> refuse first "can have no such property" "it is ignored"
    | Grammar.AtMostOnce, _ when properties.Length > 1 -> refuse properties[1] "can have only one" "it is ignored"
    | _ when kind = Keyword.Prefixed ->
        if how <> "delete" then
            add target properties
    | _ when
        kind = Keyword.Type
        && (types.Of first).Builtin.IsEmpty
        && keyNaming target |> Option.exists (fun key -> not (set.Of key).IsYang11)
        ->
        set.Log.Tolerate(
            first,
            Codes.InvalidKey,
            $"the key '{target.Name}' of type empty needs 'yang-version 1.1'",
            "the deviation is ignored"
        )
    | Grammar.Many, "add" -> add target properties
    | _, "delete" ->
        for property in properties do
            match Statements.allIn kind target.Properties |> List.tryFind (fun old -> old.Arg = property.Arg) with
            | Some old -> target.Properties <- target.Properties |> Array.filter (Lookup.same old >> not)
            | None -> refuse property "has no such statement" "it is ignored"
    | _ ->
        if how = "add" && not existing.IsEmpty then
            refuse first $"already has '{first.Word}'" "it is replaced"
        elif how = "replace" && existing.IsEmpty && not implied && not fromType then
            refuse first $"has no '{first.Word}'" "it is added"
        replace target kind properties
        if kind = Keyword.Type then
            target.DataType <- types.Of first

let deviation (set: ModuleSet) (types: TypeResolver) (statement: Statement) (target: SchemaNode) : unit =
    for one in Statements.all Keyword.Deviate statement do
        if one.Arg <> "not-supported" then
            Array.groupBy (fun (child: Statement) -> child.Kind) (live one)
            |> Array.iter (deviate set types one.Arg target)

/// Takes a node out of the schema. An operation keeps its input and output, but empty.
let rec remove (target: SchemaNode) : unit =
    let parent = nonNull target.ParentOrNull
    if target.Kind.IsInput || target.Kind.IsOutput then
        target.Nodes <- [||]
        target.Properties <- [||]
    elif parent.Kind.IsCase && parent.Statement.IsNone && parent.Nodes.Length = 1 then
        remove parent
    else
        parent.Nodes <- parent.Nodes |> Array.filter (Lookup.same target >> not)
