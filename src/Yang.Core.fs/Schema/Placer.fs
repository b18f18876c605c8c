/// Makes the `SchemaNode` children of a node from its expanded nodes, and checks the rules that involve several nodes.
/// Each child gets its parent, its inherited properties and its position among the members. In these functions,
/// `isUsed` is false inside an unused grouping, whose nodes are checked but never bound.
module internal Yang.Core.Placer

/// Whether a leaf or leaf-list has a default statement, of its own or in its type.
let hasDefault (node: ExpandedNode) : bool =
    (node.Kind.IsLeaf || node.Kind.IsLeafList)
    && (node.Type.DefaultStatement.IsSome
        || node.Properties |> Lookup.any (fun one -> one.Kind = Keyword.Default))

/// The number of members that a node contributes to its data parent. A choice contributes all that are inside it.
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
    (set: ModuleSet)
    (isUsed: bool)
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
        IsWhenIgnored = hasCondition && Conditions.hasFaultyWhen set node
        IsInModel = isInModel
        NeedsBinding = isUsed && isInModel && (hasCondition || node.Type.IsUnbound || hasDefault node)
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

let private placeChildren (set: ModuleSet) (isUsed: bool) (parent: SchemaNode) (keyIndexes: int[]) : SchemaNode[] =
    let definitions = parent.Definition.Children
    let firstId = parent.Context.ReserveIds definitions.Length
    let children = Array.zeroCreate definitions.Length
    let mutable nextPosition = if parent.IsSchemaOnly then parent.Position else keyIndexes.Length
    for index in 0 .. definitions.Length - 1 do
        let keyPosition = System.Array.IndexOf(keyIndexes, index)
        let isKey = keyPosition >= 0
        let definition =
            if isKey && isUsed && parent.IsConfig then
                ListRules.keyInConfig set parent definitions[index]
            else
                definitions[index]
        let placement =
            placementOf
                set
                isUsed
                parent.Placement
                definition
                (firstId + index)
                (if isKey then keyPosition else nextPosition)
                isKey
        children[index] <- SchemaNode(parent.Context, definition, parent, placement)
        if not isKey then
            nextPosition <- placement.End
    children

let private checkChildren (set: ModuleSet) (isUsed: bool) (parent: SchemaNode) (children: SchemaNode[]) : unit =
    for child in children do
        if parent.IsState then
            NodeRules.checkNotConfig set child
        if child.Kind.IsAction || child.Kind.IsNotification then
            NodeRules.checkOperationPlace set isUsed parent child
        if child.Definition.IsEnabled && not (isNull child.Definition.AddedBy) then
            NodeRules.checkAugmenting set (nonNull child.Definition.AddedBy) parent child
    if parent.Kind.IsYangData then
        NodeRules.checkYangData set parent children
    if not parent.Kind.IsCase then
        NodeRules.checkNames set parent children

/// Places and checks the children of a node.
let contentOf (set: ModuleSet) (isUsed: bool) (node: SchemaNode) : NodeContent =
    let reportsBefore = set.Log.ReportCount
    let keyIndexes = if node.Kind.IsList then ListRules.keyIndexes set node else [||]
    let children = if node.Definition.Children.Length = 0 then [||] else placeChildren set isUsed node keyIndexes
    checkChildren set isUsed node children
    let keys = if keyIndexes.Length = 0 then [||] else Array.zeroCreate keyIndexes.Length
    for position in 0 .. keys.Length - 1 do
        keys[position] <- children[keyIndexes[position]]
    let mutable enabled = children
    let mutable rare = if node.HasEntries then ListRules.properties set isUsed node children keys else RareContent.None
    if children |> Lookup.any (fun child -> not child.Definition.IsEnabled) then
        let kept, disabled = children |> Array.partition _.Definition.IsEnabled
        enabled <- kept
        rare <- { rare with Disabled = List.ofArray disabled }
    if node.Kind.IsChoice && (node.Property Keyword.Default).IsSome then
        let named = NodeRules.defaultCase set node children (node.Property Keyword.Default).Value
        rare <- { rare with DefaultCase = named |> Option.filter _.Definition.IsEnabled }
    {
        Enabled = enabled
        Members = if node.IsSchemaOnly then [||] else membersOf keys enabled
        Keys = keys
        Rare = if set.Log.ReportCount = reportsBefore then rare else { rare with HasFault = true }
    }

/// The root of a tree. The nodes below it are placed when they are first asked for.
let root (context: SchemaContext) (PrunedSchema definition: PrunedSchema) : SchemaNode =
    let placement =
        {
            Id = context.ReserveIds 1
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
    SchemaNode(context, definition, null, placement)
