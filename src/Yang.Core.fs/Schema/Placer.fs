/// Makes a schema node for each place of each expanded node. There it gets its parent, what it inherits, and its
/// position among the members of its data parent, and is held to the rules that span several nodes.
module internal Yang.Core.Placer

/// How one tree is placed.
[<NoEquality; NoComparison>]
type Placing =
    {
        Modules: ModuleSet
        Context: SchemaContext
        /// False for the nodes of a grouping that nothing uses. They are only checked, and never bound.
        IsUsed: bool
    }

/// Whether a leaf or leaf-list has a default statement, of its own or in its type.
let hasDefault (node: ExpandedNode) : bool =
    (node.Kind.IsLeaf || node.Kind.IsLeafList)
    && (node.Type.DefaultStatement.IsSome
        || node.Properties |> Lookup.any (fun one -> one.Kind = Keyword.Default))

/// The number of members that a node stands for in its data parent.
let rec private widthOf (node: ExpandedNode) : int =
    if not node.IsEnabled then 0
    elif node.Kind.HasNoInstance then Array.sumBy widthOf node.Children
    else 1

let private treeOf (parent: Placement) (kind: NodeKind) : DataTree =
    match kind with
    | NodeKind.Input
    | NodeKind.Rpc
    | NodeKind.Action -> DataTree.Input
    | NodeKind.Output -> DataTree.Output
    | NodeKind.Notification -> DataTree.Notification
    | NodeKind.Structure
    | NodeKind.YangData -> DataTree.Structure
    | _ -> parent.Tree

let private placementOf
    (placing: Placing)
    (parent: Placement)
    (node: ExpandedNode)
    (id: int)
    (position: int)
    (isKey: bool)
    : Placement =
    let tree = treeOf parent node.Kind
    let mutable isConfig = parent.IsConfig && tree.IsDatastore
    let mutable status = parent.Status
    let mutable isMandatory = false
    let mutable isPresence = false
    let mutable hasCondition = not node.InheritedWhens.IsEmpty
    for property in node.Properties do
        if not property.Rejected then
            match property.Kind with
            | Keyword.Config when property.Arg = "false" -> isConfig <- false
            | Keyword.Status when property.Arg = "obsolete" -> status <- NodeStatus.Obsolete
            | Keyword.Status when property.Arg = "deprecated" && status.IsCurrent -> status <- NodeStatus.Deprecated
            | Keyword.Mandatory -> isMandatory <- property.Arg = "true"
            | Keyword.Presence -> isPresence <- true
            | Keyword.Must
            | Keyword.When -> hasCondition <- true
            | _ -> ()
    let isInModel = parent.IsInModel && node.IsEnabled
    {
        Id = id
        Position = position
        End = position + widthOf node
        Tree = tree
        Status = status
        IsConfig = isConfig
        IsKey = isKey
        IsMandatory = isMandatory
        IsPresence = isPresence
        IsWhenIgnored = hasCondition && Conditions.hasFaultyWhen placing.Modules node
        IsInModel = isInModel
        NeedsBinding = placing.IsUsed && isInModel && (hasCondition || node.Type.IsUnbound || hasDefault node)
    }

/// The nodes whose instances are members of the parent's: its keys, then the rest, from inside choices too.
let private membersOf (keys: SchemaNode[]) (enabled: SchemaNode[]) : SchemaNode[] =
    let mutable isInOrder = true
    for index in 0 .. enabled.Length - 1 do
        isInOrder <- isInOrder && enabled[index].Position = index && not enabled[index].IsSchemaOnly
    if isInOrder then
        enabled
    else
        let members = ResizeArray<SchemaNode>(keys)
        let rec add (node: SchemaNode) =
            if node.IsSchemaOnly then
                Array.iter add node.Nodes
            elif not node.IsKey then
                members.Add node
        Array.iter add enabled
        members.ToArray()

/// The subtrees of nodes up to this depth are placed on all cores.
[<Literal>]
let private ParallelDepth: int = 3

let rec private isWithinDepth (depth: int) (node: SchemaNode) : bool =
    depth > 0 && (isNull node.ParentOrNull || isWithinDepth (depth - 1) (nonNull node.ParentOrNull))

let private placeChildren
    (placing: Placing)
    (fill: SchemaNode -> NodeContent)
    (parent: SchemaNode)
    (keyIndexes: int[])
    : SchemaNode[] =
    let definitions = parent.Definition.Children
    let firstId = placing.Context.ReserveIds definitions.Length
    let inline place (index: int) (position: int) =
        let keyPosition = System.Array.IndexOf(keyIndexes, index)
        let isKey = keyPosition >= 0
        let definition =
            if isKey && placing.IsUsed && parent.IsConfig then
                ListRules.keyInConfig placing.Modules parent definitions[index]
            else
                definitions[index]
        let placement =
            placementOf
                placing
                parent.Placement
                definition
                (firstId + index)
                (if isKey then keyPosition else position)
                isKey
        SchemaNode.Create(placing.Context, definition, parent, placement, fill)
    let inline positionAfter (index: int) (position: int) =
        if System.Array.IndexOf(keyIndexes, index) >= 0 then
            position
        else
            position + widthOf definitions[index]
    let firstPosition = if parent.IsSchemaOnly then parent.Position else keyIndexes.Length
    if placing.IsUsed && definitions.Length > 1 && isWithinDepth ParallelDepth parent then
        let indexes = Array.init definitions.Length id
        let positions = indexes |> Array.scan (fun position index -> positionAfter index position) firstPosition
        indexes |> Cores.map (fun index -> place index positions[index])
    else
        let children = Array.zeroCreate definitions.Length
        let mutable position = firstPosition
        for index in 0 .. definitions.Length - 1 do
            children[index] <- place index position
            position <- positionAfter index position
        children

let private checkChildren (placing: Placing) (parent: SchemaNode) (children: SchemaNode[]) : unit =
    let set = placing.Modules
    for child in children do
        if parent.IsState then
            NodeRules.checkNotConfig set child
        if child.Kind.IsAction || child.Kind.IsNotification then
            NodeRules.checkOperationPlace set placing.IsUsed parent child
        match child.Definition.AddedBy with
        | NonNull augment when child.Definition.IsEnabled -> NodeRules.checkAugmenting set augment parent child
        | _ -> ()
    if parent.Kind.IsYangData then
        NodeRules.checkYangData set parent children
    if not parent.Kind.IsCase then
        NodeRules.checkNames set parent children

/// What is below a node. `fill` is this function, for the children.
let private contentOf (placing: Placing) (fill: SchemaNode -> NodeContent) (node: SchemaNode) : NodeContent =
    let set = placing.Modules
    let keyIndexes =
        match (if node.Kind.IsList then node.Property Keyword.Key else None) with
        | Some key -> ListRules.keyIndexes set node key
        | None -> [||]
    let children = if node.IsTerminal then [||] else placeChildren placing fill node keyIndexes
    checkChildren placing node children
    let keys = if keyIndexes.Length = 0 then [||] else keyIndexes |> Array.map (fun index -> children[index])
    let allAreEnabled = not (children |> Lookup.any (fun child -> not child.Definition.IsEnabled))
    let enabled = if allAreEnabled then children else children |> Array.filter _.Definition.IsEnabled
    {
        Enabled = enabled
        Disabled =
            if allAreEnabled then
                []
            else
                List.ofSeq (children |> Seq.filter (fun child -> not child.Definition.IsEnabled))
        Members = if node.IsSchemaOnly then [||] else membersOf keys enabled
        DefaultCase =
            match (if node.Kind.IsChoice then node.Property Keyword.Default else None) with
            | Some statement ->
                NodeRules.defaultCase set node children statement |> Option.filter _.Definition.IsEnabled
            | None -> None
        List =
            if node.HasEntries then
                ListRules.properties set placing.IsUsed node children keys
            else
                NodeContent.Empty.List
    }

/// The root of the tree.
let tree (placing: Placing) (PrunedSchema root: PrunedSchema) : SchemaNode =
    let rec fill: SchemaNode -> NodeContent =
        fun node -> if node.Kind.IsLeaf then NodeContent.Empty else contentOf placing fill node
    let placement =
        {
            Id = placing.Context.ReserveIds 1
            Position = 0
            End = 0
            Tree = DataTree.Datastore
            Status = NodeStatus.Current
            IsConfig = true
            IsKey = false
            IsMandatory = false
            IsPresence = false
            IsWhenIgnored = false
            IsInModel = true
            NeedsBinding = false
        }
    SchemaNode.Create(placing.Context, root, null, placement, fill)
