/// The nodes that a step selects from one node, before its predicates (XPath 1.0 sections 2.2 and 2.3).
module internal Yang.Core.Axes

open System

/// A compiled axis and node test: from a context node to the nodes that it selects.
type Selection = Func<Env, Cursor, NodeSet>

/// The schema nodes that a name means under one parent.
[<Sealed>]
type private Resolved(parent: SchemaNode, nodes: SchemaNode[]) =
    member _.Parent: SchemaNode = parent
    member _.Nodes: SchemaNode[] = nodes

/// A name test on the child axis. It caches the schema nodes for the last parent, which is nearly always the same.
[<Sealed>]
type ChildName(scope: XPathScope, prefix: string option, name: string) =
    let mutable last: Resolved | null = null

    member _.Under(parent: SchemaNode) : SchemaNode[] =
        let known = last
        if not (isNull known) && Lookup.same (nonNull known).Parent parent then
            (nonNull known).Nodes
        else
            // An operation or structure that is present hides a data node of its name.
            let nodes = Nodes.named scope parent prefix name |> Array.sortBy (fun node -> not node.IsMessage)
            last <- Resolved(parent, nodes)
            nodes

    member this.Select(env: Env, parent: Cursor) : NodeSet =
        let mutable found = NodeSets.empty
        for node in this.Under parent.Node do
            if found.Count = 0 then
                found <- AccessibleTree.instances env parent node
        found

let isReverse (axis: XPathAxis) : bool =
    axis.IsAncestor || axis.IsAncestorOrSelf || axis.IsPreceding || axis.IsPrecedingSibling

let private matcher (scope: XPathScope) (test: XPathTest) : Cursor -> bool =
    let isElement (at: Cursor) = not (isNull at.Parent || at.IsText)
    match test with
    | XPathTest.Node -> fun _ -> true
    | XPathTest.Text -> _.IsText
    | XPathTest.Comment
    | XPathTest.ProcessingInstruction _ -> fun _ -> false
    | XPathTest.Wildcard None -> isElement
    | XPathTest.Wildcard(Some prefix) ->
        let owner = scope.Resolve prefix
        fun at -> isElement at && owner |> Option.exists (Lookup.same at.Node.Owner)
    | XPathTest.Name(prefix, name) ->
        let child = ChildName(scope, prefix, name)
        fun at ->
            isElement at
            && at.Node.DataName = name
            && child.Under (nonNull at.Parent).Node |> Lookup.any (fun node -> Lookup.same node at.Node)

let rec private addDescendants (env: Env) (found: ResizeArray<Cursor>) (at: Cursor) : unit =
    for child in AccessibleTree.children env at do
        found.Add child
        addDescendants env found child

let private siblings (env: Env) (after: bool) (at: Cursor) : Cursor seq =
    match at.Parent with
    | null -> Seq.empty
    | parent ->
        AccessibleTree.children env parent
        |> Seq.filter (fun other -> sign (NodeSets.compare other at) = (if after then 1 else -1))

/// From the root down to the node itself.
let rec private lineage (at: Cursor | null) (below: Cursor list) : Cursor list =
    match at with
    | null -> below
    | at -> lineage at.Parent (at :: below)

/// Every node on the axis, in document order.
let private along (env: Env) (axis: XPathAxis) (at: Cursor) : ResizeArray<Cursor> =
    let found = ResizeArray()
    let addWhole (node: Cursor) =
        found.Add node
        addDescendants env found node
    match axis with
    | XPathAxis.Self -> found.Add at
    | XPathAxis.Child -> AccessibleTree.addChildren env at found
    | XPathAxis.Parent -> Option.iter found.Add (Option.ofObj at.Parent)
    | XPathAxis.Descendant -> addDescendants env found at
    | XPathAxis.DescendantOrSelf -> addWhole at
    | XPathAxis.Ancestor -> found.AddRange(lineage at.Parent [])
    | XPathAxis.AncestorOrSelf -> found.AddRange(lineage at [])
    | XPathAxis.FollowingSibling -> found.AddRange(siblings env true at)
    | XPathAxis.PrecedingSibling -> found.AddRange(siblings env false at)
    | XPathAxis.Following -> lineage at [] |> List.rev |> Seq.collect (siblings env true) |> Seq.iter addWhole
    | XPathAxis.Preceding -> lineage at [] |> Seq.collect (siblings env false) |> Seq.iter addWhole
    | XPathAxis.Attribute
    | XPathAxis.Namespace -> ()
    found

/// Selects by testing every node on the axis. It works for any step, and is the reference for `select`.
let scan (scope: XPathScope) (axis: XPathAxis) (test: XPathTest) : Selection =
    let matches = matcher scope test
    Selection(fun env at -> NodeSets.ofOrdered ((along env axis at).FindAll(Predicate matches)))

/// The nodes of a set that come after `at` in document order, or before it. It uses binary search.
let side (after: bool) (at: Cursor) (nodes: NodeSet) : NodeSet =
    let mutable low = 0
    let mutable high = nodes.Count
    while low < high do
        let middle = (low + high) >>> 1
        let order = NodeSets.compare nodes[middle] at
        if order < 0 || (order = 0 && after) then low <- middle + 1 else high <- middle
    if after then SliceSet(nodes, low, nodes.Count - low) else SliceSet(nodes, 0, low)

/// Selects descendants by name, entering only the subtrees whose schema has that name.
let private namedBelow (scope: XPathScope) (test: XPathTest) (name: string) : Selection =
    let matches = matcher scope test
    let ways = Collections.Concurrent.ConcurrentDictionary<SchemaNode, SchemaNode[]>()
    let rec waysFrom (parent: SchemaNode) : SchemaNode[] =
        match ways.TryGetValue parent with
        | true, known -> known
        | _ ->
            ways.GetOrAdd(
                parent,
                parent.Members |> Array.filter (fun node -> node.DataName = name || (waysFrom node).Length > 0)
            )
    let rec gather (env: Env) (found: ResizeArray<Cursor>) (at: Cursor) =
        for node in waysFrom at.Node do
            let instances = AccessibleTree.instances env at node
            env.Work <- env.Work + instances.Count
            for index in 0 .. instances.Count - 1 do
                let one = instances[index]
                if matches one then
                    found.Add one
                gather env found one
    Selection(fun env at ->
        let found = ResizeArray()
        gather env found at
        NodeSets.ofOrdered found)

/// Like `scan`, with fast paths for the common steps.
let select (scope: XPathScope) (axis: XPathAxis) (test: XPathTest) : Selection =
    match axis, test with
    | XPathAxis.Self, XPathTest.Node -> Selection(fun _ at -> at)
    | XPathAxis.Parent, XPathTest.Node ->
        Selection(fun _ at ->
            match at.Parent with
            | null -> NodeSets.empty
            | parent -> parent)
    | XPathAxis.Child, XPathTest.Name(prefix, name) ->
        let child = ChildName(scope, prefix, name)
        Selection(fun env at -> child.Select(env, at))
    | XPathAxis.Descendant, XPathTest.Name(_, name) -> namedBelow scope test name
    | (XPathAxis.FollowingSibling | XPathAxis.PrecedingSibling), XPathTest.Name(prefix, name) ->
        let child = ChildName(scope, prefix, name)
        Selection(fun env at ->
            match at.Parent with
            | null -> NodeSets.empty
            | parent -> side axis.IsFollowingSibling at (child.Select(env, parent)))
    | _ -> scan scope axis test
