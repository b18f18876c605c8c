/// The parameter `max-depth` of `get-data` (RFC 8526), which counts levels from each node that the filter selects.
module internal Yang.Core.MaxDepth

/// The value with `levels` levels, of which it is the first. An entry keeps its keys, which XML needs to name it.
let rec private truncate (levels: int) (value: Datum) : Datum =
    match value with
    | :? ObjectValue as target ->
        target.Members
        |> Array.filter (fun one -> levels > 1 || one.Node.IsKey)
        |> Array.map (fun one -> { one with Value = truncate (levels - 1) one.Value })
        |> WithDefaults.withMembers target
    | :? ListValue as list -> ListValue.Create(list.Node, Array.map (truncate levels) list.Entries, list.Notes)
    | _ -> value

/// Like `Selection.keep`, with only `levels` levels of each selected subtree.
let keep (levels: int) (root: Cursor) (selected: Cursor seq) : Datum =
    let cut (at: Cursor) = Cursor(at.Parent, at.Node, truncate levels at.Value, at.Index)
    // Nodes of one depth are never inside each other.
    selected
    |> Seq.groupBy _.Depth
    |> Seq.map (fun (_, group) -> Selection.keep root (Seq.map cut group))
    |> Seq.fold (Content.merge 0L) Objects.empty
