/// Yang.FsCheck, on the project's own modules, which have a place for every fault.
module Yang.Stress.GeneratorTests

open System
open Expecto
open global.FsCheck
open global.FsCheck.FSharp
open Yang.Core
open Yang.FsCheck

let private configs = YangArb.config Own.model
let private draw (count: int) (cases: Arbitrary<'T>) = Gen.sampleWithSeed (Rnd 1UL) 40 count cases.Generator
let private isValid (focus: Instance) = (Instance.validate (Instance.top focus)).IsValid

/// The cases on the way to the smallest one that passes the test, the smallest first.
let private descend (cases: Arbitrary<'T>) (test: 'T -> bool) (start: 'T) : 'T list =
    let rec from (way: 'T list) =
        Expect.isLessThan way.Length 2000 "shrinking ends"
        cases.Shrinker way.Head |> Seq.tryFind test |> Option.fold (fun _ next -> from (next :: way)) way
    from [ start ]

[<Tests>]
let tests =
    testList
        "generators"
        [
            for kind in Enum.GetValues<FaultKind>() do
                test $"the fault {kind} is the only one, in the text too and once it is shrunk" {
                    let cases = YangArb.faults [ kind ] configs
                    let drawn = draw 8 cases
                    let smallest = (descend cases (fun _ -> true) drawn[0]).Head
                    Expect.isLessThan (Seq.length (Own.nodes smallest.Root)) 60 (string smallest)
                    for case in Array.append [| smallest |] drawn do
                        for format in
                            (if kind = FaultKind.UnknownMember then
                                 [ DataFormat.Json ]
                             else
                                 [ DataFormat.Json; DataFormat.Xml ]) do
                            let read =
                                Document.parseWith
                                    Own.model
                                    { ReadOptions.Default with Type = DocumentType.Config }
                                    (Document.print format true case.Root)
                            Expect.equal
                                ((Instance.validate (Diagnostic.orFail read)).Errors |> List.map _.Code)
                                [ Faults.codeOf kind ]
                                (string case)
                }
            test "a model with no place for a fault says so" {
                let model =
                    Model.fromTexts
                        LoadOptions.Default
                        [ "module m { namespace urn:m; prefix m; leaf a { type string; } }" ]
                let cases = YangArb.config (Diagnostic.orFail model) |> YangArb.faults [ FaultKind.MustViolation ]
                Expect.throwsC (fun () -> draw 1 cases |> ignore) (fun failure ->
                    Expect.stringContains failure.Message "MustViolation" "the kind")
            }
            test "an instance stays valid as it shrinks to what is mandatory" {
                for root in draw 5 configs do
                    let way = descend configs (fun _ -> true) root
                    Expect.all way isValid "valid"
                    Expect.equal
                        (Document.print DataFormat.Json false way.Head)
                        """{"switch:system":{"hostname":"a"}}"""
                        "the smallest"
            }
            test "a node keeps its route as its document shrinks" {
                let cases = configs |> YangArb.nodesWhere (fun node -> node.Schema.Name = "kind")
                for node in draw 3 cases do
                    let way = descend cases (fun _ -> true) node
                    Expect.isGreaterThan way.Length 1 "it shrinks"
                    Expect.all way (fun one -> isValid one && Instance.route one = Instance.route node) "the same node"
            }
            test "every kind of edit is drawn, and some break a constraint" {
                let drawn = draw 300 (YangArb.edits configs)
                Expect.hasLength (drawn |> Array.distinctBy (fun case -> case.Edit.GetType())) 7 "the kinds"
                Expect.exists drawn (fun case -> not (isValid case.After)) "an invalid result"
            }
            test "a valid edit stays valid as it shrinks" {
                let cases = YangArb.validEdits configs
                for case in draw 10 cases do
                    Expect.all
                        (descend cases (fun _ -> true) case)
                        (fun one -> isValid one.Before && isValid one.After)
                        "valid"
            }
            test "the parameters of operations are edited, and their addresses are not" {
                let roots = YangArb.instances { SampleOptions.Default with Type = DocumentType.Rpc } Own.model
                for case in draw 30 (YangArb.edits roots) do
                    Expect.isFalse case.Edit.Route.Target.Value.Tree.IsDatastore (string case)
            }
        ]
