namespace Yang.Core

/// Applies one user's rights to the edits that the Edit stage makes.
[<Sealed>]
type internal EditGuard(checks: AccessChecks) =
    let errorOf (decision: AccessDecision) = if decision.IsPermitted then None else Some(AccessErrors.denied decision)

    interface IEditGuard with
        member _.Authorize(before: Instance, after: Instance, edit: Datum) : Problem option =
            errorOf (checks.Edit(before, after, edit))

        member _.AuthorizeSideEffects(before: Instance, edited: Instance, after: Instance) : Problem option =
            let cursor (root: Instance) = Cursor(null, root.Schema, root.Datum, -1)
            if Lookup.same edited after || WriteFinder.Differ (cursor before) (cursor edited) then
                errorOf (checks.EmptyCases(before, edited, after))
            else
                // The edits needed no right, so none of the deletions is the side effect of a permitted write.
                errorOf (checks.Change(before, after))

        member _.RedactEditError(root: Instance, finding: Finding, problem: Problem) : Problem =
            AccessErrors.ofEdit checks root finding problem

        member _.RedactMissingTarget(root: Instance, isUpdate: bool, target: RouteStep[], problem: Problem) : Problem =
            let operation = if isUpdate then AccessOperation.Update else AccessOperation.Delete
            AccessErrors.ofExistence checks root operation target problem

        member _.RedactResultErrors(root: Instance, errors: Finding[]) : Problem list =
            AccessErrors.ofResult checks root errors
