/// What is unknown must never turn into a deletion. A member that a document has unknown, or had dropped when it was read,
/// may be a misspelling of one that the other version has, and an edit would then delete that one from a device.
module internal Yang.Core.UnknownDeletions

let private deletes (delta: Delta) : bool =
    delta.Kind.IsDeleted
    || (delta.Kind.IsReplaced && delta.Old :? ListValue)
    || (delta.IsList && delta.Inner |> List.exists _.Kind.IsDeleted)

/// Refuses a difference that deletes a sibling of such a member.
let refuse (root: Delta) : unit =
    let rec check (above: RouteStep list) (parent: Delta) =
        match parent.New.Notes.Strays |> List.tryFind _.IsMissingMember, List.tryFind deletes parent.Inner with
        | Some stray, Some deleted when not parent.IsList ->
            let state =
                if stray.Excuse.Holds then
                    "was left out of the new document"
                else
                    "is not known in the new document"
            Problem.error
                Codes.InvalidChange
                $"the change would delete '{deleted.Node.MemberName}', but {Names.quote stray.Name} beside it {state}: {stray.Problem.Message}"
            |> Problem.on (RouteText.json (Array.ofList (List.rev above)))
            |> Problem.hint (
                stray.Problem.Hint |> Option.orElse (Some $"correct {Names.quote stray.Name}, or take it out")
            )
            |> Problem.refuse
        | _ ->
            for inner in parent.Inner do
                if inner.Kind.IsKept then
                    check (if inner.IsList then above else inner.Step :: above) inner
    check [] root
