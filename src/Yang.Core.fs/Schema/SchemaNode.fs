namespace Yang.Core

open System
open System.Collections.Generic
open System.Threading

/// What the names in an XPath expression mean (RFC 7950 section 6.4.1).
[<ReferenceEquality>]
type internal XPathScope =
    {
        /// The module that a prefix stands for.
        Resolve: string -> YangModule option
        /// The prefix that the expression's module uses for another module. The string-value of an identity has it.
        PrefixOf: YangModule -> string
        /// The modules in which a name without a prefix is looked up, in order. If the list is empty, the parent node's
        /// module is tried first, and then any other.
        DefaultModules: YangModule list
        Limits: Limits
    }

/// The properties that depend on a node's place in the tree. The members of `SchemaNode` with the same names explain
/// them.
[<Struct; NoEquality; NoComparison>]
type internal Placement =
    {
        Id: int
        Position: int
        End: int
        Tree: DataTree
        Status: NodeStatus
        IsConfig: bool
        IsKey: bool
        IsMandatory: bool
        IsPresence: bool
        IsWhenIgnored: bool
        /// False if a feature disables the node or one of its ancestors.
        IsInModel: bool
        /// Whether the node has a leafref, a default or a condition, which can be resolved only in the finished tree.
        NeedsBinding: bool
    }

/// A `must` or a `when`.
[<Sealed>]
type Condition
    internal
    (
        text: string,
        expression: XPathExpr,
        statement: Statement option,
        errorMessage: string option,
        errorAppTag: string option,
        place: ConditionPlace option
    ) =
    /// A condition that is not in a schema.
    internal new
        (
            text: string,
            expression: XPathExpr,
            statement: Statement option,
            errorMessage: string option,
            errorAppTag: string option
        ) =
        Condition(text, expression, statement, errorMessage, errorAppTag, None)

    /// The expression as written.
    member _.Text: string = text
    /// The parsed expression.
    member _.Expression: XPathExpr = expression
    /// The `must` or `when` statement, if it is from a module.
    member _.Statement: Statement option = statement
    /// The constraint's own error-message.
    member _.ErrorMessage: string option = errorMessage
    /// The constraint's own error-app-tag.
    member _.ErrorAppTag: string option = errorAppTag

    member internal _.Place: ConditionPlace option = place
    member internal _.Owner: SchemaNode option = place |> Option.map _.Owner
    member internal _.Scope: XPathScope option = place |> Option.map _.Scope
    member internal _.IsOnSelf: bool = place.IsNone || place.Value.IsOnSelf
    override _.ToString() : string = text

/// Where in a schema a `must`, `when` or leafref path is evaluated.
and [<NoEquality; NoComparison>] internal ConditionPlace =
    {
        /// The node that has it; for the `when` of a `uses` or `augment`, the first of the nodes that share it.
        Owner: SchemaNode
        Scope: XPathScope
        /// For a `when`, the nodes that it makes conditional; otherwise empty.
        Guarded: SchemaNode list
        /// Whether the context node is an instance of the owner, and not of its data parent.
        IsOnSelf: bool
    }

/// The parts of a node's content that few nodes have. All other nodes share `RareContent.None`.
and [<ReferenceEquality>] internal RareContent =
    {
        MinElements: int64
        MaxElements: int64
        IsUserOrdered: bool
        /// Each `unique`, with the data nodes that lead from an entry to each of its leaves.
        Uniques: (Statement * SchemaNode[][]) list
        DefaultCase: SchemaNode option
        Disabled: SchemaNode list
        /// Whether a fault was reported while the content was made.
        HasFault: bool
    }

    static member val None: RareContent =
        {
            MinElements = 0L
            MaxElements = Int64.MaxValue
            IsUserOrdered = false
            Uniques = []
            DefaultCase = None
            Disabled = []
            HasFault = false
        }

/// A node's children, members and keys. They are computed on first use.
and [<ReferenceEquality>] internal NodeContent =
    {
        /// The children that features leave in the model.
        Enabled: SchemaNode[]
        Members: SchemaNode[]
        Keys: SchemaNode[]
        Rare: RareContent
    }

    static member val Empty: NodeContent = { Enabled = [||]; Members = [||]; Keys = [||]; Rare = RareContent.None }

and [<ReferenceEquality>] internal NodeConditions = { Musts: Condition list; Whens: Condition list }

/// Computes the parts of a node that refer to other nodes. Such references form cycles, so a node asks for each part on
/// first use and caches it.
and internal INodeSource =
    abstract ContentOf: node: SchemaNode -> NodeContent
    abstract TypeOf: leaf: SchemaNode -> DataType
    abstract DefaultsOf: leaf: SchemaNode -> Scalar[]
    abstract ConditionsOf: node: SchemaNode -> NodeConditions

/// What all nodes of one schema share.
and [<Sealed>] internal SchemaContext(source: INodeSource, description: Lazy<string>) =
    let mutable nodeCount = 0
    member _.Source: INodeSource = source
    member _.Description: string = description.Value
    member val Tables: Tables = Tables()
    /// Reserves `count` consecutive node ids, and gives the first.
    member _.ReserveIds(count: int) : int = Interlocked.Add(&nodeCount, count) - count

/// The values that a node computes on first use. They are a separate object because few nodes need them, and a model
/// may have a million nodes.
and [<Sealed>] private NodeCache() =
    [<DefaultValue>]
    val mutable Type: DataType | null
    [<DefaultValue>]
    val mutable Defaults: Scalar[] | null
    [<DefaultValue>]
    val mutable Conditions: NodeConditions | null
    [<DefaultValue>]
    val mutable MembersByName: Dictionary<string, SchemaNode[]> | null
    [<DefaultValue>]
    val mutable MemberName: string | null
    [<DefaultValue>]
    val mutable DataPath: string | null

/// A node of the schema tree. It is immutable.
and [<Sealed; StructuredFormatDisplay("{Display}")>] SchemaNode
    internal (context: SchemaContext, definition: ExpandedNode, parent: SchemaNode | null, placement: Placement) =
    let kind = definition.Kind

    let dataParent: SchemaNode | null =
        match parent with
        | null -> null
        | above -> if above.IsSchemaOnly then above.DataParent else above

    let mutable cache: NodeCache | null = null

    let mutable content: NodeContent | null = if kind.IsLeaf then NodeContent.Empty else null

    member internal this.Content: NodeContent =
        // Nodes compare by reference, so all threads must get the same children.
        if isNull content then
            Interlocked.CompareExchange(&content, context.Source.ContentOf this, null) |> ignore
        Unchecked.nonNull content

    member private _.Cache: NodeCache =
        if isNull cache then
            Interlocked.CompareExchange(&cache, NodeCache(), null) |> ignore
        Unchecked.nonNull cache

    member private this.Conditions: NodeConditions =
        let own = this.Cache
        // Siblings share the `when` of a `uses`, so all threads must get the same one.
        if isNull own.Conditions then
            Interlocked.CompareExchange(&own.Conditions, context.Source.ConditionsOf this, null) |> ignore
        Unchecked.nonNull own.Conditions

    /// What the node is.
    member _.Kind: NodeKind = kind
    /// The name, without its module; empty for the root.
    member _.Name: string = definition.Name
    /// The module whose namespace the node is in; none for the root.
    member _.Module: YangModule option = Option.ofObj definition.Owner
    /// The statement that defined it; none for the root and for a case, input or output that is only implied.
    member _.Statement: Statement option = Option.ofObj definition.Statement
    /// True if the node represents configuration.
    member _.IsConfig: bool = placement.IsConfig
    /// The node's status. Below a deprecated or obsolete node, no node is current.
    member _.Status: NodeStatus = placement.Status
    /// True for a container with `presence`.
    member _.IsPresence: bool = placement.IsPresence
    /// The node's `must` constraints.
    member this.Musts: Condition list = if placement.NeedsBinding then this.Conditions.Musts else []
    /// The node's own `when`, and those of the `uses` and `augment` that brought it.
    member this.Whens: Condition list = if placement.NeedsBinding then this.Conditions.Whens else []
    /// The parent in the schema tree, which may be a choice or a case.
    member _.Parent: SchemaNode option = Option.ofObj parent
    /// The children in the schema tree.
    member this.Children: IReadOnlyList<SchemaNode> = Array.AsReadOnly this.Nodes
    /// The type of a leaf or leaf-list.
    member this.Type: DataType option = if this.IsTerminal then Some this.DataType else None

    /// The name with its module.
    member this.QualifiedName: QualifiedName =
        { Module = (if kind.IsRoot then "" else this.Owner.Name); Name = definition.Name }

    /// The description in force. The root has that of the model.
    member this.Description: string option =
        if kind.IsRoot then
            Some context.Description
        else
            this.Property Keyword.Description |> Option.map _.Arg

    /// The member name of RFC 7951: with the module where that differs from the data parent's.
    member this.MemberName: string =
        if kind.IsRoot || not this.ChangesModule then
            this.DataName
        else
            let own = this.Cache
            if isNull own.MemberName then
                own.MemberName <- this.Owner.Name + ":" + this.DataName
            Unchecked.nonNull own.MemberName

    /// The path through every schema node, choices and cases included.
    member this.SchemaPath: string =
        match parent with
        | null -> "/"
        | above ->
            let step = if Lookup.same above.Owner this.Owner then this.Name else this.Owner.Name + ":" + this.Name
            (if above.Kind.IsRoot then "" else above.SchemaPath) + "/" + step

    /// The path through data nodes only.
    member this.DataPath: string =
        match dataParent with
        | null -> "/"
        | above when kind.IsChoice || kind.IsCase -> above.DataPath
        | above ->
            let own = this.Cache
            if isNull own.DataPath then
                own.DataPath <- (if above.Kind.IsRoot then "" else above.DataPath) + "/" + this.MemberName
            nonNull own.DataPath

    member private this.Display: string = this.ToString()
    override this.ToString() : string = kind.ToString() + " " + this.SchemaPath

    // The node's place in the tree.

    member internal _.Context: SchemaContext = context
    /// Numbers the nodes of one schema from 0, so that a table about them can be an array.
    member internal _.Id: int = placement.Id
    member internal _.ParentOrNull: SchemaNode | null = parent
    /// The nearest ancestor that has instances. This node is one of its members.
    member internal _.DataParent: SchemaNode | null = dataParent
    /// The index among the data parent's members. A choice or case spans from there to just before `End`.
    member internal _.Position: int = placement.Position
    member internal _.End: int = placement.End
    member internal _.Tree: DataTree = placement.Tree
    /// The children, as an array that must not be changed.
    member internal this.Nodes: SchemaNode[] = this.Content.Enabled
    /// The children whose `if-feature` is false. They are kept so that an error can say which feature is missing.
    member internal this.Disabled: SchemaNode list = this.Content.Rare.Disabled
    /// The nodes whose instances can be children of this node's instances, keys first. Choices and cases are replaced
    /// by their contents, and an operation by its input and output.
    member internal this.Members: SchemaNode[] = this.Content.Members

    /// The members with this name, in any module.
    member internal this.MembersNamed(wanted: string) : SchemaNode[] =
        let own = this.Cache
        if isNull own.MembersByName then
            let table = Dictionary<string, SchemaNode[]>(this.Members.Length)
            for one in this.Members do
                if not (table.TryAdd(one.DataName, [| one |])) then
                    table[one.DataName] <- Array.append table[one.DataName] [| one |]
            own.MembersByName <- table
        (Unchecked.nonNull own.MembersByName).GetValueOrDefault(wanted, Array.Empty())

    // Its properties.

    member internal _.Definition: ExpandedNode = definition
    member internal _.Placement: Placement = placement
    /// The module whose namespace the node is in. That of the root is null.
    member internal _.Owner: YangModule = Unchecked.nonNull definition.Owner
    /// The substatements in force, after refines and deviations.
    member internal _.Properties: Statement[] = definition.Properties
    member internal _.Property(keyword: Keyword) : Statement option = Statements.findIn keyword definition.Properties
    /// The top-level augment that added the node to its parent, if one did.
    member internal _.AddedBy: Statement option = Option.ofObj definition.AddedBy
    /// Whether `mandatory true` is in force.
    member internal _.IsMandatory: bool = placement.IsMandatory
    /// Whether a lenient load ignores a faulty `when` of the node. The node may then be absent, and while it is,
    /// nothing in it is mandatory or has a default.
    member internal _.IsWhenIgnored: bool = placement.IsWhenIgnored
    member internal _.IsKey: bool = placement.IsKey
    member internal this.Keys: SchemaNode[] = this.Content.Keys
    member internal this.MinElements: int64 = this.Content.Rare.MinElements
    member internal this.MaxElements: int64 = this.Content.Rare.MaxElements
    member internal this.IsUserOrdered: bool = this.Content.Rare.IsUserOrdered
    member internal this.Uniques: (Statement * SchemaNode[][]) list = this.Content.Rare.Uniques
    member internal this.DefaultCase: SchemaNode option = this.Content.Rare.DefaultCase

    /// The type of a leaf or leaf-list, in which each leafref knows its target.
    member internal this.DataType: DataType =
        if placement.NeedsBinding && definition.Type.IsUnbound then
            let own = this.Cache
            if isNull own.Type then
                own.Type <- context.Source.TypeOf this
            Unchecked.nonNull own.Type
        else
            definition.Type

    /// The default of a leaf or the defaults of a leaf-list, its own or its type's.
    member internal this.Defaults: Scalar[] =
        if placement.NeedsBinding && this.IsTerminal then
            let own = this.Cache
            if isNull own.Defaults then
                own.Defaults <- context.Source.DefaultsOf this
            Unchecked.nonNull own.Defaults
        else
            Array.Empty()

    // What sort of node it is.

    /// Whether it is a leaf or a leaf-list.
    member internal _.IsTerminal: bool = kind.IsLeaf || kind.IsLeafList
    /// Whether it is a list or a leaf-list.
    member internal _.HasEntries: bool = kind.IsList || kind.IsLeafList
    /// Whether it is anydata or anyxml.
    member internal _.IsAny: bool = kind.IsAnydata || kind.IsAnyxml
    member internal _.IsOperation: bool = kind.IsRpc || kind.IsAction
    /// Whether it has no instance of its own, so that its children stand in its data parent.
    member internal _.IsSchemaOnly: bool = kind.HasNoInstance
    member internal _.IsNonPresenceContainer: bool = kind.IsContainer && not placement.IsPresence
    member internal _.IsState: bool = not placement.IsConfig && placement.Tree.IsDatastore

    /// Whether it is the top node of an input, output, notification or structure, and so is never part of a datastore.
    member internal _.IsMessage: bool =
        not placement.Tree.IsDatastore && (Unchecked.nonNull dataParent).Tree.IsDatastore

    /// The node's name in data. An input or output has the name of its operation.
    member internal _.DataName: string =
        if kind.IsInput || kind.IsOutput then (nonNull parent).Name else definition.Name

    /// Whether its module differs from its data parent's, so that JSON qualifies its name.
    member internal this.ChangesModule: bool =
        isNull dataParent || not (Lookup.same (Unchecked.nonNull dataParent).Owner this.Owner)

/// A leafref that is bound to one leaf: its path, and the node that the path leads to.
[<Sealed>]
type internal Reference(path: Condition, target: SchemaNode, targetType: DataType, descent: SchemaNode[]) =
    inherit LeafrefTarget(targetType)
    /// The path as a condition, which has all that XPath needs to evaluate it.
    member _.Path: Condition = path
    member _.Target: SchemaNode = target
    /// The nodes of the path's downward steps, ending with the target. It is empty if the path has a predicate.
    member _.Descent: SchemaNode[] = descent
