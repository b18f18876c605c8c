namespace Yang.Core

open System

[<Struct; NoEquality; NoComparison>]
type private CachedScalar = { Leaf: SchemaNode; Value: Scalar; Length: int; Context: int }

/// Gives the same scalar each time that a leaf has the same short text, which saves parsing and memory in a large
/// document. A context is a number for whatever else decides the value: its JSON form, or the XML prefixes in scope.
[<Sealed>]
type internal ScalarCache(bits: int) =
    [<Literal>]
    let Longest = 48
    // A direct-mapped cache. The text of each slot is in `texts`.
    let slots = Array.zeroCreate<CachedScalar>(1 <<< bits)
    let texts = GC.AllocateUninitializedArray<byte>(slots.Length * Longest)
    // For each leaf, how far its misses outweigh its hits. The values of a leaf that seldom repeats would only push the
    // others out, so most of them bypass the cache.
    let debts = Array.zeroCreate<int> 256

    /// The slot for a text, or -1 if it is not to be cached.
    member _.SlotOf(leaf: SchemaNode, text: ReadOnlySpan<byte>) : int =
        let debt = &debts[leaf.Id &&& 255]
        debt <- (if debt > slots.Length + 64 then slots.Length else debt + 1)
        if text.Length > Longest || debt > slots.Length then
            -1
        else
            int ((ByteScan.quickHash text + uint64 leaf.Id * 0xC2B2AE3D27D4EB4FUL) >>> (64 - bits))

    member _.Find(slot: int, leaf: SchemaNode, context: int, text: ReadOnlySpan<byte>) : Scalar | null =
        let known = &slots[slot]
        if
            Lookup.same known.Leaf leaf
            && known.Context = context
            && text.SequenceEqual(ReadOnlySpan(texts, slot * Longest, known.Length))
        then
            debts[leaf.Id &&& 255] <- max 0 (debts[leaf.Id &&& 255] - 8)
            known.Value
        else
            null

    member _.Add(slot: int, leaf: SchemaNode, context: int, text: ReadOnlySpan<byte>, value: Scalar) : unit =
        slots[slot] <- { Leaf = leaf; Value = value; Length = text.Length; Context = context }
        text.CopyTo(texts.AsSpan(slot * Longest))
