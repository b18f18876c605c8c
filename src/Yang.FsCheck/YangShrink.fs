namespace Yang.FsCheck

open Yang.Core

/// Shrinks documents, trying the largest removals first. Each result has fewer nodes or a simpler value, so shrinking
/// ends.
[<RequireQualifiedAccess>]
module YangShrink =
    let private withoutEntries (list: ListValue) : Datum seq =
        seq {
            let mutable width = list.Count / 2
            while width > 0 do
                for start in 0..width .. list.Count - 1 do
                    Lists.ofEntries list.Node (Array.removeManyAt start (min width (list.Count - start)) list.Entries)
                width <- width / 2
        }

    /// Simpler texts for a value: numbers nearer to zero, and shorter strings, down to "a".
    let private plainer (value: Scalar) : string list =
        let text = value.Text
        (if value.IsBad then
             []
         elif Builtins.isNumber value.MemberType.Builtin then
             let number = System.Decimal.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
             [ 0m; 1m; truncate (number / 2m); truncate number - decimal (sign number) ]
             |> List.filter (fun one -> abs one < abs number)
             |> List.map (fun one -> one.ToString("0", System.Globalization.CultureInfo.InvariantCulture))
         elif value.MemberType.Builtin.IsString && text.Length > 1 then
             [ "a"; text[.. text.Length / 2 - 1]; text[1..]; text[.. text.Length - 2] ]
         elif value.MemberType.Builtin.IsString && text.Length = 1 && text <> "a" then
             [ "a" ]
         else
             [])
        |> List.distinct

    /// All smaller documents, valid or not. A value changes in every leaf that has it, so that references still hold.
    let internal candidates (focus: Instance) : Instance seq =
        let root = Instance.top focus
        let tree = root.Datum :?> ObjectValue
        let generator = ValueGenerator(root.Model, SeededRandom 0L, false)
        let all = DraftEditor.Below(Cursor(null, root.Schema, tree, -1)) |> Array.ofSeq
        let cuts =
            seq {
                for at in all |> Seq.sortBy _.Depth do
                    for one in Objects.membersOf at.Value do
                        let place = struct (one.Node, -1) :: Places.ofCursor at
                        if not one.Node.IsKey then
                            Places.put place null tree
                        match one.Value with
                        | :? ListValue as list ->
                            yield! withoutEntries list |> Seq.map (fun rest -> Places.put place rest tree)
                        | _ -> ()
            }
        let respell (text: string) (changed: ObjectValue option) (at: Cursor) =
            (changed,
             generator.Parse(at.Node, text)
             |> Option.filter (fun value -> value.MemberType.Builtin = (at.Value :?> Scalar).MemberType.Builtin))
            ||> Option.map2 (fun changed value ->
                Places.put
                    (Places.ofCursor at)
                    (value.WithNotes { value.Notes with Annotations = at.Value.Notes.Annotations })
                    changed)
        let values =
            seq {
                for _, alike in
                    all |> Array.filter (fun at -> at.Value :? Scalar) |> Array.groupBy (fun at -> string at.Value) do
                    for group in
                        (if alike.Length > 1 then Array.append [| alike |] (Array.chunkBySize 1 alike) else [| alike |]) do
                        for text in plainer (group[0].Value :?> Scalar) do
                            yield! Array.fold (respell text) (Some tree) group |> Option.toList
            }
        Seq.append cuts values |> Seq.map (Zipper.ofRoot root.Context)

    /// The roots of smaller documents that are valid.
    let instance (root: Instance) : Instance seq =
        candidates root |> Seq.filter (fun smaller -> (Instance.validate smaller).IsValid)

    /// The node with the same route in smaller valid documents.
    let node (focus: Instance) : Instance seq =
        instance focus |> Seq.choose (Instance.goto (Instance.route focus) >> Result.toOption)

    /// The same edit of smaller valid documents. If its result was valid, it still is.
    let edited (case: Edited) : Edited seq =
        let wasValid = (Instance.validate case.After).IsValid
        instance case.Before
        |> Seq.choose (Edits.outcome (fun after -> not wasValid || (Instance.validate after).IsValid) case.Edit)

    /// Smaller documents whose one error is of the same kind.
    let faulty (case: Faulty) : Faulty seq = candidates case.Root |> Seq.choose (Faults.confirm case.Kind)
