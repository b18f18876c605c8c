namespace Yang.FsCheck

open System
open global.FsCheck
open global.FsCheck.FSharp
open Yang.Core

/// Generators of YANG data. FsCheck's size is about the number of nodes.
[<RequireQualifiedAccess>]
module YangGen =
    let private seeds: Gen<int> = Gen.choose (0, Int32.MaxValue - 1)
    let private seeded (draw: SeededRandom -> 'T) : Gen<'T> =
        seeds |> Gen.map (fun seed -> draw (SeededRandom(int64 seed)))

    /// Retries a generator with growing sizes until it gives a value, and throws after 50 tries.
    let internal insist (what: string) (generator: Gen<'T option>) : Gen<'T> =
        let rec attempt (count: int) (size: int) =
            if count = 50 then
                invalidOp $"No {what} was found in {count} documents."
            Gen.resize (size + count) generator
            |> Gen.bind (function
                | Some found -> Gen.constant found
                | None -> attempt (count + 1) size)
        Gen.sized (attempt 0)

    let internal fromSeeds (sample: int -> int -> 'T) : Gen<'T> =
        Gen.sized (fun size -> seeds |> Gen.map (fun seed -> sample seed size))

    /// Roots of valid documents of the options' type and node. The options' seed is ignored, and FsCheck's size is used
    /// unless they give one. If no valid document is found, the generator throws with the constraint that it could not
    /// meet.
    let instance (options: SampleOptions) (model: Model) : Gen<Instance> =
        fromSeeds (fun seed size ->
            Sample.generate
                { options with Seed = seed; Size = Some(defaultArg options.Size size); WithDatastore = false }
                model
            |> Diagnostic.orFail)

    /// Roots of valid configurations.
    let config (model: Model) : Gen<Instance> = instance { SampleOptions.Default with Type = DocumentType.Config } model

    let rec private below (at: Instance) : Instance seq = Seq.append [ at ] (Seq.collect below (Instance.children at))

    /// The node itself or any below it: containers, lists, their entries and leaves.
    let node (focus: Instance) : Gen<Instance> = Gen.elements (Array.ofSeq (below focus))

    /// A node at or below this one that passes a test. None if there is no such node.
    let nodeWhere (test: Instance -> bool) (focus: Instance) : Gen<Instance option> =
        match below focus |> Seq.filter test |> Array.ofSeq with
        | [||] -> Gen.constant None
        | found -> Gen.elements found |> Gen.map Some

    /// An edit of a valid document, with well-typed values; its result may break a constraint. None if none was found.
    let edit (root: Instance) : Gen<Edited option> =
        seeded (fun random -> Edits.draw random (fun _ -> true) (Instance.top root))

    /// An edit of a valid document whose result is valid. None if none was found.
    let validEdit (root: Instance) : Gen<Edited option> =
        seeded (fun random -> Edits.draw random (Instance.validate >> _.IsValid) (Instance.top root))

    /// A valid document with one fault of one of these kinds, or of any kind if none is named. Nodes may be added to
    /// carry it. None if none was found.
    let fault (kinds: FaultKind list) (root: Instance) : Gen<Faulty option> =
        seeded (fun random ->
            Faults.inject random (if kinds.IsEmpty then Faults.kinds else Array.ofList kinds) (Instance.top root))

    let internal describe (kinds: FaultKind list) : string =
        if kinds.IsEmpty then "place for a fault" else "place for the fault " + String.Join(" or ", kinds)
