namespace Yang.Core

open System
open System.Collections.Generic

/// Entries that follow each other in the text, and the offset just past the last.
[<NoEquality; NoComparison>]
type internal EntryRun = { Entries: Datum[]; Limit: int }

/// Reads the entries of a long list on all cores. It guesses where entries start by searching for `separator`, the
/// text that stood between two earlier entries, whose first `lead` bytes belong to the entry before. A run is used only
/// if the run before it ends exactly at its start, so a wrong guess only costs time. `read start stop` gives the
/// entries between two offsets, if that text is well formed.
[<Sealed>]
type internal ReadAhead
    (
        bytes: ReadOnlyMemory<byte>,
        separator: ReadOnlyMemory<byte>,
        lead: int,
        block: int,
        read: int -> int -> EntryRun option
    ) =
    let runs = Dictionary<int, EntryRun>()
    let mutable covered = 0
    // A wave is the text that is read ahead in one go. Each is twice as long as the last, which bounds the work that is
    // wasted past the end of the list.
    let mutable wave = block * Environment.ProcessorCount
    let mutable misses = 0

    /// The offset at which an entry ends in the next separator before `limit`, or else the limit.
    let guess (from: int) (limit: int) =
        match bytes.Span.Slice(from, limit - from).IndexOf separator.Span with
        | -1 -> limit
        | found -> from + found + lead

    let readWave (start: int) =
        let limit = int (min (int64 bytes.Length) (int64 start + int64 wave))
        // The plain sum could overflow near the end of a text of 2 GB.
        let endOfBlock (from: int) = from + min block (limit - from)
        let starts =
            [|
                start
                for cut in endOfBlock start .. block .. limit - 1 do
                    let next = endOfBlock cut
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
        wave <- min (wave * 2) (block * 32 * Environment.ProcessorCount)

    /// The bytes that one core takes at a time. A list is read ahead once it has proved longer than two of these.
    static member Block(tuning: Tuning) : int = tuning.Threshold(128 * 1024, 24)

    /// Runs `read` with an idle reader, or with a new one. A reader's caches then serve many runs.
    static member With
        (
            idle: Collections.Concurrent.ConcurrentStack<'Reader>,
            create: unit -> 'Reader,
            read: 'Reader -> EntryRun option
        ) : EntryRun option =
        let reader =
            match idle.TryPop() with
            | true, known -> known
            | _ -> create ()
        let run = read reader
        idle.Push reader
        run

    /// The entries that follow the entry which ends at this offset, if they have been read ahead.
    member _.After(offset: int) : EntryRun option =
        if offset >= covered && misses < 3 then
            readWave offset
        Lookup.find runs offset
