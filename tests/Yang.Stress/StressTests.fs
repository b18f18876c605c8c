/// The short forms of the long runs.
module Yang.Stress.StressTests

open System.IO
open Expecto
open Yang.Core

let private finds (count: int) (target: Targets.Target) =
    Fuzzer.search 1 ignore target |> Seq.take count |> Seq.choose id |> List.ofSeq

let private withYanglint (work: unit -> unit) =
    if Yanglint.IsInstalled then work () else skiptest "yanglint is not installed"

[<Tests>]
let tests =
    testList
        "stress"
        [
            for target in Targets.all do
                test $"fuzzing {target.Name} finds nothing" {
                    for find in finds 500 target do
                        failtest $"{find.Failure}\non: {System.Text.Encoding.UTF8.GetString find.Input}"
                }
            test "comparing with the twins takes each fast path of reading and writing" {
                for target in Targets.all |> List.filter _.Name.EndsWith("-twin") do
                    for seed in target.Seeds() do
                        target.Run(System.Text.Encoding.UTF8.GetBytes seed) |> ignore
                for path in
                    [
                        FastPath.OrdinaryJsonEntry
                        FastPath.Utf8XmlDocument
                        FastPath.XmlEntryReadAhead
                        FastPath.ParallelOutputBlock
                    ] do
                    Expect.isGreaterThan Twins.counts[path] 10 (string path)
            }
            test "the fuzzer finds a planted fault, and cuts its input down" {
                let run (input: byte[]) = if Array.contains '%'B input then failwith "planted" else []
                let found = finds 2000 { Name = "planted"; Seeds = (fun () -> [ "a few plain words" ]); Run = run }
                Expect.equal (List.map (fun (find: Fuzzer.Find) -> find.Input) found) [ "%"B ] "one find"
            }
            test "yanglint agrees on the project's modules, but for the known differences" {
                withYanglint (fun () ->
                    let folder = Directory.CreateTempSubdirectory "yang-test-"
                    try
                        let tally = Differential.compare Corpus.own 1 10 folder.FullName
                        Expect.isEmpty [ for stem in tally.Saved -> File.ReadAllText(stem + ".txt") ] "no disagreement"
                        Expect.isGreaterThan
                            (min tally.Counts["verdicts: valid"] tally.Counts["verdicts: invalid"])
                            100
                            "both verdicts"
                    finally
                        folder.Delete true)
            }
            test "a disagreement with yanglint is seen" {
                withYanglint (fun () ->
                    use peer = new Yanglint(Own.folders, Own.model)
                    let root =
                        Document.parse Own.model """{"switch:system": {"hostname": "a", "uptime": "0x1"}}"""
                        |> Diagnostic.orFail
                    let _, found = Comparison.judge peer None DataFormat.Json root
                    Expect.equal
                        (List.map KnownDifferences.explain found)
                        [ Some "hexadecimal integers" ]
                        "it takes what we refuse")
            }
            test "the project's modules can be sampled" {
                withYanglint (fun () ->
                    let outcomes =
                        List.choose
                            (Survey.ofSubject { SampleOptions.Default with Type = DocumentType.Config })
                            Corpus.own
                    Expect.equal
                        (List.distinct outcomes)
                        [ Survey.Outcome.Sampled(true, true) ]
                        "with their own nodes, and accepted by both")
            }
        ]
