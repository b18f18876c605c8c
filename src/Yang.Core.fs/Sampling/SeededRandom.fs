namespace Yang.Core

/// Seeded randomness that is the same on every platform and runtime (SplitMix64).
[<Sealed>]
type internal SeededRandom(seed: int64) =
    let mutable state = uint64 seed

    member _.Next() : uint64 =
        state <- state + 0x9E3779B97F4A7C15UL
        let first = (state ^^^ (state >>> 30)) * 0xBF58476D1CE4E5B9UL
        let second = (first ^^^ (first >>> 27)) * 0x94D049BB133111EBUL
        second ^^^ (second >>> 31)

    /// A number from 0 to `limit - 1`.
    member this.Below(limit: int) : int = int (this.Next() % uint64 (max 1 limit))
    member this.Percent(percent: int) : bool = this.Below 100 < percent
    member this.Pick(items: 'T[]) : 'T = items[this.Below items.Length]

    member this.Shuffled(items: 'T seq) : 'T[] =
        let all = Array.ofSeq items
        for index in all.Length - 1 .. -1 .. 1 do
            let other, kept = this.Below(index + 1), all[index]
            all[index] <- all[other]
            all[other] <- kept
        all

    /// Up to `most` consecutive indexes below `count`, starting at a random one and wrapping around.
    member this.Indexes(count: int, most: int) : int[] =
        let first = this.Below count
        Array.init (min count most) (fun step -> (first + step) % count)
