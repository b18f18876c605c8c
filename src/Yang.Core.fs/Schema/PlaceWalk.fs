/// Walks the schema tree during a load, which creates and checks its nodes. A grouping is often used thousands of
/// times. Once one use has no fault and nothing to bind, equivalent uses are skipped, and their nodes are created only
/// if a program or a document reaches them.
module internal Yang.Core.PlaceWalk

open System.Collections.Concurrent

/// Everything that the checks of a subtree depend on: its properties, its children and its inherited flags. Subtrees
/// with equal keys have the same faults, unless they contain an action or notification.
type private SubtreeKey = (struct (Statement[] * ExpandedNode[] * int))

let private keyOf (node: SchemaNode) : SubtreeKey =
    let inline bit (flag: bool) = if flag then 1 else 0
    let place = node.Placement
    let flags =
        bit place.IsConfig
        + 2 * bit place.IsInModel
        + 4 * bit place.Tree.IsDatastore
        + 8 * bit place.Tree.IsStructure
        + 16 * bit place.Status.IsCurrent
        + 32 * bit place.Status.IsObsolete
        + 64 * bit node.Kind.IsList
    struct (node.Properties, node.Definition.Children, flags)

/// The subtrees of nodes up to this depth are visited on all cores.
[<Literal>]
let private ParallelDepth: int = 3

/// Walks the tree, and gives the nodes that are `wanted`, parents first.
let select (wanted: SchemaNode -> bool) (root: SchemaNode) : SchemaNode[] =
    let plain = ConcurrentDictionary<SubtreeKey, unit>()

    // Says whether the subtree is plain, so that equivalent ones can be skipped: it has no wanted node, no fault, and
    // no action or notification, whose checks depend on all their ancestors.
    let rec visit (found: ResizeArray<SchemaNode>) (depth: int) (node: SchemaNode) : bool =
        let isWanted = wanted node
        if isWanted then
            found.Add node
        let isShareable = not node.Definition.Uses.IsEmpty
        let isPlainBelow =
            if node.Kind.IsLeaf || (isShareable && plain.ContainsKey(keyOf node)) then
                true
            else
                let result = visitChildren found depth node && not node.Content.Rare.HasFault
                if result && isShareable then
                    plain.TryAdd(keyOf node, ()) |> ignore
                result
        isPlainBelow && not (isWanted || node.Kind.IsAction || node.Kind.IsNotification)

    and visitChildren (found: ResizeArray<SchemaNode>) (depth: int) (parent: SchemaNode) : bool =
        let mutable allArePlain = true
        if depth < ParallelDepth then
            let visitApart (child: SchemaNode) =
                let own = ResizeArray()
                visit own (depth + 1) child, own
            for isPlain, own in Cores.map visitApart parent.Nodes do
                found.AddRange own
                allArePlain <- allArePlain && isPlain
        else
            for child in parent.Nodes do
                allArePlain <- visit found (depth + 1) child && allArePlain
        for child in parent.Disabled do
            allArePlain <- visit found (depth + 1) child && allArePlain
        allArePlain

    let found = ResizeArray()
    visit found 0 root |> ignore
    found.ToArray()
