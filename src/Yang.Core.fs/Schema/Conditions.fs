/// Gives each `must` and `when` its place in the schema, and checks what can be known of it without data
/// (RFC 7950 sections 7.5.3 and 7.21.5).
module internal Yang.Core.Conditions

open System
open System.Collections.Generic

let private allWhenStatements (node: ExpandedNode) : Statement list =
    node.InheritedWhens @ Statements.allIn Keyword.When node.Properties

/// The node's inherited and own `when` statements, except those whose expression is faulty.
let whenStatements (set: ModuleSet) (node: ExpandedNode) : Statement list =
    allWhenStatements node
    |> List.filter (fun statement -> (Expressions.ofStatement set statement).IsSome)

let hasFaultyWhen (set: ModuleSet) (node: ExpandedNode) : bool =
    allWhenStatements node
    |> List.exists (fun statement -> (Expressions.ofStatement set statement).IsNone)

let private create
    (set: ModuleSet)
    (owner: SchemaNode)
    (guarded: SchemaNode list)
    (isOnSelf: bool)
    (statement: Statement)
    : Condition option =
    let sourceModule = set.Of statement
    // Tools disagree on the module of a bare name in an augment's `when` or a deviation's `must`, so both are tried.
    let fallbackModules =
        match (nonNull statement.ParentOrNull).Kind with
        | Keyword.Deviate -> [ sourceModule.Primary ]
        | _ when isOnSelf -> []
        | _ -> Option.toList (nonNull owner.DataParent).Module
    let place =
        {
            Owner = owner
            Scope = Nodes.scopeOf set sourceModule (owner.Owner :: fallbackModules)
            Guarded = guarded
            IsOnSelf = isOnSelf
        }
    let message, appTag =
        Statements.argument Keyword.ErrorMessage statement, Statements.argument Keyword.ErrorAppTag statement
    Expressions.ofStatement set statement
    |> Option.map (fun expression -> Condition(statement.Arg, expression, Some statement, message, appTag, Some place))

/// The nodes that came from the same `uses` or `augment` as this one, whose `when` is `statement`. In a choice, each
/// may be inside a shorthand case.
let private broughtWith (node: SchemaNode) (statement: Statement) : SchemaNode seq =
    let parent = nonNull node.ParentOrNull
    let casesAndTheirNodes (choice: SchemaNode) =
        choice.Nodes |> Seq.collect (fun case -> Seq.append [ case ] case.Nodes)
    if parent.Kind.IsChoice then
        casesAndTheirNodes parent
    elif ExpandedNodes.isImpliedCase parent.Definition then
        casesAndTheirNodes (nonNull parent.ParentOrNull)
    else
        parent.Nodes
    |> Seq.filter (fun other ->
        Lookup.same other.Owner node.Owner && List.contains statement other.Definition.InheritedWhens)

/// The condition for the `when` of a `uses` or `augment`. The first of its nodes creates it, and the others share it.
let private inheritedWhen (set: ModuleSet) (node: SchemaNode) (statement: Statement) : Condition option =
    let siblings = broughtWith node statement
    match siblings |> Seq.find (fun one -> not one.IsKey) with
    | first when Lookup.same first node -> create set node (List.ofSeq siblings) false statement
    | first -> first.Whens |> List.tryFind (fun condition -> Lookup.same condition.Statement.Value statement)

let private none: NodeConditions = { Musts = []; Whens = [] }

let ofNode (set: ModuleSet) (node: SchemaNode) : NodeConditions =
    match
        Statements.allIn Keyword.Must node.Properties,
        Statements.allIn Keyword.When node.Properties,
        node.Definition.InheritedWhens
    with
    | [], [], [] -> none
    | musts, ownWhens, inheritedWhens ->
        {
            Musts = musts |> List.choose (create set node [] true)
            // A key is there whenever its entry is, so a `when` on it is ignored.
            Whens =
                if node.IsKey then
                    []
                else
                    List.choose (inheritedWhen set node) inheritedWhens
                    @ List.choose (create set node [ node ] (not node.IsSchemaOnly)) ownWhens
        }

/// The other `when` conditions that a `when` depends on, because they govern nodes that it reads. Also warns if any
/// condition has a name that matches no node.
let private prerequisites (set: ModuleSet) (condition: Condition) : Condition list =
    let reads = ReadSet.ofCondition condition
    let statement, place = condition.Statement.Value, condition.Place.Value
    for name in Seq.truncate 1 reads.Missing do
        set.Log.Warn(
            statement,
            ErrorCodes.XPathMissingNode,
            $"the schema has no node '{name}' where this '{statement.Word}' looks for it",
            Nodes.usesOf place.Owner
        )
    let isOnGuardedLine (node: SchemaNode) =
        place.Guarded
        |> List.exists (fun guarded -> Nodes.isWithin guarded node || Nodes.isWithin node guarded)
    if place.Guarded.IsEmpty then
        []
    else
        let own = Nodes.governingWhens place.Owner
        [
            for node in reads.Named do
                if not (isOnGuardedLine node) then
                    yield! Nodes.governingWhens node |> List.filter (fun other -> not (List.contains other own))
        ]

/// Checks the conditions of these nodes: that the names in them exist, and that no `when` needs its own result.
let check (set: ModuleSet) (nodes: SchemaNode[]) : unit =
    let analyse (node: SchemaNode) =
        [
            for condition in node.Musts @ node.Whens do
                if Lookup.same condition.Place.Value.Owner node then
                    match prerequisites set condition with
                    | [] -> ()
                    | others -> KeyValuePair(condition, others)
        ]
    let needs = Dictionary<Condition, Condition list>(Cores.map analyse nodes |> Seq.concat)
    let edges (condition: Condition) =
        needs.GetValueOrDefault(condition, []) |> List.map (fun other -> condition, other)
    let onCircle (condition: Condition) (members: Condition list) =
        let names = String.Join(" -> ", members |> List.map _.Owner.Value.Name)
        set.Log.Recover(
            condition.Statement.Value,
            ErrorCodes.CircularDependency,
            "the 'when' conditions depend on each other in a circle: " + names,
            "a 'when' that needs its own result is false",
            Nodes.usesOf condition.Owner.Value
        )
    let onTooLong (condition: Condition) =
        set.Log.At(condition.Statement.Value, Limit.chain set.Limits "'when' conditions")
    Lookup.checkGraph set.Limits.Chain edges onCircle onTooLong (needs.Keys |> Seq.sortBy _.Owner.Value.SchemaPath)
