/// The annotation `default="true"` of RFC 6243 in data that becomes an edit. In a document it marks a value, but in an
/// edit it removes the node. So an edit that is to store the value leaves the tag out.
module internal Yang.Core.DefaultTags

/// The value without the default tags on it and below it.
let rec strip (value: Datum) : Datum =
    let own = if Edits.resets value then Content.annotate Metadata.defaultTag None value else value
    match own with
    | :? ObjectValue as target ->
        WithDefaults.withMembers target (target.Members |> Array.map (fun one -> { one with Value = strip one.Value }))
    | :? ListValue as list ->
        let before = list.Entries
        let after = Array.map strip before
        if Array.forall2 Lookup.same before after then
            own
        else
            ListValue.Create(list.Node, after, list.Notes)
    | _ -> own

/// A warning for each tag that `strip` removes.
let rec losses (focus: Instance) : Problem seq =
    seq {
        if Edits.resets focus.Datum then
            Problem.warning
                ErrorCodes.InexactEncoding
                "an edit cannot store the default tag, so the value is set without it"
            |> Problem.on focus.Path
        for child in Zipper.children focus do
            yield! losses child
    }
