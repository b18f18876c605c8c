/// Refuses a `replace` of a node from which an unknown member was left out on reading. A replace deletes all that it
/// does not name, so leaving the member out would delete data.
module internal Yang.Core.Replacements

let private operationOf (value: Datum) : string option =
    value.Notes.Annotations
    |> List.tryPick (fun (annotation, content) ->
        if annotation.Name = { Module = "ietf-netconf"; Name = "operation" } then
            Some content.Text
        else
            None)

/// The faults at and below a node of an edit. `replacing` says whether the operation that the node inherits is
/// `replace`.
let rec findings (replacing: bool) (at: Cursor) : Finding list =
    let replaces = operationOf at.Value |> Option.fold (fun _ -> (=) "replace") replacing
    [
        for index, anomaly in List.indexed at.Value.Notes.Anomalies do
            if replaces && anomaly.Excuse.IsExcused && anomaly.IsMissingMember then
                let message =
                    $"{Names.quote anomaly.Name} was left out of the edit, so the replace would delete the data that it was meant to keep"
                { Finding.Of(at, Problem.error ErrorCodes.InvalidChange message) with Anomaly = index }
        for one in Objects.membersOf at.Value do
            if one.Value.Has Traits.Excused then
                for inner in NodeSets.toSeq (AccessibleTree.stored at one.Node one.Value) do
                    yield! findings replaces inner
    ]
