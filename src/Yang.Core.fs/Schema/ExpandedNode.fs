namespace Yang.Core

/// A schema node before binding. It does not know its parent, so all uses of a grouping can share it.
[<ReferenceEquality>]
type internal ExpandedNode =
    {
        Kind: NodeKind
        Name: string
        /// The module whose namespace the node is in; null for the root.
        Owner: YangModule | null
        /// The defining statement; null for the root, and for a case, input or output that is only implied.
        Statement: Statement | null
        /// The substatements in force, after refines and deviations.
        Properties: Statement[]
        /// The type of a leaf or leaf-list, in which leafrefs are not yet bound.
        Type: DataType
        Children: ExpandedNode[]
        /// The `when` of each `uses` and `augment` that brought the node, the outermost first.
        InheritedWhens: Statement list
        /// The `uses` statements between the parent and the node, the innermost first.
        Uses: Statement list
        /// For a node that an augment added: how many of the `uses` above its parent are not on the way to the augment.
        /// Messages about the node leave those out.
        UsesSkipped: int
        /// The top-level augment that added the node to its parent, if one did.
        AddedBy: Statement | null
        /// False once pruning has found that a feature disables the node.
        IsEnabled: bool
    }

/// The steps of a schema node identifier. A step without a prefix has no module.
type internal SchemaNodeId = (YangModule option * string) list

/// The path from a list of nodes down to one node: an index in the list, then among that node's children, and so on.
type internal NodeAddress = int list

/// Finds and replaces expanded nodes. A replacement copies only the node's ancestors.
module internal ExpandedNodes =
    /// A node with no statement of its own.
    let implied (kind: NodeKind) (name: string) (owner: YangModule | null) (children: ExpandedNode[]) : ExpandedNode =
        {
            Kind = kind
            Name = name
            Owner = owner
            Statement = null
            Properties = [||]
            Type = Builtins.unknown
            Children = children
            InheritedWhens = []
            Uses = []
            UsesSkipped = 0
            AddedBy = null
            IsEnabled = true
        }

    let root (children: ExpandedNode[]) : ExpandedNode = implied NodeKind.Root "" null children

    /// Wraps a child of a choice in its shorthand case, unless it is a case (RFC 7950 section 7.9.2).
    let asCase (node: ExpandedNode) : ExpandedNode =
        if node.Kind.IsCase then
            node
        else
            { implied NodeKind.Case node.Name node.Owner [| { node with Uses = [] } |] with Uses = node.Uses }

    let isImpliedCase (node: ExpandedNode) : bool = node.Kind.IsCase && isNull node.Statement

    let ownerName (node: ExpandedNode) : string = (nonNull node.Owner).Name

    let describe (node: ExpandedNode) : string = node.Kind.ToString() + " '" + node.Name + "'"

    /// The index of the node that a step of a schema node identifier names, or -1. `sourceModule` is the module that
    /// the step is written in. Its own names refer to nodes in the namespace of `usingModule`, which is another module
    /// if that module uses a grouping of `sourceModule`.
    let indexOf
        (sourceModule: YangModule)
        (usingModule: YangModule)
        (nodes: ExpandedNode[])
        (owner: YangModule option, name: string)
        : int =
        let wanted = if owner |> Option.forall (Lookup.same sourceModule.Primary) then usingModule else owner.Value
        nodes |> Lookup.indexWhere (fun node -> node.Name = name && obj.ReferenceEquals(node.Owner, wanted))

    let private missingTarget (statement: Statement) (name: string) (among: ExpandedNode[]) : Problem =
        let hint =
            match among |> Array.tryFind (fun node -> node.Name = name) with
            | Some other -> Some $"'{name}' belongs to the module '{ownerName other}', and needs that module's prefix"
            | None -> Names.suggest name (among |> Seq.map _.Name)
        Problem.error
            ErrorCodes.MissingTarget
            $"the target of {Statements.describe statement} does not exist: there is no '{name}'"
        |> Problem.hint hint
        |> Statements.locate statement

    /// The address of the target of a `refine`, `augment` or `deviation`. `sourceModule` and `usingModule` are as for
    /// `indexOf`.
    let findTarget
        (sourceModule: YangModule)
        (usingModule: YangModule)
        (statement: Statement)
        (steps: SchemaNodeId)
        (nodes: ExpandedNode[])
        : Result<NodeAddress, Problem> =
        let rec follow (among: ExpandedNode[]) (address: NodeAddress) (rest: SchemaNodeId) =
            match rest with
            | [] when address.IsEmpty -> Error(missingTarget statement "" among)
            | [] -> Ok(List.rev address)
            | step :: later ->
                match indexOf sourceModule usingModule among step with
                | -1 -> Error(missingTarget statement (snd step) among)
                | index -> follow among[index].Children (index :: address) later
        follow nodes [] steps

    /// The nodes on the path to an address, ending with the node at the address.
    let rec along (address: NodeAddress) (nodes: ExpandedNode[]) : ExpandedNode list =
        match address with
        | [] -> []
        | index :: rest -> nodes[index] :: along rest nodes[index].Children

    /// The parent with the node at an address below it changed.
    let rec update (address: NodeAddress) (change: ExpandedNode -> ExpandedNode) (parent: ExpandedNode) : ExpandedNode =
        match address with
        | [] -> change parent
        | index :: rest ->
            { parent with
                Children = Array.updateAt index (update rest change parent.Children[index]) parent.Children
            }

    /// The cardinality of a substatement in a node of this kind.
    let allows (node: ExpandedNode) (property: Statement) : Grammar.Count =
        match Keywords.find (System.MemoryExtensions.AsSpan(node.Kind.ToString())) with
        | _ when property.Kind >= Keyword.Prefixed -> Grammar.Many
        | Keyword.Unknown -> if property.Kind = Keyword.Must then Grammar.Many else Grammar.Never
        | keyword -> (Grammar.rule keyword).Body.Yang11[int property.Kind]

    /// The substatements of a `refine` or `deviate`, by keyword.
    let propertiesIn (statement: Statement) : (Keyword * Statement[])[] =
        statement.Children |> Array.filter (fun child -> not child.Rejected) |> Array.groupBy _.Kind

    let addProperties (added: Statement[]) (node: ExpandedNode) : ExpandedNode =
        { node with Properties = Array.append node.Properties added }

    /// The node with these statements in place of those that it has of the keyword.
    let replaceProperties (kind: Keyword) (replacements: Statement[]) (node: ExpandedNode) : ExpandedNode =
        { node with
            Properties = Array.append (node.Properties |> Array.filter (fun old -> old.Kind <> kind)) replacements
        }
