namespace Yang.FsCheck

open global.FsCheck
open global.FsCheck.FSharp
open Yang.Core

/// Generators with their shrinkers, for `Prop.forAll`. Start from `config` or `instances`, and pipe into the others.
[<RequireQualifiedAccess>]
module YangArb =
    let private derive
        (what: string)
        (draw: Instance -> Gen<'T option>)
        (shrink: 'T -> 'T seq)
        (roots: Arbitrary<Instance>)
        : Arbitrary<'T> =
        Arb.fromGenShrink (roots.Generator |> Gen.bind draw |> YangGen.insist what, shrink)

    /// Valid documents, as `YangGen.instance` makes them. They stay valid as they shrink.
    let instances (options: SampleOptions) (model: Model) : Arbitrary<Instance> =
        Arb.fromGenShrink (YangGen.instance options model, YangShrink.instance)

    /// Valid configurations. They stay valid as they shrink.
    let config (model: Model) : Arbitrary<Instance> = Arb.fromGenShrink (YangGen.config model, YangShrink.instance)

    /// Valid configurations of about `size` nodes, whatever FsCheck's size is. They stay valid as they shrink.
    let configOfSize (size: int) (model: Model) : Arbitrary<Instance> =
        instances { SampleOptions.Default with Type = DocumentType.Config; Size = Some size } model

    /// Nodes of the generated documents that pass a test. They still pass it as the document shrinks.
    let nodesWhere (test: Instance -> bool) (roots: Arbitrary<Instance>) : Arbitrary<Instance> =
        derive "node that passes the test" (YangGen.nodeWhere test) (YangShrink.node >> Seq.filter test) roots

    /// Any nodes of the generated documents, the root included.
    let nodes (roots: Arbitrary<Instance>) : Arbitrary<Instance> = nodesWhere (fun _ -> true) roots

    /// The generated documents, each with an edit whose result may be invalid.
    let edits (roots: Arbitrary<Instance>) : Arbitrary<Edited> = derive "edit" YangGen.edit YangShrink.edited roots

    /// The generated documents, each with an edit whose result is valid.
    let validEdits (roots: Arbitrary<Instance>) : Arbitrary<Edited> =
        derive "valid edit" YangGen.validEdit YangShrink.edited roots

    /// The generated documents, each with exactly one fault of one of these kinds, or of any kind if none is named. The
    /// generator throws if the model allows no such fault.
    let faults (kinds: FaultKind list) (roots: Arbitrary<Instance>) : Arbitrary<Faulty> =
        derive (YangGen.describe kinds) (YangGen.fault kinds) YangShrink.faulty roots
