/// Seeded mutation fuzzing. An input that causes a new kind of message joins the pool from which later inputs are made.
module internal Yang.Stress.Fuzzer

open System
open System.Collections.Generic
open System.Diagnostics
open System.IO
open System.Text
open System.Text.RegularExpressions
open System.Threading
open Yang.Core
open Yang.Stress.Targets

[<NoEquality; NoComparison>]
type Find = { Input: byte[]; Failure: exn }

let private particulars: Regex = Regex("'.*'|\".*\"|\\d+|: .*", RegexOptions.Singleline)

/// The first line of the message with the place that raised it.
let private signatureOf (failure: exn) : string =
    let frame = (string failure.StackTrace).Split '\n' |> Array.tryFind _.Contains("Yang.")
    particulars.Replace(failure.Message.Split('\n')[0], "") + defaultArg frame ""

let private attempt (target: Target) (input: byte[]) : Result<Diagnostic list, exn> =
    try
        Ok(target.Run input)
    with failure ->
        Error failure

/// Shrinks a failing input by removing ever smaller pieces, as long as it fails in the same way.
let private minimise (target: Target) (announce: byte[] -> unit) (find: Find) : Find =
    let mutable best, width, tries = find, find.Input.Length / 2, 0
    while width > 0 do
        let mutable start = 0
        while start + width <= best.Input.Length && tries < 3000 do
            let shorter = Array.removeManyAt start width best.Input
            tries <- tries + 1
            announce shorter
            match attempt target shorter with
            | Error failure when signatureOf failure = signatureOf find.Failure ->
                best <- { Input = shorter; Failure = failure }
            | _ -> start <- start + width
        width <- width / 2
    best

/// An endless sequence with an item for each input: its failure, if it fails in a new way. `announce` is called with
/// each input before it runs.
let search (seed: int) (announce: byte[] -> unit) (target: Target) : Find option seq =
    let random, pool, seen = SeededRandom(int64 seed), ResizeArray(target.Seeds()), HashSet<string>()
    Seq.initInfinite (fun _ ->
        let input = Mutation.next random pool
        announce input
        match attempt target input with
        | Ok problems ->
            let kinds =
                problems
                |> List.truncate 20
                |> List.map (fun one -> one.Code + particulars.Replace(one.Message, ""))
            let isNew = not (List.filter seen.Add kinds).IsEmpty
            if input.Length < 20_000 && pool.Count < 2000 && (isNew || (problems.IsEmpty && random.Below 500 = 0)) then
                pool.Add(Encoding.UTF8.GetString input)
            None
        | Error failure when seen.Add(signatureOf failure) ->
            Some(minimise target announce { Input = input; Failure = failure })
        | Error _ -> None)

/// One target on a thread of its own. The running input is kept in a file, where it outlives a crash of the process.
type private Worker(target: Target, seed: int, duration: TimeSpan, folder: string) =
    let running = Path.Combine(folder, $"{target.Name}.running")
    let mutable startedAt = Environment.CpuUsage.TotalTime
    let mutable finds = 0

    let work () =
        let clock, inputs = Stopwatch.StartNew(), ref 0
        use file = File.OpenHandle(running, FileMode.Create, FileAccess.Write)
        let announce (input: byte[]) =
            RandomAccess.Write(file, ReadOnlySpan input, 0L)
            RandomAccess.SetLength(file, input.Length)
            startedAt <- Environment.CpuUsage.TotalTime
        for outcome in search seed announce target |> Seq.takeWhile (fun _ -> clock.Elapsed < duration) do
            inputs.Value <- inputs.Value + 1
            for find in Option.toList outcome do
                finds <- finds + 1
                let path = Path.Combine(folder, $"{target.Name}-{seed}-{inputs.Value}")
                File.WriteAllBytes(path, find.Input)
                File.WriteAllText(path + ".txt", string find.Failure)
                Console.WriteLine $"{path}: {find.Failure.Message.Split('\n')[0]}"
        file.Close()
        File.Delete running
        Console.WriteLine $"{target.Name}: {inputs.Value} inputs in {int clock.Elapsed.TotalSeconds} s, {finds} finds"

    member val Thread: Thread = Thread(work, IsBackground = true)
    member _.Finds: int = finds
    member _.Running: string = running
    /// Whether the current input has run for too long. Processor time is measured, so that a busy machine is not taken
    /// for a hang.
    member this.Hangs: bool =
        this.Thread.IsAlive && Environment.CpuUsage.TotalTime - startedAt > TimeSpan.FromSeconds 30.0

/// Fuzzes the targets, `jobs` at a time. False after a find; a hang ends the run.
let run (targets: Target list) (seed: int) (duration: TimeSpan) (jobs: int) (folder: string) : bool =
    Directory.CreateDirectory folder |> ignore
    let rec batches (waiting: Target list list) (clean: bool) =
        match waiting with
        | [] -> clean
        | batch :: rest ->
            let before = Environment.CpuUsage.TotalTime
            let workers = batch |> List.map (fun target -> Worker(target, seed, duration, folder))
            workers |> List.iter _.Thread.Start()
            while workers |> List.exists _.Thread.IsAlive && not (workers |> List.exists _.Hangs) do
                Thread.Sleep 200
            match workers |> List.tryFind _.Hangs with
            | Some stuck ->
                Console.WriteLine $"{stuck.Running}: this input hangs"
                false
            | None ->
                Console.WriteLine $"  processor time: {int (Environment.CpuUsage.TotalTime - before).TotalSeconds} s"
                batches rest (clean && workers |> List.forall (fun worker -> worker.Finds = 0))
    batches (List.chunkBySize jobs targets) true
