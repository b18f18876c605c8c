/// What is unknown must never turn into a deletion. A member that a document has unknown, or had dropped when it was read,
/// may be a misspelling of one that the other version has, and an edit would then delete that one from a device.
module internal Yang.Core.UnknownDeletions

let private deletes (delta: Delta) : bool =
    delta.Kind.IsDeleted
    || (delta.Kind.IsReplaced && delta.Old :? ListValue)
    || (delta.IsList && delta.Inner |> List.exists _.Kind.IsDeleted)

let rec private deletesWithin (delta: Delta) : bool = deletes delta || List.exists deletesWithin delta.Inner

/// A member of the new version that was not read, with what it may stand for and the change would delete from. A member
/// that was given twice stands for anything inside its twin.
let private endangered (parent: Delta) : (Anomaly * Delta) option =
    let missing = parent.New.Notes.Anomalies |> List.filter _.IsMissingMember
    let twinOf (anomaly: Anomaly) =
        parent.Inner
        |> List.tryFind (fun inner ->
            inner.Node.Name = anomaly.Name.Substring(anomaly.Name.LastIndexOf ':' + 1) && deletesWithin inner)
        |> Option.map (fun inner -> anomaly, inner)
    match missing, List.tryFind deletes parent.Inner with
    | first :: _, Some deleted -> Some(first, deleted)
    | _ -> missing |> List.distinctBy _.Name |> List.tryPick twinOf

/// Refuses a difference that deletes a sibling of such a member.
let refuse (root: Delta) : unit =
    let rec check (above: RouteStep list) (parent: Delta) =
        match endangered parent with
        | Some(anomaly, deleted) when not parent.IsList ->
            let state =
                if anomaly.Excuse.Holds then
                    "was left out of the new document"
                else
                    "is not known in the new document"
            let verb = if deletes deleted then "delete" else "delete from"
            Problem.error
                Codes.InvalidChange
                $"the change would {verb} '{deleted.Node.MemberName}', but {Names.quote anomaly.Name} beside it {state}: {anomaly.Problem.Message}"
            |> Problem.on (RouteText.json (Array.ofList (List.rev above)))
            |> Problem.advise (
                defaultArg anomaly.Problem.Hint [ Words $"correct {Names.quote anomaly.Name} in the new document" ]
            )
            |> Problem.refuse
        | _ ->
            for inner in parent.Inner do
                if inner.Kind.IsKept then
                    check (if inner.IsList then above else inner.Step :: above) inner
    check [] root
