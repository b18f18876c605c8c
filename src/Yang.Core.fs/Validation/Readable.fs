/// Removes from a document the bad values whose errors are ignored. Each removed member leaves an anomaly behind, so
/// that a diff does not take its absence for a deletion.
module internal Yang.Core.Readable

let private marker (node: SchemaNode) (problem: Problem) : Anomaly =
    { Scalars.anomaly problem -1 with Name = node.MemberName; Excuse = Excuse.Ignored }

/// An instance without its ignored bad values. It is an error if the instance itself must be removed, as an entry with
/// a bad key must.
let rec private instance (faultPolicy: FaultPolicy) (node: SchemaNode) (value: Datum) : Result<Datum, Problem> =
    let ignored (problem: Problem) = faultPolicy.Ignores(problem.Code, node, "")
    match value with
    | _ when not (value.Has Traits.Faulty) -> Ok value
    | :? Scalar as scalar when Scalars.problemOf scalar |> Option.exists ignored ->
        Error (Scalars.problemOf scalar).Value
    | :? ObjectValue as target ->
        let results = target.Members |> Array.map (fun one -> one.Node, memberOf faultPolicy one.Node one.Value)
        let members =
            [|
                for child, (kept, _) in results do
                    for value in Option.toList kept -> { Node = child; Value = value }
            |]
        let lost =
            [
                for child, (_, problems) in results do
                    for problem in problems -> child, problem
            ]
        let notes = notesOf faultPolicy node target.Notes
        let text =
            notes.Anomalies
            |> List.tryFind (fun anomaly -> anomaly.Excuse.IsIgnored && anomaly.Problem.Code = ErrorCodes.WrongShape)
        match lost |> List.tryFind (fst >> _.IsKey), text with
        | Some(_, problem), _ -> Error problem
        | None, Some anomaly when node.IsNonPresenceContainer && members.Length = 0 -> Error anomaly.Problem
        | _ ->
            Ok(ObjectValue.Create(members, { notes with Anomalies = notes.Anomalies @ List.map ((<||) marker) lost }))
    | _ -> Ok(value.WithNotes(notesOf faultPolicy node value.Notes))

/// What remains of a member, and the error of each instance that was removed.
and private memberOf (faultPolicy: FaultPolicy) (node: SchemaNode) (value: Datum) : Datum option * Problem list =
    match value with
    | :? ListValue as list when list.Has Traits.Faulty ->
        let results = list.Entries |> Array.map (instance faultPolicy node)
        Some(ListValue.Create(node, Array.choose Result.toOption results, notesOf faultPolicy node list.Notes)),
        [
            for result in results do
                match result with
                | Error problem -> problem
                | Ok _ -> ()
        ]
    | _ ->
        match instance faultPolicy node value with
        | Ok kept -> Some kept, []
        | Error problem -> None, [ problem ]

/// The notes with ignored anomalies marked as excused, and ignored bad annotations removed.
and private notesOf (faultPolicy: FaultPolicy) (node: SchemaNode) (notes: Notes) : Notes =
    let excused (anomaly: Anomaly) =
        if not anomaly.Excuse.IsExcused && faultPolicy.Ignores(anomaly.Problem.Code, node, anomaly.Name) then
            { anomaly with Excuse = Excuse.Ignored }
        else
            anomaly
    let keepsBad = not (faultPolicy.Ignores(ErrorCodes.InvalidAnnotation, node, ""))
    { notes with
        Anomalies = List.map excused notes.Anomalies
        Annotations = notes.Annotations |> List.filter (fun (_, content) -> keepsBad || not content.IsBad)
    }

let ofInstance (focus: Instance) : Instance =
    let faultPolicy = focus.Context.FaultPolicy
    if faultPolicy.Ignored.IsEmpty || not (focus.Datum.Has Traits.Faulty) then
        focus
    else
        fst (memberOf faultPolicy focus.Schema focus.Datum)
        |> Option.fold (fun at kept -> Zipper.replace kept at) focus
