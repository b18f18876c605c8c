/// Small helpers for dictionaries and reference identity.
module internal Yang.Core.Lookup

open System.Collections.Generic

let inline find (table: Dictionary<'K, 'V>) (key: 'K) : 'V option =
    match table.TryGetValue key with
    | true, value -> Some value
    | _ -> None

let inline getOrAdd (table: Dictionary<'K, 'V>) (key: 'K) ([<InlineIfLambda>] create: unit -> 'V) : 'V =
    match table.TryGetValue key with
    | true, value -> value
    | _ ->
        let value = create ()
        table[key] <- value
        value

/// Whether both are the same object.
let inline same (left: 'T) (right: 'T) : bool = LanguagePrimitives.PhysicalEquality left right

/// The index of the first item that passes the test, or -1. It allocates no closure and no option, so it suits hot
/// paths.
let inline indexWhere ([<InlineIfLambda>] test: 'T -> bool) (items: 'T[]) : int =
    let mutable index = 0
    while index < items.Length && not (test items[index]) do
        index <- index + 1
    if index < items.Length then index else -1

let inline any ([<InlineIfLambda>] test: 'T -> bool) (items: 'T[]) : bool = indexWhere test items >= 0

/// Checks a graph for cycles and for long chains, without recursion. `onCircle` gets each edge that closes a cycle,
/// with the cycle's nodes. `onTooLong` gets each edge that makes a path longer than `longest`.
let checkGraph
    (longest: int)
    (edges: 'N -> ('E * 'N) list)
    (onCircle: 'E -> 'N list -> unit)
    (onTooLong: 'E -> unit)
    (nodes: 'N seq)
    : unit =
    // For each visited node, the length of the longest path from it; -1 while the node is on the current path.
    let heights = Dictionary<'N, int>(HashIdentity.Reference)
    let path = Stack<'N * ('E * 'N) list * int>()
    let enter node =
        heights[node] <- -1
        path.Push(node, edges node, 0)
    for start in nodes do
        if not (heights.ContainsKey start) then
            enter start
        while path.Count > 0 do
            match path.Pop() with
            | node, [], height -> heights[node] <- height
            | node, ((edge, next) :: rest as pending), height ->
                match find heights next with
                | None ->
                    path.Push(node, pending, height)
                    enter next
                | Some below ->
                    path.Push(node, rest, max height (below + 1))
                    if below = longest then
                        onTooLong edge
                    elif below < 0 then
                        let inside = path |> Seq.map (fun (one, _, _) -> one) |> Seq.takeWhile (same next >> not)
                        onCircle edge (next :: List.rev (List.ofSeq inside) @ [ next ])
