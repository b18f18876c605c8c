/// Fixes the errors that validation still finds in a draft. A node that is added later can break a condition that held
/// before.
module internal Yang.Core.Repair

/// The tree without its empty non-presence containers.
let rec withoutEmptyContainers (value: Datum) : Datum =
    match value with
    | :? ListValue as list when not list.Node.IsTerminal ->
        Lists.ofEntries list.Node (Array.map withoutEmptyContainers list.Entries)
    | :? ObjectValue as target ->
        ObjectValue.Create(
            target.Members
            |> Array.filter (fun one -> Lists.exists one.Value && Builder.HasContent(one.Node, one.Value))
            |> Array.map (fun one -> { one with Value = withoutEmptyContainers one.Value }),
            target.Notes
        )
    | other -> other

let private placeOf (finding: Finding) : Place =
    [ for node in Option.toList finding.Member -> struct (node, -1) ] @ Places.ofCursor finding.At

let private fix (draft: Draft) (builder: Builder) (finding: Finding) : bool =
    let place, node = Places.ofCursor finding.At, finding.At.Node
    let redraw (leaf: Place) = (builder :> IBuilder).Assign(leaf, None)
    let change () =
        match finding.Problem.Code with
        | ErrorCodes.DataNotUnique ->
            let leaves = node.Uniques |> Seq.map (snd >> draft.Random.Pick)
            leaves |> Seq.forall (Array.fold (fun above step -> struct (step, -1) :: above) place >> redraw)
        | _ when node.IsTerminal -> redraw place
        | _ -> builder.Complete place
    draft.AttemptWithin(300, fun () -> change () && builder.CompletePending [])

/// The nearest node at or around the place that the document can do without.
let rec private dispensable (draft: Draft) (place: Place) : Place option =
    match place with
    | [] -> None
    | struct (node, index) :: above ->
        let isNeeded =
            node.IsKey
            || node.IsMandatory
            || node.IsMessage
            || (index >= 0 && int64 (draft.Instances(above, node)) <= node.MinElements)
        if draft.Has place && not isNeeded then Some place else dispensable draft above

/// Removes the nodes at fault, or their nearest ancestors that are optional.
let private prune (draft: Draft) (findings: Finding[]) : bool =
    let doomed (finding: Finding) =
        let place = placeOf finding
        if finding.Problem.Code = ErrorCodes.WhenFalse then Some place else dispensable draft place
    // From the last to the first, so that no removal moves an entry that is still to go.
    let places =
        findings
        |> Array.choose doomed
        |> Array.distinctBy Places.order
        |> Array.sortByDescending Places.order
    for place in places do
        draft.Root <- Places.put place null draft.Root
    places.Length > 0

/// Validates and fixes the draft for up to 60 rounds. From the fourth round on, optional nodes at fault are removed
/// instead. Gives the errors that remain.
let run (draft: Draft) (builder: Builder) (validate: unit -> Finding[]) : Finding[] =
    let rec round (number: int) =
        draft.Root <- withoutEmptyContainers draft.Root :?> ObjectValue
        let findings = validate ()
        if findings.Length = 0 || number = 60 then
            findings
        else
            if number > 0 then
                draft.Unpin()
            let canGo (finding: Finding) = number >= 3 && (dispensable draft (placeOf finding)).IsSome
            if Array.exists canGo findings then
                prune draft findings |> ignore
            else
                for finding in findings do
                    if draft.Has(Places.ofCursor finding.At) || finding.At.Index < 0 then
                        fix draft builder finding |> ignore
            round (number + 1)
    round 0
