/// Takes out of a document what could not be read, where an ignore rule covers its error. An anomaly stays in the place of
/// each member that goes, so that a diff never takes its absence for a deletion.
module internal Yang.Core.Readable

let private marker (node: SchemaNode) (problem: Problem) : Anomaly =
    { Scalars.anomaly problem -1 with Name = node.MemberName; Excuse = Excuse.Ignored }

/// The instance without what is unreadable in it, or the error for which it goes as a whole.
let rec private instance (allowances: Allowances) (node: SchemaNode) (value: Datum) : Result<Datum, Problem> =
    let ignored (problem: Problem) = allowances.Ignores(problem.Code, node, "")
    match value with
    | _ when not (value.Has Traits.Faulty) -> Ok value
    | :? Scalar as scalar when Scalars.problemOf scalar |> Option.exists ignored ->
        Error (Scalars.problemOf scalar).Value
    | :? ObjectValue as target ->
        let results = target.Members |> Array.map (fun one -> one.Node, memberOf allowances one.Node one.Value)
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
        let notes = notesOf allowances node target.Notes
        let text =
            notes.Anomalies
            |> List.tryFind (fun anomaly -> anomaly.Excuse.IsIgnored && anomaly.Problem.Code = Codes.WrongShape)
        match lost |> List.tryFind (fst >> _.IsKey), text with
        | Some(_, problem), _ -> Error problem
        | None, Some anomaly when node.IsNonPresenceContainer && members.Length = 0 -> Error anomaly.Problem
        | _ ->
            Ok(ObjectValue.Create(members, { notes with Anomalies = notes.Anomalies @ List.map ((<||) marker) lost }))
    | _ -> Ok(value.WithNotes(notesOf allowances node value.Notes))

/// What is left of a member, and the error of each instance that went.
and private memberOf (allowances: Allowances) (node: SchemaNode) (value: Datum) : Datum option * Problem list =
    match value with
    | :? ListValue as list when list.Has Traits.Faulty ->
        let results = list.Entries |> Array.map (instance allowances node)
        Some(ListValue.Create(node, Array.choose Result.toOption results, notesOf allowances node list.Notes)),
        [
            for result in results do
                match result with
                | Error problem -> problem
                | Ok _ -> ()
        ]
    | _ ->
        match instance allowances node value with
        | Ok kept -> Some kept, []
        | Error problem -> None, [ problem ]

and private notesOf (allowances: Allowances) (node: SchemaNode) (notes: Notes) : Notes =
    let excused (anomaly: Anomaly) =
        if not anomaly.Excuse.Holds && allowances.Ignores(anomaly.Problem.Code, node, anomaly.Name) then
            { anomaly with Excuse = Excuse.Ignored }
        else
            anomaly
    let keepsBad = not (allowances.Ignores(Codes.InvalidAnnotation, node, ""))
    { notes with
        Anomalies = List.map excused notes.Anomalies
        Annotations = notes.Annotations |> List.filter (fun (_, content) -> keepsBad || not content.IsBad)
    }

let ofInstance (focus: Instance) : Instance =
    let allowances = focus.Context.Allowances
    if allowances.Ignored.IsEmpty || not (focus.Datum.Has Traits.Faulty) then
        focus
    else
        fst (memberOf allowances focus.Schema focus.Datum)
        |> Option.fold (fun at kept -> Zipper.replace kept at) focus
