/// The rules of RFC 7950 on where a node may be defined, and on conflicts between siblings.
module internal Yang.Core.NodeRules

open System.Collections.Generic

let private error (set: ModuleSet) (node: SchemaNode) (code: string) (message: string) : unit =
    set.Log.Error(Nodes.statementOf node, code, message, Nodes.usesOf node)

/// Checks where an action or notification is defined (sections 7.15 and 7.16). `isUsed` is false inside an unused
/// grouping, whose top is not the top level of a module.
let checkOperationPlace (set: ModuleSet) (isUsed: bool) (parent: SchemaNode) (node: SchemaNode) : unit =
    let refuse (cause: string) =
        error set node ErrorCodes.UnexpectedStatement $"{Nodes.describe node} cannot be {cause}"
    let rec keylessList (above: SchemaNode | null) =
        match above with
        | null -> None
        | list when list.Kind.IsList && (list.Property Keyword.Key).IsNone -> Some list
        | other -> keylessList other.ParentOrNull
    if not parent.Tree.IsDatastore then
        refuse "inside an rpc, action, notification or structure"
    elif parent.Kind.IsCase then
        refuse "inside a case"
    elif node.Kind.IsAction && parent.Kind.IsRoot && isUsed then
        refuse "at the top level; use an rpc"
    else
        keylessList parent
        |> Option.iter (fun list -> refuse $"inside {Nodes.describe list}, which has no key")

/// Checks that a child of state data is not `config true` (section 7.21.1).
let checkNotConfig (set: ModuleSet) (node: SchemaNode) : unit =
    for config in Statements.allIn Keyword.Config node.Properties do
        if config.Arg <> "false" then
            set.Log.Recover(
                config,
                ErrorCodes.InvalidConfig,
                $"{Nodes.describe node} cannot be configuration inside state data",
                "it is treated as state data",
                Nodes.usesOf node
            )

/// Checks that an augment adds no mandatory node to another module, which would break clients that know only that
/// module (section 7.17).
let checkAugmenting (set: ModuleSet) (augment: Statement) (target: SchemaNode) (node: SchemaNode) : unit =
    let isYang11 = set.Of(augment).IsYang11
    let isConditional = isYang11 && Statements.mentions Keyword.When augment
    if not (isConditional || Lookup.same target.Owner node.Owner || node.Tree.IsStructure) then
        for cause in Option.toList (Nodes.mandatoryCause (fun one -> one.IsConfig || not isYang11) node) do
            let cure = if isYang11 then " unless it has a 'when'" else ""
            set.Log.Recover(
                augment,
                ErrorCodes.InvalidAugment,
                $"an augment of another module cannot add the mandatory {Nodes.describe cause}{cure}",
                "the node is added, and is mandatory"
            )

/// Checks that a `yang-data` defines exactly one container (RFC 8040 section 8).
let checkYangData (set: ModuleSet) (template: SchemaNode) (children: SchemaNode[]) : unit =
    let rec isOneContainer (nodes: SchemaNode[]) =
        nodes.Length = 1
        && (nodes[0].Kind.IsContainer
            || (nodes[0].Kind.IsChoice && nodes[0].Nodes |> Array.forall (_.Nodes >> isOneContainer)))
    if not (isOneContainer children) then
        error set template ErrorCodes.InvalidExtension $"{Nodes.describe template} must hold exactly one container"

/// The case that a choice's `default` names, unless that is at fault (section 7.9.3).
let defaultCase (set: ModuleSet) (choice: SchemaNode) (cases: SchemaNode[]) (statement: Statement) : SchemaNode option =
    let refuse (at: Statement) (message: string) =
        set.Log.Recover(at, ErrorCodes.InvalidDefault, message, "the default is ignored", Nodes.usesOf choice)
        None
    let sourceModule, name = set.Of statement, Names.local statement.Arg
    let owner =
        match Scopes.schemaPath set statement statement.Arg with
        | Some [ owner, _ ] -> owner
        | _ -> None
    // A deviation may name a case that its own module added.
    let index =
        match ExpandedNodes.indexOf sourceModule choice.Owner choice.Definition.Children (owner, name) with
        | -1 -> ExpandedNodes.indexOf sourceModule sourceModule.Primary choice.Definition.Children (None, name)
        | found -> found
    if index < 0 then
        refuse statement $"{Nodes.describe choice} has no case {Names.quote statement.Arg}"
    elif choice.IsMandatory then
        refuse
            (Nodes.statementToBlame statement (choice.Property Keyword.Mandatory))
            $"the mandatory {Nodes.describe choice} cannot have a default"
    else
        match cases[index].Nodes |> Array.tryPick (Nodes.mandatoryCause (fun _ -> true)) with
        | Some cause -> refuse statement $"the default case '{name}' cannot hold the mandatory {Nodes.describe cause}"
        | None -> Some cases[index]

/// Reports that a node has the same name as an earlier one, and gives the statement that is blamed. If a `uses` caused
/// the clash, that is blamed and not the grouping. Statements in `reported` are not reported again.
let private reportClash (set: ModuleSet) (reported: Statement list) (first: SchemaNode) (node: SchemaNode) : Statement =
    let uses, usesOfFirst = Nodes.usesOf node, Nodes.usesOf first
    let ownUses = uses |> List.takeWhile (fun one -> not (List.contains one usesOfFirst))
    let sharedUses = List.skip ownUses.Length uses
    let blamed = defaultArg (List.tryLast ownUses) (Nodes.statementOf node)
    // Two implied cases clash only because their nodes do.
    if not (List.contains blamed reported || (node.Statement.IsNone && first.Statement.IsNone)) then
        let origin = if ownUses.IsEmpty then "" else $" of {Statements.describe blamed}"
        let message =
            $"{Nodes.describe node}{origin} has the same name as the {first.Kind.ToString()} at {Statements.place (Nodes.statementOf first)}"
        if node.Kind.IsChoice <> first.Kind.IsChoice then
            set.Log.Recover(blamed, ErrorCodes.DuplicateName, message, "both are kept", sharedUses)
        else
            set.Log.Error(blamed, ErrorCodes.DuplicateName, message, sharedUses)
    blamed

/// Adds the nodes that share the identifier namespace of their data parent: the node, and for a choice all inside its
/// cases.
let rec private addNamed (named: ResizeArray<SchemaNode>) (node: SchemaNode) : unit =
    if not (node.Kind.IsCase || node.Kind.IsYangData) then
        named.Add node
    if node.Kind.IsChoice || node.Kind.IsCase then
        for inner in node.Nodes do
            addNamed named inner
        for inner in node.Disabled do
            addNamed named inner

/// Up to this many names are compared with each other; more are hashed.
[<Literal>]
let private FewNames: int = 24

let private checkDistinct (set: ModuleSet) (nodes: SchemaNode[]) : unit =
    let hashed = if nodes.Length > FewNames then Some(Dictionary<string, int>(nodes.Length)) else None
    let mutable reported = []
    for index in 0 .. nodes.Length - 1 do
        let node = nodes[index]
        let mutable first =
            match hashed with
            | Some firsts -> if firsts.TryAdd(node.Name, index) then index else firsts[node.Name]
            | None -> 0
        while not (nodes[first].Name = node.Name && Lookup.same nodes[first].Owner node.Owner) do
            first <- first + 1
        if first < index then
            reported <- reportClash set reported nodes[first] node :: reported

/// Checks that names are unique (section 6.2.1). A parent's children and all nodes inside its choices share one
/// namespace. The cases of a choice have their own, and so do the `rc:yang-data` of a module.
let checkNames (set: ModuleSet) (parent: SchemaNode) (children: SchemaNode[]) : unit =
    if parent.Kind.IsChoice || not (children |> Lookup.any (fun child -> child.IsSchemaOnly)) then
        checkDistinct set children
    else
        let named = ResizeArray children.Length
        Array.iter (addNamed named) children
        checkDistinct set (named.ToArray())
    if parent.Kind.IsRoot then
        for _, namesakes in children |> Array.filter _.Kind.IsYangData |> Array.groupBy _.QualifiedName do
            for again in Array.tail namesakes do
                error set again ErrorCodes.DuplicateName $"{Nodes.describe again} is defined twice"
