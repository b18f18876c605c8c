/// Parallel loops that behave like sequential ones: results are in order, and the first item's exception wins.
module internal Yang.Core.Cores

open System
open System.Runtime.ExceptionServices
open System.Threading
open System.Threading.Tasks

let map (work: 'T -> 'U) (items: 'T[]) : 'U[] =
    if items.Length < 2 || Environment.ProcessorCount = 1 then
        Array.map work items
    else
        let results = Array.zeroCreate<'U> items.Length
        let failures = Array.create<exn option> items.Length None
        let next = ref -1
        let failed = ref false
        // Items are claimed in order, so every item before a failed one still runs.
        let drain () =
            let mutable index = Interlocked.Increment &next.contents
            while index < items.Length do
                try
                    results[index] <- work items[index]
                with failure ->
                    failures[index] <- Some failure
                    failed.Value <- true
                index <- if failed.Value then items.Length else Interlocked.Increment &next.contents
        Parallel.For(0, min items.Length Environment.ProcessorCount, (fun (_: int) -> drain ())) |> ignore
        failures |> Array.tryPick id |> Option.iter (fun failure -> ExceptionDispatchInfo.Throw failure)
        results

let iter (work: 'T -> unit) (items: 'T[]) : unit = map work items |> ignore
