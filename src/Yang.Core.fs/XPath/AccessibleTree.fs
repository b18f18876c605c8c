namespace Yang.Core

open System.Text

/// How the tree is altered while a `when` is evaluated (RFC 7950 section 7.21.5). Below the node `Under`, the instances
/// of `Hidden` are removed, or replaced by the one `Dummy` node.
[<NoEquality; NoComparison>]
type internal Alteration = { Under: Cursor; Hidden: SchemaNode list; Dummy: Cursor option }

/// The state of evaluation on one thread.
[<AbstractClass>]
type internal Env() =
    /// What `current()` gives.
    [<DefaultValue(false)>]
    val mutable Current: Cursor
    member val Position: int = 1 with get, set
    member val Size: int = 1 with get, set
    /// Whether state data is hidden, as it is from constraints on configuration.
    member val ConfigOnly: bool = false with get, set
    member val Alteration: Alteration option = None with get, set
    /// The number of nodes visited so far. Only results that took many visits are cached, so cheap ones cost no memory.
    member val Work: int = 0 with get, set
    /// Whether every `when` that governs the node is true under this parent.
    abstract WhensHold: parent: Cursor * node: SchemaNode -> bool
    /// The nodes that a leafref or instance-identifier refers to.
    abstract Targets: Cursor -> NodeSet

/// The accessible tree of RFC 7950 section 6.4.1: defaults in use and non-presence containers exist without being
/// stored.
module internal AccessibleTree =
    /// The stored instances of a member. If they contain a long list, the set is cached on the parent, so that the
    /// results cached on it survive.
    let stored (parent: Cursor) (node: SchemaNode) (value: Datum) : NodeSet =
        let inline make () : NodeSet =
            match value with
            | :? ListValue as list -> EntrySet(parent, list)
            | _ -> Cursor(parent, node, value, -1)
        if value.Has Traits.Large then NodeSets.memo node parent (fun () -> make ()) else make ()

    /// Whether the cases around a node are chosen, or are the defaults of choices that have no case chosen.
    let rec casesInUse (node: SchemaNode) (target: ObjectValue) : bool =
        match node.ParentOrNull with
        | null -> true
        | case when case.Kind.IsCase ->
            let choice = nonNull case.ParentOrNull
            Lists.anyInstance case target
            || (choice.DefaultCase.IsSome
                && Lookup.same choice.DefaultCase.Value case
                && not (case.IsWhenIgnored || choice.IsWhenIgnored)
                && not (Lists.anyInstance choice target)
                && casesInUse choice target)
        | _ -> true

    /// The implicit value of a member that is not stored: its defaults in use, or an empty non-presence container. It
    /// is null if there is none.
    let implied (env: Env) (parent: Cursor) (node: SchemaNode) (target: ObjectValue) : Datum | null =
        if
            (node.Defaults.Length > 0 || node.IsNonPresenceContainer)
            && not (node.IsMessage || node.IsWhenIgnored)
            && casesInUse node target
            && env.WhensHold(parent, node)
        then
            if node.Kind.IsLeaf then node.Defaults[0]
            elif node.Kind.IsLeafList then Lists.ofDefaults node
            else Objects.empty
        else
            null

    let private alters (parent: Cursor) (node: SchemaNode) (alteration: Alteration) : bool =
        alteration.Hidden |> List.exists (fun hidden -> Nodes.isWithin hidden node)
        && NodeSets.compare parent alteration.Under = 0

    /// The instances of a member in the accessible tree, stored or implicit.
    let instances (env: Env) (parent: Cursor) (node: SchemaNode) : NodeSet =
        env.Work <- env.Work + 1
        match parent.Value, env.Alteration with
        | _ when env.ConfigOnly && not node.IsConfig -> NodeSets.empty
        | _, Some alteration when alters parent node alteration ->
            alteration.Dummy |> Option.fold (fun _ dummy -> dummy) NodeSets.empty
        | (:? ObjectValue as target), _ ->
            let value = target.Find node
            match (if Lists.exists value then value else implied env parent node target) with
            | null -> NodeSets.empty
            | found -> stored parent node found
        | _ -> NodeSets.empty

    let addChildren (env: Env) (parent: Cursor) (found: ResizeArray<Cursor>) : unit =
        match parent.Value with
        | :? Scalar as scalar ->
            if not parent.IsText && scalar.Text <> "" then
                found.Add(Cursor(parent, parent.Node, scalar, Cursor.TextIndex))
        | _ ->
            for node in parent.Node.Members do
                let nodes = instances env parent node
                env.Work <- env.Work + nodes.Count
                NodeSets.addTo found nodes

    let children (env: Env) (parent: Cursor) : ResizeArray<Cursor> =
        let found = ResizeArray()
        addChildren env parent found
        found

    /// The string-value of a node. An identity is written with the prefix that the expression's module uses (section
    /// 9.10.3).
    let rec text (env: Env) (scope: XPathScope) (at: Cursor) : string =
        env.Work <- env.Work + 1
        match at.Value with
        | :? Scalar as scalar ->
            match scalar.Data with
            | :? Identity as identity -> scope.PrefixOf identity.Module + ":" + identity.Name
            | _ -> scalar.Text
        | _ ->
            let whole = StringBuilder()
            for child in children env at do
                whole.Append(text env scope child) |> ignore
            whole.ToString()

    let rec root (at: Cursor) : Cursor =
        match at.Parent with
        | null -> at
        | parent -> root parent

    /// The nodes at the end of a route from `start`.
    let follow (env: Env) (start: Cursor) (steps: RouteStep[]) : NodeSet =
        let move (from: NodeSet) (step: RouteStep) : NodeSet =
            match (if from.Count = 0 then from else instances env from[0] step.Node), step.Selector with
            | all, Selector.Whole -> all
            | all, Selector.Index index when index < all.Count -> all[index]
            | (:? EntrySet as all), Selector.Keys keys ->
                (match all.List.Find keys with
                 | -1 -> NodeSets.empty
                 | index -> all[index])
            | _ -> NodeSets.empty
        Array.fold move start steps

    /// The route from the root to a node.
    let steps (at: Cursor) : RouteStep[] =
        let rec climb (at: Cursor) below =
            match at.Parent with
            | null -> below
            | parent when at.IsText -> climb parent below
            | parent ->
                climb
                    parent
                    ({
                        Node = at.Node
                        Selector = (if at.Index < 0 then Selector.Whole else Keys.selector at.Node at.Value at.Index)
                     }
                     :: below)
        Array.ofList (climb at [])

    /// The cursor of an instance. A whole list is not an XPath node, so it gives its parent's cursor. An instance
    /// without a parent gets empty ancestors.
    let ofInstance (focus: Instance) : Cursor =
        let rec lineage (at: Instance) below =
            let here = if at.Datum :? ListValue then below else at :: below
            match Zipper.tryUp at with
            | Some parent -> lineage parent here
            | None -> at, here
        let top, path = lineage focus []
        let start =
            if top.Schema.Kind.IsRoot then
                Cursor(null, top.Schema, top.Datum, -1)
            else
                let chain = Nodes.chain focus.Model.Schema top.Schema |> Array.ofList
                let selector (node: SchemaNode) =
                    if node.HasEntries && not (Lookup.same node top.Schema && top.EntryIndex < 0) then
                        Selector.Index 0
                    else
                        Selector.Whole
                let whole =
                    Lists.wrap (chain |> Array.map (fun node -> { Node = node; Selector = selector node })) top.Datum
                chain[.. chain.Length - 2]
                |> Array.fold
                    (fun (at: Cursor) node -> (stored at node (nonNull ((at.Value :?> ObjectValue).Find node)))[0])
                    (Cursor(null, focus.Model.Schema, whole, -1))
        let descend (at: Cursor) (next: Instance) =
            if next.Schema.Kind.IsRoot then
                at
            else
                (stored at next.Schema (nonNull ((at.Value :?> ObjectValue).Find next.Schema)))[max 0 next.EntryIndex]
        List.fold descend start path
