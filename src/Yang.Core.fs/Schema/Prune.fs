/// The fourth step of compiling: each node whose `if-feature` is false is marked as disabled (RFC 7950 section 7.20.2).
module internal Yang.Core.Prune

/// The module, if one is given, and the name of each leaf in a `key` statement.
let keySteps (set: ModuleSet) (key: Statement) : (YangModule option * string)[] =
    set.KeyNames.GetOrAdd(
        key,
        fun () -> Names.words key.Arg |> Array.choose (Scopes.schemaPath set key >> Option.bind List.tryExactlyOne)
    )

/// The index of the list's child that one of the `keySteps` names, or -1.
let indexOfKey (set: ModuleSet) (list: ExpandedNode) (key: Statement) (step: YangModule option * string) : int =
    ExpandedNodes.indexOf (set.Of key) (nonNull list.Owner) list.Children step

let private isKey (set: ModuleSet) (parent: ExpandedNode) (index: int) : bool =
    parent.Children[index].Kind.IsLeaf
    && Statements.findIn Keyword.Key parent.Properties
       |> Option.exists (fun key ->
           keySteps set key |> Array.exists (fun step -> indexOfKey set parent key step = index))

let private isDisabled (set: ModuleSet) (node: ExpandedNode) : bool =
    node.Properties
    |> Lookup.any (fun one -> one.Kind = Keyword.IfFeature && not (one.Rejected || Features.holds set one))
    || (ExpandedNodes.isImpliedCase node && not (node.Children |> Lookup.any (fun child -> child.IsEnabled)))

/// The node with its descendants pruned. Where nothing is disabled it is the same object, and so stays shared.
let rec private pruned (set: ModuleSet) (parent: ExpandedNode) : ExpandedNode =
    let mutable children = parent.Children
    for index in 0 .. children.Length - 1 do
        let child = pruned set children[index]
        // A key is never disabled, whatever its if-feature says.
        let marked =
            if isDisabled set child && not (isKey set parent index) then
                { child with IsEnabled = false }
            else
                child
        if not (Lookup.same marked children[index]) then
            if Lookup.same children parent.Children then
                children <- Array.copy children
            children[index] <- marked
    if Lookup.same children parent.Children then parent else { parent with Children = children }

let disabledNodes (set: ModuleSet) (DeviatedSchema root: DeviatedSchema) : PrunedSchema = PrunedSchema(pruned set root)
