/// The second step of compiling: the nodes of each `augment` go to its target (RFC 7950 section 7.17).
module internal Yang.Core.Augment

let private fits (target: ExpandedNode) (node: ExpandedNode) : bool =
    match node.Kind with
    | NodeKind.Case -> target.Kind.IsChoice
    | NodeKind.Action
    | NodeKind.Notification -> target.Kind.IsContainer || target.Kind.IsList || target.Kind.IsRoot
    | _ -> true

let private canBeAugmented (target: ExpandedNode) : bool =
    match target.Kind with
    | NodeKind.Leaf
    | NodeKind.LeafList
    | NodeKind.Anydata
    | NodeKind.Anyxml
    | NodeKind.Rpc
    | NodeKind.Action -> false
    | _ -> true

/// Adds the nodes of an augment to its target, which is at `address` below `parent`, and gives the new parent. `report`
/// gets each fault, with the `uses` statements inside the augment that led to it.
let attach
    (report: Statement list -> Problem -> unit)
    (augment: Statement)
    (address: NodeAddress)
    (nodes: ExpandedNode[])
    (parent: ExpandedNode)
    : ExpandedNode =
    let invalid (at: Statement) (message: string) =
        Statements.locate at (Problem.error ErrorCodes.InvalidAugment message)
    let usesAbove =
        ExpandedNodes.along address parent.Children
        |> List.sumBy (fun node -> node.Uses.Length - node.UsesSkipped)
    let isTopLevel = isNull (nonNull augment.ParentOrNull).ParentOrNull
    let addedTo (target: ExpandedNode) =
        [|
            for node in nodes do
                if fits target node then
                    { (if target.Kind.IsChoice then ExpandedNodes.asCase node else node) with
                        UsesSkipped = usesAbove
                        AddedBy = if isTopLevel && augment.Kind <> Keyword.Rpc then augment else null
                    }
                else
                    invalid
                        (nonNull node.Statement)
                        $"{ExpandedNodes.describe node} cannot be added to {ExpandedNodes.describe target}"
                    |> report node.Uses
        |]
    parent
    |> ExpandedNodes.update address (fun target ->
        if canBeAugmented target then
            // Added nodes are sorted by module, so that the tree does not depend on the order in which modules were
            // named.
            let byModule (node: ExpandedNode) =
                if obj.ReferenceEquals(node.Owner, target.Owner) then "" else ExpandedNodes.ownerName node
            { target with
                Children = Seq.append target.Children (addedTo target) |> Seq.sortBy byModule |> Array.ofSeq
            }
        else
            report [] (invalid augment $"{ExpandedNodes.describe target} cannot be augmented")
            target)

/// The address of a top-level statement's target. Structures have a namespace of their own (RFC 8791 section 4), so
/// `isCandidate` says which of the top-level nodes the first step may name.
let findTarget
    (isCandidate: ExpandedNode -> bool)
    (amendment: Amendment)
    (root: ExpandedNode)
    : Result<NodeAddress, Problem> =
    let candidates = Array.filter isCandidate root.Children
    ExpandedNodes.findTarget amendment.Author amendment.Author amendment.Statement amendment.Target candidates
    |> Result.map (fun address -> Array.findIndex (Lookup.same candidates[address.Head]) root.Children :: address.Tail)

let apply (set: ModuleSet) (schema: ExpandedSchema) : AugmentedSchema =
    let applyOne (root: ExpandedNode) (augment: Amendment, nodes: ExpandedNode[]) =
        let isCandidate (top: ExpandedNode) =
            if augment.Statement.Kind = Keyword.Prefixed then
                top.Kind.IsStructure
            else
                not (top.Kind.IsStructure || top.Kind.IsYangData)
        match findTarget isCandidate augment root with
        | Ok address -> attach set.Log.AddVia augment.Statement address nodes root
        | Error problem ->
            set.Log.Recover(problem, "it is ignored")
            root
    // An augment may target a node that another one adds. Its path is then the longer one, so short paths go first.
    let inOrder = schema.Augments |> List.sortBy (fun (augment, _) -> augment.Target.Length)
    { Root = List.fold applyOne schema.Root inOrder; Deviations = schema.Deviations }
