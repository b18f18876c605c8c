namespace Yang.Core

open System
open System.Collections.Generic

/// How the entries of two versions of a list correspond. Entries in chunks that both share are unchanged, and are left
/// out.
[<NoEquality; NoComparison>]
type internal Pairing =
    {
        /// The positions, ascending, of the old entries that are not in a shared chunk.
        Olds: int[]
        /// The positions, ascending, of the new entries that are not in a shared chunk.
        News: int[]
        /// For each of `Olds`, the position of its entry in the new list, or -1.
        Successors: int[]
        /// For each of `News`, the position of its entry in the old list, or -1.
        Origins: int[]
        /// For each of `News`, whether its entry counts as moved. As few entries as possible do.
        Moved: bool[]
    }

module internal Pairings =
    /// Compares entries by their keys, and an entry that lacks keys by reference.
    let private byKeys (list: SchemaNode) : IEqualityComparer<Datum> =
        HashIdentity.FromFunctions
            (fun (entry: Datum) ->
                match Keys.hashOf list entry with
                | 0 -> LanguagePrimitives.PhysicalHash entry
                | hash -> hash)
            (fun one other -> Lookup.same one other || Keys.same list one other)

    /// Binary search: the number of indexes below `count` for which a test holds, given that they come first.
    let inline private countWhile (count: int) ([<InlineIfLambda>] holds: int -> bool) : int =
        let mutable low = 0
        let mutable high = count
        while low < high do
            let middle = (low + high) >>> 1
            if holds middle then low <- middle + 1 else high <- middle
        low

    /// The indexes of a longest increasing subsequence. Negative values are skipped.
    let private longestIncreasing (values: int[]) : int list =
        let ends, before = ResizeArray<int>(), Array.create values.Length -1
        for index in 0 .. values.Length - 1 do
            let value = values[index]
            if value >= 0 then
                let rises = ends.Count = 0 || values[ends[ends.Count - 1]] < value
                let length = if rises then ends.Count else countWhile ends.Count (fun at -> values[ends[at]] < value)
                if length > 0 then
                    before[index] <- ends[length - 1]
                if rises then ends.Add index else ends[length] <- index
        List.unfold
            (fun index -> if index < 0 then None else Some(index, before[index]))
            (if ends.Count = 0 then -1 else ends[ends.Count - 1])

    /// Whether every entry that differs has the same keys and position in both versions.
    let private inPlace (before: ListValue) (after: ListValue) (olds: int[]) (news: int[]) : bool =
        let keyless = Keys.count before.Node = 0
        let mutable same = ReadOnlySpan(olds).SequenceEqual(ReadOnlySpan news)
        let mutable index = 0
        while same && index < olds.Length do
            let one, other = before[olds[index]], after[olds[index]]
            same <- Lookup.same one other || keyless || Keys.same before.Node one other
            index <- index + 1
        same

    /// Pairs the entries of two versions of a list by their keys.
    let between (before: ListValue) (after: ListValue) : Pairing =
        let olds, news = before.Unshared after
        if inPlace before after olds news then
            {
                Olds = olds
                News = news
                Successors = news
                Origins = olds
                Moved = Array.zeroCreate news.Length
            }
        else
            let waiting = Dictionary<Datum, int>(olds.Length, byKeys before.Node)
            olds |> Array.iteri (fun index position -> waiting.TryAdd(before[position], index) |> ignore)
            let successors, origins = Array.create olds.Length -1, Array.create news.Length -1
            // Entries in shared chunks never count as moved. Another entry can stay only if the same number of them
            // come before it in both versions.
            let mayStay = Array.create news.Length -1
            for index in 0 .. news.Length - 1 do
                let mutable old = 0
                if waiting.Remove(after[news[index]], &old) then
                    successors[old] <- news[index]
                    origins[index] <- olds[old]
                    if olds[old] - old = news[index] - index then
                        mayStay[index] <- old
            let moved = origins |> Array.map (fun origin -> origin >= 0)
            for index in longestIncreasing mayStay do
                moved[index] <- false
            { Olds = olds; News = news; Successors = successors; Origins = origins; Moved = moved }

    /// The new position of any old entry, or -1 if it is gone.
    let follow (pairing: Pairing) (position: int) : int =
        match Array.BinarySearch(pairing.Olds, position) with
        | found when found >= 0 -> pairing.Successors[found]
        | missing ->
            // The entry is in a shared chunk, so it has the same rank among the shared entries in both versions.
            let rank = position - ~~~missing
            rank + countWhile pairing.News.Length (fun index -> pairing.News[index] - index <= rank)

    /// Visits the members of two versions of an object in schema order. An absent member or empty list is null.
    let inline members
        (before: ObjectValue)
        (after: ObjectValue)
        ([<InlineIfLambda>] visit: SchemaNode -> (Datum | null) -> (Datum | null) -> unit)
        : unit =
        let olds, news = before.Nodes, after.Nodes
        let mutable left = 0
        let mutable right = 0
        while left < olds.Length || right < news.Length do
            let order =
                if left = olds.Length then 1
                elif right = news.Length then -1
                else olds[left].Position - news[right].Position
            let node = if order <= 0 then olds[left] else news[right]
            let old: Datum | null = if order <= 0 && Lists.exists before.Values[left] then before.Values[left] else null
            let next: Datum | null =
                if order >= 0 && Lists.exists after.Values[right] then after.Values[right] else null
            if order <= 0 then
                left <- left + 1
            if order >= 0 then
                right <- right + 1
            if not (obj.ReferenceEquals(old, next)) then
                visit node old next
