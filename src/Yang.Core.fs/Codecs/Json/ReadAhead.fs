namespace Yang.Core

open System
open System.Collections.Generic

/// Entries that follow each other in the text, and the offset just past the last.
[<NoEquality; NoComparison>]
type internal EntryRun = { Entries: Datum[]; Limit: int }

/// Reads the entries of a long JSON list on all cores. It guesses where entries start, by the text that was between
/// two of them, and a run is used only if the reading before it ends just there. So a wrong guess costs time, no more.
/// `read` takes the offset just past an entry and one to stop at, and gives the entries from there, if they are sound.
[<Sealed>]
type internal ReadAhead
    (bytes: ReadOnlyMemory<byte>, separator: ReadOnlyMemory<byte>, read: int -> int -> EntryRun option) =
    let runs = Dictionary<int, EntryRun>()
    let mutable covered = 0
    // Each wave is twice the last, so that what is read past the end of the list stays in proportion.
    let mutable wave = ReadAhead.Block * Environment.ProcessorCount
    let mutable misses = 0

    /// The offset just past the `}` that starts the next separator before `limit`, or else the limit.
    let guess (from: int) (limit: int) =
        match bytes.Span.Slice(from, limit - from).IndexOf separator.Span with
        | -1 -> limit
        | found -> from + found + 1

    let readWave (start: int) =
        let limit = int (min (int64 bytes.Length) (int64 start + int64 wave))
        let starts =
            [|
                start
                for cut in start + ReadAhead.Block .. ReadAhead.Block .. limit - 1 do
                    let next = min limit (cut + ReadAhead.Block)
                    yield! [ guess cut next ] |> List.filter ((<>) next)
            |]
        let found =
            Array.init starts.Length id
            |> Cores.map (fun index ->
                read starts[index] (if index + 1 < starts.Length then starts[index + 1] else limit))
        runs.Clear()
        Array.iter2 (fun start run -> Option.iter (fun run -> runs[start] <- run) run) starts found
        misses <- if runs.Count * 2 <= starts.Length then misses + 1 else 0
        covered <- limit
        wave <- min (wave * 2) (ReadAhead.Block * 32 * Environment.ProcessorCount)

    /// The bytes that one core takes at a time. A list is read ahead once it has proved longer than two of these.
    static member Block: int = 128 * 1024

    /// The entries that come next after the one that ends at this offset, if they have been read.
    member _.After(offset: int) : EntryRun option =
        if offset >= covered && misses < 3 then
            readWave offset
        Lookup.find runs offset
