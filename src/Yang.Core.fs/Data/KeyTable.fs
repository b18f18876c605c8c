namespace Yang.Core

open System.Collections.Generic

/// A hash table from keys to positions, built in bulk over entries that do not change.
[<Sealed>]
type internal KeyTable(list: SchemaNode, entries: Datum[]) =
    let hashes = Array.zeroCreate<int> entries.Length
    let shift = System.Numerics.BitOperations.LeadingZeroCount(uint32 (entries.Length + entries.Length / 2 + 1))
    // An open-addressing table of entry positions plus 1, so that 0 marks a free slot.
    let slots = Array.zeroCreate<int>(1 <<< (32 - shift))
    // By hash, the positions of the entries whose keys an earlier entry has. They are not in `slots`.
    let repeats = Dictionary<int, ResizeArray<int>>()
    // The first key of each entry. It saves `Has` three cache misses for each look-up.
    let firstKeys = lazy (entries |> Array.map (fun entry -> Keys.at list entry 0))
    /// The first slot to probe for a hash (Fibonacci hashing).
    let home (hash: int) = int ((uint32 hash * 2654435769u) >>> shift)

    do
        for index in 0 .. entries.Length - 1 do
            hashes[index] <- Keys.hashOf list entries[index]
        for index in 0 .. entries.Length - 1 do
            let hash = hashes[index]
            if hash <> 0 then
                let mutable slot = home hash
                while slots[slot] <> 0
                      && not (hashes[slots[slot] - 1] = hash && Keys.same list entries[slots[slot] - 1] entries[index]) do
                    slot <- (slot + 1) &&& (slots.Length - 1)
                if slots[slot] = 0 then
                    slots[slot] <- index + 1
                else
                    (Lookup.getOrAdd repeats hash ResizeArray).Add index

    /// The positions, ascending, of entries whose keys an earlier entry has.
    member _.Repeated: int[] = repeats.Values |> Seq.concat |> Seq.sort |> Array.ofSeq

    /// Whether an entry has this key. The list must have exactly one key.
    member _.Has(key: Scalar) : bool =
        let hash, keys = Keys.mix 0 key, firstKeys.Value
        let mutable slot = home hash
        while slots[slot] <> 0
              && not (hashes[slots[slot] - 1] = hash && key.Same(Unchecked.nonNull keys[slots[slot] - 1])) do
            slot <- (slot + 1) &&& (slots.Length - 1)
        slots[slot] <> 0

    /// The position of the first entry with these keys, or -1.
    member _.First(keys: Scalar[]) : int =
        let hash = Keys.hash keys
        let mutable slot = home hash
        while slots[slot] <> 0
              && not (hashes[slots[slot] - 1] = hash && Keys.matches list keys entries[slots[slot] - 1]) do
            slot <- (slot + 1) &&& (slots.Length - 1)
        slots[slot] - 1

    /// The positions of the entries whose keys have this hash.
    member _.Candidates(hash: int) : int list =
        let mutable found =
            if repeats.Count = 0 then [] else Lookup.find repeats hash |> Option.fold (fun _ -> List.ofSeq) []
        let mutable slot = home hash
        while slots[slot] <> 0 do
            if hashes[slots[slot] - 1] = hash then
                found <- slots[slot] - 1 :: found
            slot <- (slot + 1) &&& (slots.Length - 1)
        found
