namespace Yang.Core

/// The tuned parts that fall back on a plain twin without any sign. Tests count their runs, to know what they compared.
type internal FastPath =
    | OrdinaryJsonEntry = 0
    | Utf8XmlDocument = 1
    | XmlEntryReadAhead = 2
    | ReusedCursor = 3
    | ParallelOutputBlock = 4
    | ReferrerIndex = 5

/// Counts the runs of fast paths. Only tests make one.
[<Sealed>]
type internal FastPathCounts() =
    let counts = Array.zeroCreate<int> 6
    member _.Add(path: FastPath) : unit = System.Threading.Interlocked.Increment &counts[int path] |> ignore
    member _.Item
        with get (path: FastPath): int = counts[int path]

/// Whether work takes the fast paths or their plain twins. It is always `Fast` outside the tests.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Tuning =
    | Fast
    | Plain
    /// Like `Fast`, and counts the runs of each fast path. It also takes those paths for small inputs.
    | Counted of FastPathCounts

    /// The size from which a fast path is worth its cost: `usual`, or `least` in a test.
    member this.Threshold(usual: int, least: int) : int = if this.IsCounted then least else usual

    member this.Note(path: FastPath) : unit =
        match this with
        | Counted counts -> counts.Add path
        | _ -> ()
