/// Rewrites a `must` or `when` so that it is evaluated as devices do, under some kinds of tolerance.
module internal Yang.Core.TolerantConditions

open System.Collections.Concurrent
open System.Collections.Generic

/// The kinds that concern conditions. They are applied in this order, since the first two look for comparisons that
/// the third would change.
let kinds: Tolerance list =
    [ Tolerance.Names; Tolerance.BooleanLeaves; Tolerance.AbsentNodes; Tolerance.StateConditions ]

/// The condition as rewritten under the kinds `applied`.
let private make (condition: Condition) (applied: Tolerance list) : Condition =
    // The condition's module may not import the module of a corrected identity. That module therefore gets a prefix
    // that starts with `#`, which cannot clash with a declared one.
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
        Some { condition.Place.Value with Scope = scope }
    )

/// The rewritten versions of one condition, by the kinds applied. Each is a separate object even if its expression is
/// unchanged: results are cached by condition, and the defaults that it reads may depend on the kinds.
[<Sealed>]
type private Rewrites(condition: Condition) =
    let made = ConcurrentDictionary<Tolerance list, Condition>(HashIdentity.Structural)
    member _.Under(applied: Tolerance list) : Condition = made.GetOrAdd(applied, make condition)

    member val Affecting: Tolerance list =
        kinds
        |> List.filter (fun kind ->
            if kind.IsStateConditions then
                StateConditions.readsState condition
            else
                (make condition [ kind ]).Expression <> condition.Expression)

let private table: TableKey<ValueTable<ConcurrentDictionary<Condition, Rewrites>>> = TableKey()

let private rewritesOf (condition: Condition) : Rewrites =
    let tables = condition.Place.Value.Owner.Context.Tables
    table.In(tables, fun () -> ValueTable(ConcurrentDictionary())).Value.GetOrAdd(condition, fun one -> Rewrites one)

/// The kinds that change the condition's own expression, or the data that it can see.
let affecting (condition: Condition) : Tolerance list = (rewritesOf condition).Affecting

/// An evaluator that reads every condition under these kinds, which are in the order of `kinds`.
let evaluator (tuned: bool) (applied: Tolerance list) : Evaluator =
    let rewrite (condition: Condition) = (rewritesOf condition).Under applied
    Evaluator(tuned, Some rewrite, List.contains Tolerance.StateConditions applied)
