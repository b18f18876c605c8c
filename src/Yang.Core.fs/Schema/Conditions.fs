/// Binds each `must` and `when` to its place, and checks what can be known without data (RFC 7950 section 7.21.5).
module internal Yang.Core.Conditions

open System
open System.Collections.Generic

let private locate (set: ModuleSet) (node: SchemaNode) (condition: Condition) : unit =
    let text = set.Of condition.Statement.Value
    condition.Owner <- Some node
    // Tools disagree on the module of a bare name in an augment's `when` or a deviation's `must`, so both are tried.
    let second =
        match (nonNull condition.Statement.Value.ParentOrNull).Kind with
        | Keyword.Deviate -> [ text.Primary ]
        | _ when condition.IsOnSelf -> []
        | _ -> Option.toList (ReadSet.contextOf condition).Module
    condition.Scope <- Some(Nodes.scopeOf set text (node.Owner :: second))

/// The other `when`s that must be evaluated before this one.
let private analyse (set: ModuleSet) (condition: Condition) : Condition list =
    let reach = ReadSet.ofCondition condition
    let statement, owner = condition.Statement.Value, condition.Owner.Value
    for name in Seq.truncate 1 reach.Missing do
        set.Log.Warn(
            statement,
            Codes.XPathMissingNode,
            $"the schema has no node '{name}' where this '{statement.Word}' looks for it",
            owner.Via
        )
    let isGuarded (node: SchemaNode) = condition.Guarded |> List.exists (fun guarded -> Nodes.isWithin guarded node)
    let holdsGuarded (node: SchemaNode) = condition.Guarded |> List.exists (Nodes.isWithin node)
    let holdsUnnamed (node: SchemaNode) = holdsGuarded node && not (isGuarded node && node.IsTerminal)
    if not condition.Guarded.IsEmpty then
        condition.SeenNames <-
            if reach.IsOpen || Seq.exists isGuarded reach.Wild || Seq.exists holdsUnnamed reach.Used then
                None
            else
                Some [ for node in Seq.filter isGuarded reach.Named -> node.DataName ]
        condition.SeesGuarded <- condition.SeenNames <> Some [] || Seq.exists holdsGuarded reach.Used
    if condition.Guarded.IsEmpty then
        []
    else
        let own = Nodes.governingWhens owner
        [
            for node in reach.Named do
                if not (isGuarded node || holdsGuarded node) then
                    yield! Nodes.governingWhens node |> List.filter (fun gate -> not (List.contains gate own))
        ]

let bind (set: ModuleSet) (nodes: SchemaNode[]) : unit =
    let all = ResizeArray<Condition>()
    for node in nodes do
        for condition in node.Musts @ node.Whens do
            if condition.Owner.IsNone then
                locate set node condition
                all.Add condition
    let needs = Dictionary<Condition, Condition list>()
    Cores.map (analyse set) (all.ToArray())
    |> Array.iteri (fun index others ->
        if not others.IsEmpty then
            needs[all[index]] <- others)
    let edges (condition: Condition) =
        defaultArg (Lookup.find needs condition) [] |> List.map (fun other -> condition, other)
    let circle (condition: Condition) (members: Condition list) =
        let names = String.Join(" -> ", members |> List.map _.Owner.Value.Name)
        set.Log.Tolerate(
            condition.Statement.Value,
            Codes.CircularDependency,
            "the 'when' conditions depend on each other in a circle: " + names,
            "a node that is still being decided counts as absent",
            condition.Owner.Value.Via
        )
    let tooLong (condition: Condition) =
        set.Log.At(condition.Statement.Value, Limit.chain set.Limits "'when' conditions")
    Lookup.checkGraph set.Limits.Chain edges circle tooLong (needs.Keys |> Seq.sortBy _.Owner.Value.SchemaPath)
