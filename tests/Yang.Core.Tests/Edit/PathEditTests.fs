/// Editing by path, on valid samples of the switch and of published models.
module Yang.Core.Tests.PathEditTests

open System
open Expecto
open Yang.Core
open Yang.Core.Tests.Versions

let rec private below (at: Instance) = Seq.append [ at ] (Seq.collect below (Instance.children at))
let private setTo (node: Instance) root = Instance.set (Instance.route node) (Instance.stored node) root |> get
let private find (node: Instance) root = Instance.find (Instance.route node) root |> get

/// The node without the containers, lists and anydata that hold no leaf.
let rec private pruned (at: Instance) : Value =
    let kept = Instance.children at |> Seq.filter (Instance.leaves >> Seq.isEmpty >> not)
    match Instance.value at with
    | Value.Object _ -> Value.Object [ for child in kept -> child.Name, pruned child ]
    | Value.Array _ -> Value.Array [ for child in kept -> pruned child ]
    | _ -> Instance.stored at

let private properties (name: string, samples: Instance list Lazy) =
    let withTwo title check =
        property title (runs 30) seeds (fun seed ->
            let random = Random seed
            check random (pick random samples.Value) (pick random samples.Value))
    testList
        name
        [
            test "setting each leaf on an empty document gives the sample" {
                for sample in samples.Value do
                    let empty = Script.empty sample.Model
                    let rebuilt = Instance.leaves sample |> Seq.fold (fun root leaf -> setTo leaf root) empty
                    let expected = Instance.update (pruned sample) empty |> get
                    Expect.isGreaterThan (Seq.length (Instance.leaves sample)) 10 "the sample has leaves"
                    Expect.equal (compact rebuilt) (compact expected) "the content"
            }
            withTwo "find after set gives the value" (fun random root donor ->
                for _ in 1..10 do
                    let node = pick random (below donor)
                    Expect.isTrue
                        (find node (setTo node root) |> Option.exists (Instance.contentEquals node))
                        $"{node}")
            withTwo "remove undoes a set of a new node" (fun random root donor ->
                let isNew (node: Instance) =
                    let parent =
                        Instance.tryUp node
                        |> Option.bind (fun up -> if node.Index.IsSome then Instance.tryUp up else Some up)
                    match parent |> Option.bind (fun up -> find up root) with
                    | Some existing ->
                        (find node root).IsNone
                        && Instance.children existing
                           |> Seq.forall (fun other -> (Content.conflictingChoice node.Schema other.Schema).IsNone)
                    | None -> false
                let candidates = below donor |> Seq.filter isNew |> Array.ofSeq
                Expect.isTrue (candidates.Length > 0 || donor = root) "another sample has new nodes"
                for node in candidates |> Array.randomShuffleWith random |> Array.truncate 10 do
                    let edited = setTo node root
                    Expect.isFalse (Instance.contentEquals root edited) "the set changed something"
                    Expect.equal
                        (compact (Instance.remove (Instance.route node) edited |> get))
                        (compact root)
                        $"{node}")
        ]

[<Tests>]
let tests = testList "editing by path" (List.map properties sampled)
