/// Compiles a `must` or `when` again, as devices read it under some kinds of tolerance.
module internal Yang.Core.TolerantConditions

open System.Collections.Concurrent
open System.Collections.Generic
open System.Runtime.CompilerServices

/// The kinds that concern conditions. They are applied in this order, since the first two look for comparisons that
/// the third would change.
let kinds: Tolerance list =
    [ Tolerance.Names; Tolerance.BooleanLeaves; Tolerance.AbsentNodes; Tolerance.StateConditions ]

let private make (condition: Condition) (applied: Tolerance list) : Condition =
    // An identity's module need not be one that the condition's module imports, so it gets a prefix that no text can have.
    let owners = Dictionary<string, YangModule>()
    let spell (identity: Identity) =
        owners["#" + identity.Module.Name] <- identity.Module
        $"#{identity}"
    let own = condition.Scope.Value
    let scope = { own with Resolve = fun prefix -> own.Resolve prefix |> Option.orElse (Lookup.find owners prefix) }
    let apply (expression: XPathExpr) (kind: Tolerance) =
        let selects = ReadSet.operands scope (ReadSet.contextOf condition) expression
        match kind with
        | Tolerance.Names -> Misnamed.inCondition scope spell selects expression
        | Tolerance.BooleanLeaves -> BooleanLeaves.inCondition selects (ReadSet.contextOf condition) expression
        | Tolerance.AbsentNodes -> AbsentNodes.inCondition expression
        | _ -> expression
    Condition(
        condition.Text,
        List.fold apply condition.Expression applied,
        condition.Statement,
        condition.ErrorMessage,
        condition.ErrorAppTag,
        Owner = condition.Owner,
        Scope = Some scope,
        Guarded = condition.Guarded,
        IsOnSelf = condition.IsOnSelf,
        SeesGuarded = condition.SeesGuarded,
        SeenNames = condition.SeenNames
    )

/// The readings of one condition. Each is a condition of its own even where its expression is the same, since results
/// are remembered by condition, and which defaults exist depends on the reading.
[<Sealed>]
type private Readings(condition: Condition) =
    let made = ConcurrentDictionary<Tolerance list, Condition>(HashIdentity.Structural)
    member _.Under(applied: Tolerance list) : Condition = made.GetOrAdd(applied, make condition)

    member val Affecting: Tolerance list =
        kinds
        |> List.filter (fun kind ->
            if kind.IsStateConditions then
                StateConditions.readsState condition
            else
                (make condition [ kind ]).Expression <> condition.Expression)

let private known: ConditionalWeakTable<Condition, Readings> = ConditionalWeakTable()
let private readingsOf (condition: Condition) : Readings = known.GetValue(condition, fun one -> Readings one)

/// The kinds under which the condition itself reads differently.
let affecting (condition: Condition) : Tolerance list = (readingsOf condition).Affecting

/// An evaluator that reads every condition under these kinds, which are in the order of `kinds`.
let evaluator (tuned: bool) (applied: Tolerance list) : Evaluator =
    let reword (condition: Condition) = (readingsOf condition).Under applied
    Evaluator(tuned, Some reword, List.contains Tolerance.StateConditions applied)
