/// Keys, uniques and element counts (RFC 7950 sections 7.7 and 7.8). The list's subtree must be settled first.
module internal Yang.Core.ListRules

open System

let private keysOf (set: ModuleSet) (list: SchemaNode) (statement: Statement) : SchemaNode[] =
    let yang11 = set.Of(statement).IsYang11
    let error (at: Statement) message = set.Log.Error(at, Codes.InvalidKey, message, list.Via)
    let tolerate (at: Statement) message instead = set.Log.Tolerate(at, Codes.InvalidKey, message, instead, list.Via)
    let checkLeaf (leaf: SchemaNode) =
        if leaf.IsConfig <> list.IsConfig then
            error
                (defaultArg (leaf.Property Keyword.Config) statement)
                $"the key '{leaf.Name}' must have the same 'config' as its list"
        if not yang11 && leaf.DataType.Builtin.IsEmpty then
            error statement $"the key '{leaf.Name}' of type empty needs 'yang-version 1.1'"
        if leaf.Status > list.Status then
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
                tolerate condition $"the key '{leaf.Name}' cannot have '{condition.Word}'" "it is ignored"
        leaf.Whens <- []
        leaf.IsKey <- true
    [|
        for word in Names.words statement.Arg do
            match Scopes.schemaPath set statement word with
            | Some [ owner, name ] ->
                match Amendments.childFor (set.Of statement) list.Owner list.Nodes owner name with
                | Some leaf when leaf.IsKey -> error statement $"the key '{name}' is named twice"
                | Some leaf when leaf.Kind.IsLeaf ->
                    checkLeaf leaf
                    leaf
                | Some other -> error statement $"a key must be a leaf, but {Nodes.describe other} is named"
                | None ->
                    let problem =
                        Problem.error Codes.InvalidKey $"{Nodes.describe list} has no leaf '{name}' to be its key"
                    set.Log.At(
                        statement,
                        Problem.hint (Names.suggest name (list.Nodes |> Seq.map _.Name)) problem,
                        list.Via
                    )
            | _ -> ()
    |]

/// None if the constraint is at fault, or can never apply because a feature takes one of its leaves out.
let private uniqueOf (set: ModuleSet) (list: SchemaNode) (statement: Statement) : (Statement * SchemaNode[][]) option =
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
                Some(above |> List.filter (fun one -> not one.IsTransparent) |> List.rev |> Array.ofList)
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
    if leaves |> Array.exists (fun leaf -> leaf.IsConfig <> leaves[0].IsConfig) then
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
    let count keyword fallback =
        node.Property keyword
        |> Option.filter (fun one -> one.Arg <> "unbounded")
        |> Option.fold (fun _ one -> int64 one.Arg) fallback
    let least, most = count Keyword.MinElements 0L, count Keyword.MaxElements Int64.MaxValue
    if least > most then
        set.Log.Error(
            (node.Property Keyword.MinElements).Value,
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
            Keys = key |> Option.fold (fun _ -> keysOf set node) [||]
            Uniques = Statements.allIn Keyword.Unique node.Properties |> List.choose (uniqueOf set node)
        }
