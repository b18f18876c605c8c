namespace Yang.Core

/// Applies one user's rights to the edits that the Edit stage makes.
[<Sealed>]
type internal EditGuard(checks: AccessChecks) =
    let errorOf (decision: AccessDecision) = if decision.IsPermitted then None else Some(AccessErrors.denied decision)

    interface IEditGuard with
        member _.Authorize(before: Instance, after: Instance, edit: Datum) : Problem option =
            errorOf (checks.Change(before, after, edit))

        member _.AuthorizeSideEffects(before: Instance, edited: Instance, after: Instance) : Problem option =
            let cursor (root: Instance) = Cursor(null, root.Schema, root.Datum, -1)
            if Lookup.same edited after || WriteFinder.Differ (cursor before) (cursor edited) then
                None
            else
                errorOf (checks.Change(before, after, null))

        member _.RedactEditError(root: Instance, finding: Finding, problem: Problem) : Problem =
            AccessErrors.ofEdit checks root finding problem

        member _.RedactMissingTarget(root: Instance, isMove: bool, target: RouteStep[], problem: Problem) : Problem =
            let operation = if isMove then AccessOperation.Update else AccessOperation.Delete
            AccessErrors.ofExistence checks root operation target problem

        member _.RedactResultErrors(root: Instance, errors: Finding[]) : Problem list =
            AccessErrors.ofResult checks root errors
