/// Cuts a document down to some of its nodes.
module internal Yang.Core.Selection

/// The document with only the selected subtrees, and their ancestors with their keys. `selected` must be in document
/// order.
let keep (root: Cursor) (selected: Cursor seq) : Datum =
    let rec ancestorAt (depth: int) (at: Cursor) = if at.Depth > depth then ancestorAt depth (nonNull at.Parent) else at
    let rec prune (at: Cursor) (below: Cursor[]) : Datum =
        if at.Node.IsTerminal || below[0].Depth = at.Depth then
            at.Value
        else
            let keys = Objects.membersOf at.Value |> Array.filter _.Node.IsKey
            let others =
                [|
                    for node, group in below |> Array.groupBy (fun one -> (ancestorAt (at.Depth + 1) one).Node) do
                        let instances = group |> Array.groupBy (fun one -> (ancestorAt (at.Depth + 1) one).Index)
                        let values =
                            instances
                            |> Array.map (fun (_, inside) -> prune (ancestorAt (at.Depth + 1) inside[0]) inside)
                        if not node.IsKey then
                            {
                                Node = node
                                Value = if not node.HasEntries then values[0] else Lists.ofEntries node values
                            }
                |]
            ObjectValue.Create(Array.append keys others, at.Value.Notes)
    match Array.ofSeq selected with
    | [||] -> Objects.empty
    | all -> prune root all
