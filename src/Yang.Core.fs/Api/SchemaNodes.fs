namespace Yang.Core

/// Configuration, state data, or both.
[<Struct; RequireQualifiedAccess>]
type ContentType =
    | Config
    | State
    | All

/// Properties of schema nodes, and look-ups among them.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module SchemaNode =
    /// The root of the node's tree.
    let root (node: SchemaNode) : SchemaNode = Nodes.root node
    /// The nearest ancestor that is a data node; none for a top-level node.
    let dataParent (node: SchemaNode) : SchemaNode option =
        Option.ofObj node.DataParent |> Option.filter (fun enclosing -> not enclosing.Kind.IsRoot)
    /// Where the node was defined. An implicit node, such as a shorthand case, has the position of its content.
    let position (node: SchemaNode) : Position option =
        if node.Kind.IsRoot then None else (Nodes.statementOf node).Position
    /// The substatements in force, after refines and deviations.
    let properties (node: SchemaNode) : Statement list = List.ofArray node.Properties

    /// The extension statements on the node, each with the module and name of its extension.
    let extensions (model: Model) (node: SchemaNode) : (QualifiedName * Statement) list =
        [
            for statement in node.Properties do
                for name in Option.toList (Scopes.extensionName model.Set statement) -> name, statement
        ]

    /// What the node's own NACM extension, or the strictest of its ancestors', denies.
    let defaultDeny (model: Model) (node: SchemaNode) : DefaultDeny = DefaultDenials.ofNode model node

    /// Whether the node is a key of its list.
    let isKey (node: SchemaNode) : bool = node.IsKey
    /// Whether it is a key, or a mandatory node as RFC 7950 section 3 defines one.
    let isMandatory (node: SchemaNode) : bool = node.IsKey || (Nodes.mandatoryCause (fun _ -> true) node).IsSome
    /// Whether it is mandatory in configuration.
    let isMandatoryConfig (node: SchemaNode) : bool =
        (node.IsKey && node.IsConfig) || (Nodes.mandatoryCause _.IsConfig node).IsSome

    /// What the node's instances can hold: a leaf is configuration or state, and configuration with children is both.
    let contentType (node: SchemaNode) : ContentType =
        if not node.IsConfig then ContentType.State
        elif node.IsTerminal || node.IsAny then ContentType.Config
        else ContentType.All

    /// The units of a leaf or leaf-list, its own or its type's.
    let units (node: SchemaNode) : string option = Nodes.units node
    /// The default of a leaf or the defaults of a leaf-list, its own or its type's.
    let defaults (node: SchemaNode) : Value list = [ for value in node.Defaults -> PlainValues.ofScalar value ]

    /// The defaults of a leaf or leaf-list. For a non-presence container or the root, the defaults below it that no
    /// `when` governs.
    let rec defaultContent (node: SchemaNode) : Value option =
        match defaults node with
        | [] when node.IsNonPresenceContainer || node.Kind.IsRoot ->
            let inUse (child: SchemaNode) =
                not (child.IsMessage || child.IsWhenIgnored)
                && (Nodes.governingWhens child).IsEmpty
                && AccessibleTree.casesInUse child Objects.empty
            let members =
                [
                    for child in Array.filter inUse node.Members do
                        for value in Option.toList (defaultContent child) -> child.MemberName, value
                ]
            if members.IsEmpty then None else Some(Value.Object members)
        | [] -> None
        | values -> Some(if node.Kind.IsLeaf then values.Head else Value.Array values)

    /// The min-elements of a list or leaf-list.
    let minElements (node: SchemaNode) : int64 = node.MinElements
    /// The max-elements of a list or leaf-list; none if unbounded.
    let maxElements (node: SchemaNode) : int64 option =
        Some node.MaxElements |> Option.filter ((<>) System.Int64.MaxValue)
    /// Whether a list or leaf-list is ordered by user.
    let isUserOrdered (node: SchemaNode) : bool = node.IsUserOrdered
    /// The key leaves of a list, in the order of its `key`.
    let keys (node: SchemaNode) : SchemaNode list = List.ofArray node.Keys
    /// The leaves of each `unique` of a list.
    let uniques (node: SchemaNode) : SchemaNode list list =
        [ for _, paths in node.Uniques -> [ for path in paths -> Array.last path ] ]
    /// The default case of a choice.
    let defaultCase (node: SchemaNode) : SchemaNode option = node.DefaultCase

    /// The case of a choice that has members in this instance of its data parent.
    let activeCase (parent: Instance) (choice: SchemaNode) : SchemaNode option =
        match parent.Datum with
        | :? ObjectValue as target when choice.Kind.IsChoice && obj.ReferenceEquals(choice.DataParent, parent.Schema) ->
            choice.Nodes |> Array.tryFind (fun case -> Lists.anyInstance case target)
        | _ -> None

    let private among (nodes: SchemaNode seq) (name: string) (parent: SchemaNode) : SchemaNode option =
        let struct (owner, local) = Names.split name
        let wanted = { Module = (if owner = "" then parent.QualifiedName.Module else owner); Name = local }
        nodes |> Seq.tryFind (fun node -> node.QualifiedName = wanted)

    /// The child called `name` or `module:name`; a bare name is in the parent's module.
    let child (name: string) (parent: SchemaNode) : SchemaNode option = among parent.Nodes name parent

    /// The node's children in data, including those inside choices. Operations and notifications are left out.
    let dataChildren (parent: SchemaNode) : SchemaNode list =
        let rec gather (node: SchemaNode) =
            [
                for inner in node.Nodes do
                    if inner.Kind.IsChoice || inner.Kind.IsCase then
                        yield! gather inner
                    elif inner.Tree = parent.Tree && not (inner.Kind.IsInput || inner.Kind.IsOutput) then
                        inner
            ]
        gather parent

    /// The one of `dataChildren` called `name` or `module:name`.
    let dataChild (name: string) (parent: SchemaNode) : SchemaNode option = among (dataChildren parent) name parent

    /// The node at the end of a schema path, in which choices and cases are steps too.
    let descendant (path: QualifiedName list) (start: SchemaNode) : SchemaNode option =
        path |> List.fold (fun found step -> found |> Option.bind (child (step.ToString()))) (Some start)

    /// The children that can hold this kind of content. Operations and notifications are left out.
    let childrenOf (content: ContentType) (parent: SchemaNode) : SchemaNode list =
        let suits (node: SchemaNode) = content.IsAll || (contentType node).IsAll || contentType node = content
        [
            for node in parent.Nodes do
                if node.Tree = parent.Tree && suits node then
                    node
        ]

    /// The topmost state data nodes at or below this node.
    let rec stateRoots (node: SchemaNode) : SchemaNode list =
        if node.IsState && not node.IsSchemaOnly then
            [ node ]
        else
            List.collect stateRoots (dataChildren node)

    /// The node and all below it, parents first.
    let rec descendants (node: SchemaNode) : SchemaNode seq =
        seq {
            node
            for inner in node.Nodes do
                yield! descendants inner
        }
