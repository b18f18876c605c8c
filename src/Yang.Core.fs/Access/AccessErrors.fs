/// Redacts the errors of a change, so that they show no entry or value that the user may not read (RFC 8341 section
/// 3.2.5). An error in the edit itself reveals nothing about the document, and needs no redaction.
module internal Yang.Core.AccessErrors

open System.Collections.Generic

let denied (decision: AccessDecision) : Problem =
    { Problem.error ErrorCodes.AccessDenied decision.Reason with Path = decision.Path }

let private reworded (message: string) (problem: Problem) : Problem = { problem with Message = message; Hint = None }

/// The node at the end of the steps, and whether it is stored. An entry that is not stored is made up from its keys.
let private locate (root: Instance) (steps: RouteStep[]) : Cursor * bool =
    ((Cursor(null, root.Schema, root.Datum, -1), true), steps)
    ||> Array.fold (fun (parent, _) step ->
        let stored = Objects.membersOf parent.Value |> Array.tryFind (fun one -> Lookup.same one.Node step.Node)
        let absent (value: Datum) (index: int) = Cursor(parent, step.Node, value, index), false
        match stored |> Option.map _.Value, step.Selector with
        | Some(:? ListValue as list), Selector.Keys keys ->
            match list.Find keys with
            | -1 -> absent (Edits.entryOf step.Node keys) list.Count
            | index -> Cursor(parent, step.Node, list[index], index), true
        | _, Selector.Keys keys -> absent (Edits.entryOf step.Node keys) 0
        | _, Selector.Index index -> absent Objects.empty index
        | Some value, Selector.Whole -> Cursor(parent, step.Node, value, -1), true
        | None, Selector.Whole -> absent Objects.empty -1)

/// Shortens the problem's path to the nearest readable node, if the full path would show the keys of a hidden entry.
let private withKnownPath (checks: AccessChecks) (at: Cursor) (problem: Problem) : Problem =
    if checks.Reads.MayName at then
        problem
    else
        Problem.on (RouteText.json (AccessibleTree.steps (checks.Reads.NearestReadable at))) problem

/// Redacts a `data-exists` or `data-missing` error. A user who may neither read nor write the node gets `access-denied`
/// instead, and so cannot learn whether it exists.
let ofExistence
    (checks: AccessChecks)
    (root: Instance)
    (operation: AccessOperation)
    (steps: RouteStep[])
    (problem: Problem)
    : Problem =
    let at, _ = locate root steps
    match checks.Refusal(operation, at) with
    | Some decision when not (checks.Reads.MayRead at) -> denied decision
    | _ -> withKnownPath checks at problem

/// Redacts the error that an `insert` refers to an entry which the list lacks.
let private ofPoint (checks: AccessChecks) (root: Instance) (edit: Cursor) (problem: Problem) : Problem =
    let steps = AccessibleTree.steps edit
    let at, exists = locate root steps
    let isReadable (keys: Scalar[]) =
        let point = Array.updateAt (steps.Length - 1) { Node = edit.Node; Selector = Selector.Keys keys } steps
        checks.Reads.MayRead(fst (locate root point))
    match checks.Refusal((if exists then AccessOperation.Update else AccessOperation.Create), at) with
    | _ when Option.forall isReadable (Edits.pointOf edit) -> withKnownPath checks at problem
    | Some decision -> denied decision
    | None ->
        withKnownPath
            checks
            at
            (reworded $"{Nodes.describe edit.Node} has no such entry to put this one next to" problem)

/// Redacts the error at which an edit of `root` stopped. `finding` is the error's place in the edit.
let ofEdit (checks: AccessChecks) (root: Instance) (finding: Finding) (problem: Problem) : Problem =
    if problem.Code = ErrorCodes.DataExists then
        ofExistence checks root AccessOperation.Create (Edits.stepsOf finding) problem
    elif problem.Code = ErrorCodes.DataMissing then
        ofExistence checks root AccessOperation.Delete (Edits.stepsOf finding) problem
    elif problem.Code = ErrorCodes.MissingInstance then
        ofPoint checks root finding.At problem
    else
        problem

/// Redacts the errors of an invalid result. Errors at hidden nodes become one for each code, without a path. No error
/// keeps its position, since the quoted line could show hidden nodes.
let ofResult (checks: AccessChecks) (root: Instance) (findings: Finding[]) : Problem list =
    let reads, known = checks.Reads, Dictionary<Datum * SchemaNode, bool>()
    let hides (parent: Cursor) (node: SchemaNode) =
        not (Lookup.getOrAdd known (parent.Value, node) (fun () -> reads.MayReadAll(parent, node)))
    let isReadable (finding: Finding) =
        finding.Anomaly < 0
        && reads.MayRead(finding.Member |> Option.fold (fun at node -> Cursor(at, node, Objects.empty, -1)) finding.At)
    // These messages mention other nodes than the one at fault, so they are reworded if those are hidden.
    let wording ({ At = at; Problem = { Code = code } } as finding: Finding) =
        let isInOtherCase (node: SchemaNode) (other: Member) = (Content.conflictingChoice node other.Node).IsSome
        match finding.Member with
        | None when code = ErrorCodes.DataNotUnique && hides (nonNull at.Parent) at.Node ->
            let uniques = at.Node.Uniques |> List.map (fun (statement, _) -> "\"" + statement.Arg + "\"")
            Some("unique " + String.concat " or " uniques + " is violated: another entry has the same values")
        | Some node when code = ErrorCodes.TooManyElements && hides at node ->
            Some $"{Nodes.describe node} may have at most {node.MaxElements} entries"
        | Some node when code = ErrorCodes.TooFewElements && hides at node ->
            Some $"{Nodes.describe node} needs at least {node.MinElements} entries"
        | Some node when
            code = ErrorCodes.MultipleCases
            && Objects.membersOf at.Value |> Array.exists (fun one -> isInOtherCase node one && hides at one.Node)
            ->
            Some $"'{node.Name}' is not the only case of its choice that has data"
        | _ -> None
    let shown, hidden = Array.partition isReadable findings
    (shown
     |> Array.map (fun finding -> { finding with Problem = Option.foldBack reworded (wording finding) finding.Problem })
     |> Findings.diagnostics { root.Context with Source = None } root.Datum)
    @ [
        for finding in Array.distinctBy _.Problem.Code hidden ->
            { reworded "the result is invalid at a node that the user may not read" finding.Problem with
                Path = None
            }
    ]
