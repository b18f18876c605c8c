/// Keys, uniques and element counts (RFC 7950 sections 7.7 and 7.8). The list's subtree must be settled first.
module internal Yang.Core.ListRules

open System

let private checkKey
    (set: ModuleSet)
    (placed: bool)
    (list: SchemaNode)
    (statement: Statement)
    (leaf: SchemaNode)
    : unit =
    let yang11 = set.Of(statement).IsYang11
    if placed && leaf.IsConfig <> list.IsConfig then
        let message = $"the key '{leaf.Name}' must have the same 'config' as its list"
        match leaf.Property Keyword.Config with
        | Some config when (nonNull config.ParentOrNull).Kind = Keyword.Deviate ->
            set.Log.Tolerate(config, Codes.InvalidKey, message, "the deviation is ignored", list.Via)
            leaf.IsConfig <- list.IsConfig
            leaf.Properties <- leaf.Properties |> Array.filter (Lookup.same config >> not)
        | config -> set.Log.Error(defaultArg config statement, Codes.InvalidKey, message, list.Via)
    if not yang11 && leaf.DataType.Builtin.IsEmpty then
        set.Log.Error(
            statement,
            Codes.InvalidKey,
            $"the key '{leaf.Name}' of type empty needs 'yang-version 1.1'",
            list.Via
        )
    if not leaf.Status.IsCurrent && leaf.Status > list.Status then
        set.Log.Tolerate(
            statement,
            Codes.InvalidStatus,
            $"the key '{leaf.Name}' is further on its way out than its list",
            "it is used all the same",
            list.Via
        )
    for condition in
        List.choose (fun (one: Condition) -> one.Statement) leaf.Whens
        @ Statements.allIn Keyword.IfFeature leaf.Properties do
        if yang11 && (set.Of condition).IsYang11 then
            set.Log.Tolerate(
                condition,
                Codes.InvalidKey,
                $"the key '{leaf.Name}' cannot have '{condition.Word}'",
                "it is ignored",
                list.Via
            )
    if not leaf.Whens.IsEmpty then
        leaf.Whens <- []
    leaf.IsKey <- true

let private keysOf (set: ModuleSet) (placed: bool) (list: SchemaNode) (statement: Statement) : SchemaNode[] =
    let inline error message = set.Log.Error(statement, Codes.InvalidKey, message, list.Via)
    let names =
        Scopes.memo set statement (fun () ->
            Names.words statement.Arg
            |> Array.choose (Scopes.schemaPath set statement >> Option.bind List.tryExactlyOne))
    let mutable keys = Array.Empty()
    for owner, name in names do
        match Amendments.childFor (set.Of statement) list.Owner list.Nodes owner name with
        | Some leaf when leaf.IsKey -> error $"the key '{name}' is named twice"
        | Some leaf when leaf.Kind.IsLeaf ->
            checkKey set placed list statement leaf
            Array.Resize(&keys, keys.Length + 1)
            keys[keys.Length - 1] <- leaf
        | Some other -> error $"a key must be a leaf, but {Nodes.describe other} is named"
        | None ->
            let problem = Problem.error Codes.InvalidKey $"{Nodes.describe list} has no leaf '{name}' to be its key"
            set.Log.At(statement, Problem.hint (Names.suggest name (list.Nodes |> Seq.map _.Name)) problem, list.Via)
    keys

/// None if the constraint is at fault, or can never apply because a feature takes one of its leaves out.
let private uniqueOf
    (set: ModuleSet)
    (placed: bool)
    (list: SchemaNode)
    (statement: Statement)
    : (Statement * SchemaNode[][]) option =
    let fault message =
        set.Log.Tolerate(statement, Codes.InvalidUnique, message, "it is ignored", list.Via)
        None
    let text = set.Of statement
    let child nodes owner name =
        Amendments.childFor text list.Owner nodes owner name
        |> Option.orElse (Amendments.childFor text text.Primary nodes owner name)
    let rec descend (path: string) (node: SchemaNode) (above: SchemaNode list) (enabled: bool) steps =
        match steps with
        | [] when node.Kind.IsLeaf ->
            if enabled then
                Some(above |> List.filter (fun one -> not one.IsSchemaOnly) |> List.rev |> Array.ofList)
            else
                None
        | [] -> fault $"'unique' must name leaves, but '{path}' is {Nodes.describe node}"
        | _ when not above.IsEmpty && (node.Kind.IsList || node.IsOperation || node.Kind.IsNotification) ->
            fault $"'unique' cannot reach into {Nodes.describe node}"
        | (owner, name) :: rest ->
            match child node.Nodes owner name, child (Array.ofList node.Disabled) owner name with
            | Some next, _ -> descend path next (next :: above) enabled rest
            | None, Some next -> descend path next (next :: above) false rest
            | None, None -> fault $"'unique' names '{path}', which is not in {Nodes.describe list}"
    let paths =
        [|
            for path in Names.words statement.Arg ->
                Scopes.schemaPath set statement path |> Option.bind (descend path list [] true)
        |]
    let leaves = paths |> Array.choose (Option.map Array.last)
    if placed && leaves |> Array.exists (fun leaf -> leaf.IsConfig <> leaves[0].IsConfig) then
        fault "'unique' cannot mix configuration and state"
    elif
        leaves
        |> Array.exists (fun leaf -> leaf.Status > list.Status && Lookup.same leaf.Owner text.Primary)
    then
        set.Log.Tolerate(
            statement,
            Codes.InvalidStatus,
            "'unique' names a leaf that is further on its way out than its list",
            "it is ignored",
            list.Via
        )
        None
    elif leaves.Length = paths.Length then
        Some(statement, Array.choose id paths)
    else
        None

/// `placed` is false inside a grouping that nothing uses, where it is not known what is configuration.
let settle (set: ModuleSet) (placed: bool) (node: SchemaNode) : unit =
    let inline count keyword fallback =
        match node.Property keyword with
        | Some one when one.Arg <> "unbounded" -> int64 one.Arg
        | _ -> fallback
    let least, most = count Keyword.MinElements 0L, count Keyword.MaxElements Int64.MaxValue
    if least > most then
        set.Log.Error(
            Nodes.culprit (node.Property Keyword.MinElements).Value (node.Property Keyword.MaxElements),
            Codes.InvalidArgument,
            $"min-elements {least} is above max-elements {most}",
            node.Via
        )
    let key = node.Property Keyword.Key
    if
        node.Kind.IsList
        && placed
        && node.IsConfig
        && not (Statements.mentions Keyword.Key (Nodes.site node))
    then
        set.Log.Tolerate(
            Nodes.site node,
            Codes.InvalidKey,
            $"{Nodes.describe node} is configuration, and so needs a 'key'",
            "its entries are known by position",
            node.Via
        )
    node.Sequencing <-
        {
            Least = least
            Most = most
            UserOrdered = node.Property Keyword.OrderedBy |> Option.exists (fun one -> one.Arg = "user")
            Keys = if key.IsSome then keysOf set placed node key.Value else Array.Empty()
            Uniques =
                match Statements.allIn Keyword.Unique node.Properties with
                | [] -> []
                | all -> List.choose (uniqueOf set placed node) all
        }
