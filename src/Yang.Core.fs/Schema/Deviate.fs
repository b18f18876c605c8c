/// The third step of compiling: deviations change and remove nodes (RFC 7950 section 7.20.3), and then a program's
/// own edits do.
module internal Yang.Core.Deviate

/// The `key` statement of the parent, if it names the node.
let private keyNaming (parent: ExpandedNode) (node: ExpandedNode) : Statement option =
    Statements.findIn Keyword.Key parent.Properties
    |> Option.filter (fun key ->
        obj.ReferenceEquals(parent.Owner, node.Owner)
        && Names.words key.Arg |> Array.exists (fun one -> Names.local one = node.Name))

/// Whether the node has this property without a statement, by default or from its type. `deviate replace` is then
/// allowed.
let private hasImplicitly (kind: Keyword) (node: ExpandedNode) : bool =
    match kind with
    | Keyword.Config
    | Keyword.Mandatory
    | Keyword.MinElements
    | Keyword.MaxElements -> true
    | Keyword.Default -> node.Type.DefaultStatement.IsSome
    | Keyword.Units -> node.Type.Units.IsSome
    | _ -> false

/// Applies the substatements of one keyword in a `deviate add`, `replace` or `delete`.
let private changeProperties
    (types: TypeResolver)
    (verb: string)
    (parent: ExpandedNode)
    (node: ExpandedNode)
    (kind: Keyword, properties: Statement[])
    : ExpandedNode =
    let set, first = types.Modules, properties[0]
    let complain (property: Statement) (cause: string) (instead: string) =
        let message = $"cannot {verb} {Statements.describe property}: {ExpandedNodes.describe node} {cause}"
        set.Log.Recover(property, ErrorCodes.InvalidDeviation, message, instead)
    let delete (from: ExpandedNode) (property: Statement) =
        match Statements.allIn kind from.Properties |> List.tryFind (fun old -> old.Arg = property.Arg) with
        | Some old -> { from with Properties = from.Properties |> Array.filter (Lookup.same old >> not) }
        | None ->
            complain property "has no such statement" "it is ignored"
            from
    let makesEmptyKey () =
        (TypeResolver.ofType types first).Builtin.IsEmpty
        && keyNaming parent node |> Option.exists (fun key -> not (set.Of key).IsYang11)
    match ExpandedNodes.allows node first, verb with
    | Grammar.Never, _ ->
        complain first "can have no such property" "it is ignored"
        node
    | Grammar.AtMostOnce, _ when properties.Length > 1 ->
        complain properties[1] "can have only one" "it is ignored"
        node
    | _ when kind = Keyword.Prefixed -> if verb = "delete" then node else ExpandedNodes.addProperties properties node
    | _ when kind = Keyword.Type && makesEmptyKey () ->
        set.Log.Recover(
            first,
            ErrorCodes.InvalidKey,
            $"the key '{node.Name}' of type empty needs 'yang-version 1.1'",
            "the deviation is ignored"
        )
        node
    | Grammar.Many, "add" -> ExpandedNodes.addProperties properties node
    | _, "delete" -> Array.fold delete node properties
    | _ ->
        let exists = (Statements.findIn kind node.Properties).IsSome
        if verb = "add" && exists then
            complain first $"already has '{first.Word}'" "it is replaced"
        elif verb = "replace" && not exists && not (hasImplicitly kind node) then
            complain first $"has no '{first.Word}'" "it is added"
        let replaced = ExpandedNodes.replaceProperties kind properties node
        if kind = Keyword.Type then { replaced with Type = TypeResolver.ofType types first } else replaced

let private parentAt (address: NodeAddress) (root: ExpandedNode) : ExpandedNode =
    List.last (root :: ExpandedNodes.along (List.take (address.Length - 1) address) root.Children)

let private change
    (types: TypeResolver)
    (root: ExpandedNode)
    (deviation: Amendment, address: NodeAddress)
    : ExpandedNode =
    let applyOne (node: ExpandedNode) (deviate: Statement) =
        Array.fold
            (changeProperties types deviate.Arg (parentAt address root))
            node
            (ExpandedNodes.propertiesIn deviate)
    root
    |> ExpandedNodes.update address (fun node ->
        List.fold applyOne node (Statements.all Keyword.Deviate deviation.Statement))

/// Removes the nodes at these addresses below the parent. An input or output is emptied instead, and a shorthand case
/// is removed with its last node.
let rec private remove (addresses: NodeAddress list) (parent: ExpandedNode) : ExpandedNode =
    let byChild = addresses |> List.groupBy List.head |> Map.ofList
    let remainsOf (index: int) (child: ExpandedNode) =
        match byChild.TryFind index |> Option.map (List.map List.tail) with
        | None -> Some child
        | Some below when not (List.contains [] below) ->
            Some(remove below child)
            |> Option.filter (fun rest -> rest.Children.Length > 0 || not (ExpandedNodes.isImpliedCase rest))
        | Some _ when child.Kind.IsInput || child.Kind.IsOutput ->
            Some { child with Children = [||]; Properties = [||] }
        | Some _ -> None
    { parent with Children = parent.Children |> Array.mapi remainsOf |> Array.choose id }

let private mayRemove (set: ModuleSet) (root: ExpandedNode) (deviation: Amendment, address: NodeAddress) : bool =
    let node = List.last (ExpandedNodes.along address root.Children)
    let isKey = (keyNaming (parentAt address root) node).IsSome
    if isKey then
        set.Log.Recover(
            deviation.Statement,
            ErrorCodes.InvalidDeviation,
            $"the key leaf '{node.Name}' cannot be removed",
            "it is ignored"
        )
    not isKey

let private applyEdit (expander: Expander) (root: ExpandedNode) (edit: SchemaEdit) : ExpandedNode =
    let set = expander.Modules
    let rec addressOf (parent: ExpandedNode) (path: QualifiedName list) =
        match path with
        | [] -> []
        | step :: rest ->
            let index =
                parent.Children
                |> Array.findIndex (fun child -> child.Name = step.Name && ExpandedNodes.ownerName child = step.Module)
            index :: addressOf parent.Children[index] rest
    match edit with
    | DeleteNode path -> remove [ addressOf root path ] root
    | AddNodes(parent, owner, file, statement) ->
        let usingModule = (set.Named owner).Value
        set.Adopt(file, usingModule)
        Definitions.check expander.Types statement |> ignore
        Augment.attach
            set.Log.AddVia
            statement
            (addressOf root parent)
            (Expander.definitions expander usingModule [| statement |])
            root

let apply (expander: Expander) (edits: SchemaEdit list) (schema: AugmentedSchema) : DeviatedSchema =
    let set = expander.Modules
    // All targets are found first and removals come last, so that no deviation loses its target to another.
    let removals, changes =
        [
            for deviation in schema.Deviations |> List.sortBy _.Author.Name do
                match Augment.findTarget (fun _ -> true) deviation schema.Root with
                | Ok address -> deviation, address
                | Error problem -> set.Log.Recover(problem, "it is ignored")
        ]
        |> List.partition (fun (deviation, _) ->
            Statements.argument Keyword.Deviate deviation.Statement = Some "not-supported")
    let deviated =
        List.fold (change expander.Types) schema.Root changes
        |> remove (removals |> List.filter (mayRemove set schema.Root) |> List.map snd)
    DeviatedSchema(List.fold (applyEdit expander) deviated edits)
