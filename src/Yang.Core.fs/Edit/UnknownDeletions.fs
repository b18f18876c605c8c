/// Keeps a misspelling from becoming a deletion. If the new version of a document has an unknown member, it may be a
/// misspelling of a member of the old version. The edit made from the diff would then delete that member from a device.
module internal Yang.Core.UnknownDeletions

let private deletes (delta: Delta) : bool =
    delta.Kind.IsDeleted
    || (delta.Kind.IsReplaced && delta.Old :? ListValue)
    || (delta.IsList && delta.Inner |> List.exists _.Kind.IsDeleted)

let rec private deletesWithin (delta: Delta) : bool = deletes delta || List.exists deletesWithin delta.Inner

/// An unknown or dropped member of the new version, with a sibling that the change would delete. If the member was
/// dropped as a duplicate, a deletion anywhere inside the member of the same name counts too.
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

/// Refuses a delta that deletes a sibling of an unknown or dropped member.
let refuse (root: Delta) : unit =
    let rec check (above: RouteStep list) (parent: Delta) =
        match endangered parent with
        | Some(anomaly, deleted) when not parent.IsList ->
            let state =
                if anomaly.Excuse.IsExcused then
                    "was left out of the new document"
                else
                    "is not known in the new document"
            let verb = if deletes deleted then "delete" else "delete from"
            Problem.error
                ErrorCodes.InvalidChange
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
