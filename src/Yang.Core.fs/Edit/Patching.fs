namespace Yang.Core

open System.Collections.Generic

/// An edit of a patch that has been applied: its target, and its equivalent edit-config.
[<NoEquality; NoComparison>]
type internal AppliedEdit =
    {
        Steps: RouteStep[]
        /// The edit-config that the edit was turned into.
        Content: Datum
    }

/// The outcome of a patch. `Reached` counts the edits that were tried. Each error comes with the index of the edit that
/// caused it, or -1.
[<NoEquality; NoComparison>]
type internal PatchOutcome = { Reached: int; Result: Result<Instance, (int * Problem) list> }

/// Applies a YANG Patch, and finds out which edit is to blame if it fails.
module internal Patching =
    /// The most intermediate versions that are revalidated in the search for the edit that made a result invalid.
    [<Literal>]
    let private Probes: int = 64

    let private applyOne
        (settings: EditSettings)
        (resource: RouteStep[])
        (format: DataFormat)
        (root: Instance)
        (edit: PatchEdit)
        : Result<AppliedEdit * Instance, Problem list> =
        let redacted (steps: RouteStep[]) (problem: Problem) =
            match settings.Guard with
            | Some guard when problem.Code = ErrorCodes.DataMissing ->
                guard.RedactMissingTarget(root, edit.Operation.IsMove, steps, problem)
            | _ -> problem
        Problem.guard (fun () -> PatchEdits.targetOf (PatchEdits.jobFor root) resource edit)
        |> Result.bind (fun steps ->
            Problem.guard (fun () ->
                defaultArg (PatchEdits.toEditConfig root resource format steps edit) Objects.empty)
            |> Result.mapError (List.map (redacted steps))
            |> Result.bind (fun content ->
                EditSteps.authorizedEdit settings EditOperation.None root.Context content root
                |> Result.map (fun after -> { Steps = steps; Content = content }, after)))

    /// Gives a function that finds the index of the last edit that stored data in a node, or -1.
    let private writers (applied: AppliedEdit[]) : RouteStep[] -> int =
        let index =
            lazy
                let at, below = Dictionary<string, int list>(), Dictionary<string, int>()
                for number, edit in Array.indexed applied do
                    if Edits.writesAt EditOperation.None (List.ofArray edit.Steps) edit.Content then
                        let path = RouteText.json edit.Steps
                        at[path] <- number :: at.GetValueOrDefault(path, [])
                        for last, step in Array.indexed edit.Steps do
                            below[RouteText.json edit.Steps[..last]] <- number
                            let list =
                                Array.append edit.Steps[.. last - 1] [| { step with Selector = Selector.Whole } |]
                            below[RouteText.json list] <- number
                at, below
        fun steps ->
            let at, below = index.Value
            List.max
                [
                    below.GetValueOrDefault(RouteText.json steps, -1)
                    for last in 0 .. steps.Length - 2 do
                        yield!
                            at.GetValueOrDefault(RouteText.json steps[..last], [])
                            |> List.tryFind (fun number ->
                                Edits.writesAt EditOperation.None (List.ofArray steps) applied[number].Content)
                            |> Option.toList
                ]

    /// Finds, by bisection, the edit that introduced each error of the result. The index is -1 for an error that the
    /// document had before the patch.
    let private blame
        (before: Instance)
        (applied: AppliedEdit[])
        (writerOf: RouteStep[] -> int)
        (report: Report)
        : (int * Finding) list =
        let nameOf (finding: Finding) =
            finding.Problem.Code + RouteText.json (Edits.stepsOf finding) + finding.Problem.Message
        let probes = ref 0
        // Intermediate versions are rebuilt on demand, since keeping them all would slow down every long patch.
        let replay (root: Instance) (edit: AppliedEdit) =
            EditSteps.edit EditOperation.None edit.Content root |> Result.defaultValue root
        let split (root: Instance) (findings: Finding list) =
            probes.Value <- probes.Value + 1
            let version = fst (WhenDeletion.apply (fun _ -> false) before root)
            let present =
                HashSet((Revalidation.report report.Rules.Cancellation report version).Findings |> Seq.map nameOf)
            List.partition (nameOf >> present.Contains) findings
        // Each finding is absent after `absent` edits, which gave `root`, and is present after `present` edits.
        let rec search (root: Instance) (absent: int) (present: int) (findings: Finding list) =
            if findings.IsEmpty || present - absent <= 1 then
                findings |> List.map (fun finding -> present - 1, finding)
            elif probes.Value >= Probes then
                findings |> List.map (fun finding -> writerOf (Edits.stepsOf finding), finding)
            else
                let middle = (absent + present) / 2
                let halfway = Array.fold replay root applied[absent .. middle - 1]
                let earlier, later = split halfway findings
                search root absent middle earlier @ search halfway middle present later
        let old, caused = split before (report.Findings |> Seq.filter _.Problem.IsError |> List.ofSeq)
        List.map (fun finding -> -1, finding) old @ search before 0 applied.Length caused

    /// Completes a patch after its last edit: deletes the nodes whose `when` turned false, and validates.
    let private finish
        (settings: EditSettings)
        (before: Instance)
        (applied: AppliedEdit[])
        (edited: Instance)
        : Result<Instance, (int * Problem) list> =
        let writerOf = writers applied
        let errors (after: Instance) (blamed: (int * Finding) list) =
            Error
                [
                    for number, group in blamed |> List.groupBy fst |> List.sortBy fst do
                        for problem in EditSteps.errorsFor settings after (Array.ofList (List.map snd group)) ->
                            number, problem
                ]
        let after, written = WhenDeletion.apply (fun steps -> writerOf steps >= 0) before edited
        match EditSteps.authorizeSideEffects settings before edited after with
        | Error problems -> Error [ for problem in problems -> -1, problem ]
        | Ok() when written.Length > 0 ->
            errors after [ for finding in written -> writerOf (Edits.stepsOf finding), finding ]
        | Ok() ->
            match EditSteps.rejection settings after with
            | None -> Ok after
            | Some report -> errors after (blame before applied writerOf report)

    /// Applies the edits in order. Their targets are relative to `resource`.
    let apply (settings: EditSettings) (patch: YangPatch) (resource: Instance) : PatchOutcome =
        let before, start = Zipper.top resource, Array.ofList (List.rev resource.Steps)
        let applied = ResizeArray<AppliedEdit>()
        let rec run (root: Instance) (edits: PatchEdit list) =
            settings.Cancellation.ThrowIfCancellationRequested()
            match edits with
            | [] -> { Reached = applied.Count; Result = finish settings before (applied.ToArray()) root }
            | edit :: rest ->
                match applyOne settings start patch.Format root edit with
                | Ok(one, after) ->
                    applied.Add one
                    run after rest
                | Error problems ->
                    {
                        Reached = applied.Count + 1
                        Result = Error [ for problem in problems -> applied.Count, problem ]
                    }
        match Problem.attempt (fun () -> EditSteps.requireDatastore before) with
        | Ok() -> run before patch.Edits
        | Error problem -> { Reached = 0; Result = Error [ -1, problem ] }
