/// Keys, uniques and element counts (RFC 7950 sections 7.7 and 7.8). In these functions, `isUsed` is false inside a
/// grouping that nothing uses, where it is not known what is configuration.
module internal Yang.Core.ListRules

open System

let private keyError (set: ModuleSet) (list: SchemaNode) (at: Statement) (message: string) : unit =
    set.Log.Error(at, ErrorCodes.InvalidKey, message, Nodes.usesOf list)

/// The indexes of a list's key leaves among the children of its definition, in the order of its `key`.
let keyIndexes (set: ModuleSet) (list: SchemaNode) : int[] =
    match list.Property Keyword.Key with
    | None -> [||]
    | Some key ->
        let children = list.Definition.Children
        let mutable indexes = [||]
        for step in Prune.keySteps set key do
            match Prune.indexOfKey set list.Definition key step with
            | -1 ->
                let problem =
                    Problem.error ErrorCodes.InvalidKey $"{Nodes.describe list} has no leaf '{snd step}' to be its key"
                set.Log.At(
                    key,
                    Problem.hint (Names.suggest (snd step) (children |> Seq.map _.Name)) problem,
                    Nodes.usesOf list
                )
            | index when not children[index].Kind.IsLeaf ->
                keyError set list key $"a key must be a leaf, but {ExpandedNodes.describe children[index]} is named"
            | index when Array.IndexOf(indexes, index) >= 0 ->
                keyError set list key $"the key '{snd step}' is named twice"
            | index ->
                Array.Resize(&indexes, indexes.Length + 1)
                indexes[indexes.Length - 1] <- index
        indexes

/// Checks that a key of a configuration list is not `config false`. Gives the leaf, without that statement if a
/// deviation added it.
let keyInConfig (set: ModuleSet) (list: SchemaNode) (leaf: ExpandedNode) : ExpandedNode =
    match Statements.findIn Keyword.Config leaf.Properties with
    | Some config when config.Arg = "false" ->
        let message = $"the key '{leaf.Name}' must have the same 'config' as its list"
        if (nonNull config.ParentOrNull).Kind = Keyword.Deviate then
            set.Log.Recover(config, ErrorCodes.InvalidKey, message, "the deviation is ignored", Nodes.usesOf list)
            ExpandedNodes.replaceProperties Keyword.Config [||] leaf
        else
            keyError set list config message
            leaf
    | _ -> leaf

let private checkKey (set: ModuleSet) (list: SchemaNode) (key: Statement) (leaf: SchemaNode) : unit =
    let isYang11 = set.Of(key).IsYang11
    if not isYang11 && leaf.Definition.Type.Builtin.IsEmpty then
        keyError set list key $"the key '{leaf.Name}' of type empty needs 'yang-version 1.1'"
    if not leaf.Status.IsCurrent && leaf.Status > list.Status then
        let message = $"the key '{leaf.Name}' is {Nodes.statusName leaf}, but its list is {Nodes.statusName list}"
        set.Log.Recover(key, ErrorCodes.InvalidStatus, message, "the key is accepted", Nodes.usesOf list)
    if isYang11 then
        for condition in
            Conditions.whenStatements set leaf.Definition @ Statements.allIn Keyword.IfFeature leaf.Properties do
            if (set.Of condition).IsYang11 then
                set.Log.Recover(
                    condition,
                    ErrorCodes.InvalidKey,
                    $"the key '{leaf.Name}' cannot have '{condition.Word}'",
                    "it is ignored",
                    Nodes.usesOf list
                )

/// The data nodes from a list's child down to the leaf that a path of a `unique` names. `refuse` reports a fault.
let private uniquePath
    (set: ModuleSet)
    (refuse: string -> unit)
    (list: SchemaNode)
    (children: SchemaNode[])
    (unique: Statement)
    (path: string)
    : SchemaNode[] option =
    let sourceModule = set.Of unique
    // A deviation may name a node that its own module added.
    let childAmong (nodes: SchemaNode[]) (step: YangModule option * string) =
        let definitions = nodes |> Array.map _.Definition
        [ list.Owner; sourceModule.Primary ]
        |> List.tryPick (fun usingModule ->
            Array.tryItem (ExpandedNodes.indexOf sourceModule usingModule definitions step) nodes)
    let fail (message: string) =
        refuse message
        None
    let rec descend (among: SchemaNode[]) (above: SchemaNode list) (steps: SchemaNodeId) =
        match steps, above with
        | [], leaf :: _ when leaf.Kind.IsLeaf ->
            // A constraint on a leaf that a feature disables can never apply.
            if above |> List.forall _.Definition.IsEnabled then
                Some(above |> List.filter (fun one -> not one.IsSchemaOnly) |> List.rev |> Array.ofList)
            else
                None
        | [], _ ->
            fail $"'unique' must name leaves, but '{path}' is {Nodes.describe (defaultArg (List.tryHead above) list)}"
        | _, node :: _ when node.Kind.IsList || node.IsOperation || node.Kind.IsNotification ->
            fail $"'unique' cannot reach into {Nodes.describe node}"
        | step :: rest, _ ->
            match childAmong among step with
            | Some next -> descend [| yield! next.Nodes; yield! next.Disabled |] (next :: above) rest
            | None -> fail $"'unique' names '{path}', which is not in {Nodes.describe list}"
    Scopes.schemaPath set unique path |> Option.bind (descend children [])

/// Resolves a `unique` to the paths of its leaves. It is none if the statement is faulty or names a disabled leaf.
let private uniqueOf
    (set: ModuleSet)
    (isUsed: bool)
    (list: SchemaNode)
    (children: SchemaNode[])
    (unique: Statement)
    : (Statement * SchemaNode[][]) option =
    let refuse (code: string) (message: string) =
        set.Log.Recover(unique, code, message, "it is ignored", Nodes.usesOf list)
    let paths =
        Names.words unique.Arg
        |> Array.map (uniquePath set (refuse ErrorCodes.InvalidUnique) list children unique)
    let leaves = paths |> Array.choose (Option.map Array.last)
    let isMoreDeprecated (leaf: SchemaNode) =
        leaf.Status > list.Status && Lookup.same leaf.Owner (set.Of unique).Primary
    match Array.tryFind isMoreDeprecated leaves with
    | _ when isUsed && leaves |> Array.exists (fun leaf -> leaf.IsConfig <> leaves[0].IsConfig) ->
        refuse ErrorCodes.InvalidUnique "'unique' cannot mix configuration and state"
        None
    | Some leaf ->
        refuse
            ErrorCodes.InvalidStatus
            $"'unique' names the {Nodes.statusName leaf} leaf '{leaf.Name}', but its list is {Nodes.statusName list}"
        None
    | None -> if leaves.Length = paths.Length then Some(unique, Array.choose id paths) else None

let private userOrdered: RareContent = { RareContent.None with IsUserOrdered = true }

/// Checks a list or leaf-list, and gives its element counts, order and `unique` constraints. `children` includes the
/// disabled ones.
let properties
    (set: ModuleSet)
    (isUsed: bool)
    (node: SchemaNode)
    (children: SchemaNode[])
    (keys: SchemaNode[])
    : RareContent =
    let inline count (keyword: Keyword) (fallback: int64) =
        match node.Property keyword with
        | Some one when one.Arg <> "unbounded" -> int64 one.Arg
        | _ -> fallback
    let least, most = count Keyword.MinElements 0L, count Keyword.MaxElements Int64.MaxValue
    if least > most then
        let blamed =
            Nodes.statementToBlame (node.Property Keyword.MinElements).Value (node.Property Keyword.MaxElements)
        set.Log.Error(
            blamed,
            ErrorCodes.InvalidArgument,
            $"min-elements {least} is above max-elements {most}",
            Nodes.usesOf node
        )
    if
        node.Kind.IsList
        && isUsed
        && node.IsConfig
        && not (Statements.mentions Keyword.Key (Nodes.statementOf node))
    then
        set.Log.Recover(
            Nodes.statementOf node,
            ErrorCodes.InvalidKey,
            $"{Nodes.describe node} is configuration, and so needs a 'key'",
            "its entries are identified by position",
            Nodes.usesOf node
        )
    for leaf in keys do
        checkKey set node (node.Property Keyword.Key).Value leaf
    let isUserOrdered = node.Property Keyword.OrderedBy |> Option.exists (fun one -> one.Arg = "user")
    match Statements.allIn Keyword.Unique node.Properties with
    | [] when least = 0L && most = Int64.MaxValue -> if isUserOrdered then userOrdered else RareContent.None
    | uniques ->
        { RareContent.None with
            MinElements = least
            MaxElements = most
            IsUserOrdered = isUserOrdered
            Uniques = List.choose (uniqueOf set isUsed node children) uniques
        }
