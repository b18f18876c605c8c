namespace Yang.Core

/// Two versions of a list in which some entries changed their order.
[<NoEquality; NoComparison>]
type internal Reordering =
    {
        Old: EntrySet
        New: EntrySet
        Pairing: Pairing
        /// The old positions of the entries that the edit explicitly moves. It is empty when two versions are compared
        /// without an edit.
        Named: int list
    }

/// Decides which entries of a reordered list need the right to update. Two versions alone do not tell whether an entry
/// moved or its neighbour did.
module internal AccessMoves =
    /// The old positions of the entries that are in both versions, in their new order.
    let private survivors (change: Reordering) : int[] =
        let origins = Array.create change.New.Count -1
        for origin in 0 .. change.Old.Count - 1 do
            match Pairings.follow change.Pairing origin with
            | -1 -> ()
            | position -> origins[position] <- origin
        origins |> Array.filter (fun origin -> origin >= 0)

    /// The old positions of the entries whose order relative to some other entry changed.
    let private displaced (order: int[]) : Set<int> =
        let greatestBefore, leastFrom = Array.scan max -1 order, Array.scanBack min order System.Int32.MaxValue
        order
        |> Seq.indexed
        |> Seq.filter (fun (rank, origin) -> greatestBefore[rank] > origin || leastFrom[rank] < origin)
        |> Seq.map snd
        |> Set.ofSeq

    /// The old positions of the entries to blame for a forbidden reordering: the user may not move them, and at least
    /// one was moved. It is empty if the edit explicitly moves only entries that the user may move, and moving such
    /// entries is enough to give the new order.
    let unexplained (mayMove: int -> bool) (change: Reordering) : int list =
        let pairing, order = change.Pairing, lazy survivors change
        let isDisplaced = lazy displaced order.Value
        let fewest = Seq.zip pairing.Origins pairing.Moved |> Seq.filter snd |> Seq.map fst
        match
            change.Named
            |> List.filter (fun origin -> not (mayMove origin) && isDisplaced.Value.Contains origin)
        with
        | [] when Seq.forall mayMove fewest -> []
        | [] ->
            order.Value
            |> Seq.filter (mayMove >> not)
            |> Seq.pairwise
            |> Seq.tryFind (fun (one, next) -> one > next)
            |> Option.fold (fun _ (one, next) -> [ one; next ]) []
        | named -> named
