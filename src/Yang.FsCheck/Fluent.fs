namespace Yang.FsCheck

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open global.FsCheck
open global.FsCheck.FSharp
open Yang

/// The method of InstanceNode that an edit calls.
type EditKind =
    /// A new value for a leaf.
    | Update = 0
    /// A member that the object did not have.
    | Put = 1
    /// Content that is merged into an object.
    | Merge = 2
    /// Takes a node or an entry out.
    | Delete = 3
    /// A new entry just before another.
    | InsertBefore = 4
    /// A new entry just after another.
    | InsertAfter = 5
    /// Takes an entry to another index in its list.
    | Move = 6

/// A valid document, an edit of it, and what comes of that.
[<Sealed>]
type InstanceEdit internal (model: DataModel, inner: Edited) =
    member internal _.Inner: Edited = inner
    /// The root before the edit.
    member _.Before: InstanceNode = InstanceNode(model, inner.Before)
    /// The root after the edit.
    member _.After: InstanceNode = InstanceNode(model, inner.After)
    /// The way to the node that the edit is called on.
    member _.Route: InstanceRoute = InstanceRoute(model, inner.Edit.Route)

    /// What the edit does.
    member _.Kind: EditKind =
        match inner.Edit with
        | Edit.Update _ -> EditKind.Update
        | Edit.Put _ -> EditKind.Put
        | Edit.Merge _ -> EditKind.Merge
        | Edit.Delete _ -> EditKind.Delete
        | Edit.InsertBefore _ -> EditKind.InsertBefore
        | Edit.InsertAfter _ -> EditKind.InsertAfter
        | Edit.Move _ -> EditKind.Move

    /// The member's name for Put, and otherwise null.
    member _.Name: string | null =
        match inner.Edit with
        | Edit.Put(_, name, _) -> name
        | _ -> null

    /// The new content; for Move the index, and for Delete null.
    member _.Value: objnull =
        match inner.Edit with
        | Edit.Update(_, value)
        | Edit.Put(_, _, value)
        | Edit.Merge(_, value)
        | Edit.InsertBefore(_, value)
        | Edit.InsertAfter(_, value) -> Interop.Values.To value
        | Edit.Move(_, index) -> index
        | Edit.Delete _ -> null

    /// The root of any document after the same edit. It throws a YangException where the route leads to nothing.
    member _.ApplyTo(root: InstanceNode) : InstanceNode =
        InstanceNode(root.Model, Interop.Bridge.OrThrow(Edit.apply inner.Edit root.Inner))

    /// The edit and the document before it.
    override _.ToString() : string = inner.ToString()

/// A document in which validation finds exactly one error.
[<Sealed>]
type FaultyInstance internal (model: DataModel, inner: Faulty) =
    member internal _.Inner: Faulty = inner
    /// The root of the document.
    member _.Root: InstanceNode = InstanceNode(model, inner.Root)
    /// The rule that is broken.
    member _.Kind: FaultKind = inner.Kind
    /// The error, with its code and path.
    member _.Error: Diagnostic = (Diagnostic.All [ inner.Error ])[0]
    /// The error and the document.
    override _.ToString() : string = inner.ToString()

/// Generators with their shrinkers for C#. Start from ValidInstances, and chain the others.
[<Extension; AbstractClass; Sealed>]
type YangArbitraries =
    static member private Derive<'Inner, 'Outer>
        (
            roots: Arbitrary<InstanceNode>,
            what: string,
            draw: InstanceNode -> Gen<'Inner option>,
            wrap: DataModel * 'Inner -> 'Outer,
            shrink: 'Outer -> 'Outer seq
        ) : Arbitrary<'Outer> =
        let wrapped (root: InstanceNode) = draw root |> Gen.map (Option.map (fun inner -> wrap (root.Model, inner)))
        Arb.fromGenShrink (roots.Generator |> Gen.bind wrapped |> YangGen.insist what, shrink)

    static member private Edited
        (roots: Arbitrary<InstanceNode>, what: string, draw: Core.Instance -> Gen<Edited option>)
        : Arbitrary<InstanceEdit> =
        let shrink (case: InstanceEdit) =
            YangShrink.edited case.Inner |> Seq.map (fun inner -> InstanceEdit(case.Before.Model, inner))
        YangArbitraries.Derive(roots, what, (fun root -> draw root.Inner), InstanceEdit, shrink)

    /// Roots of valid documents, which stay valid as they shrink: configurations, or what the options ask for. Their
    /// seed is not used, and their size only if it is given; otherwise FsCheck's size is about the number of nodes.
    [<Extension>]
    static member ValidInstances
        (model: DataModel, [<Optional; DefaultParameterValue(null: SampleOptions | null)>] options: SampleOptions | null) : Arbitrary<
            InstanceNode
                                                                                                                             >
        =
        let given = options |> Option.ofObj |> Option.defaultValue (SampleOptions(Type = DocumentType.Config))
        let sample (seed: int) (size: int) =
            model.Sample(
                SampleOptions(
                    Seed = seed,
                    Size = given.Size.GetValueOrDefault size,
                    Type = given.Type,
                    Node = given.Node
                )
            )
        let shrink (root: InstanceNode) =
            YangShrink.instance root.Inner |> Seq.map (fun inner -> InstanceNode(model, inner))
        Arb.fromGenShrink (YangGen.fromSeeds sample, shrink)

    /// Nodes of those documents, the root included; with a test, those that pass it.
    [<Extension>]
    static member Nodes
        (
            roots: Arbitrary<InstanceNode>,
            [<Optional; DefaultParameterValue(null: Func<InstanceNode, bool> | null)>] test:
                Func<InstanceNode, bool> | null
        ) : Arbitrary<InstanceNode> =
        let passes (node: InstanceNode) = test |> Option.ofObj |> Option.forall (fun test -> test.Invoke node)
        let draw (root: InstanceNode) =
            YangGen.nodeWhere (fun inner -> passes (InstanceNode(root.Model, inner))) root.Inner
        let shrink (node: InstanceNode) =
            YangShrink.node node.Inner
            |> Seq.map (fun inner -> InstanceNode(node.Model, inner))
            |> Seq.filter passes
        YangArbitraries.Derive(roots, "node that passes the test", draw, InstanceNode, shrink)

    /// Those documents, each with an edit whose values are well typed and whose result may be invalid.
    [<Extension>]
    static member Edits(roots: Arbitrary<InstanceNode>) : Arbitrary<InstanceEdit> =
        YangArbitraries.Edited(roots, "edit", YangGen.edit)

    /// Those documents, each with an edit whose result is valid.
    [<Extension>]
    static member ValidEdits(roots: Arbitrary<InstanceNode>) : Arbitrary<InstanceEdit> =
        YangArbitraries.Edited(roots, "valid edit", YangGen.validEdit)

    /// Those documents, each with exactly one fault of one of these kinds, or of any kind if none is named.
    /// The generator throws if the model has no place for one.
    [<Extension>]
    static member WithFault
        (roots: Arbitrary<InstanceNode>, [<ParamArray>] kinds: FaultKind[])
        : Arbitrary<FaultyInstance> =
        let wanted = List.ofArray kinds
        let shrink (case: FaultyInstance) =
            YangShrink.faulty case.Inner |> Seq.map (fun inner -> FaultyInstance(case.Root.Model, inner))
        YangArbitraries.Derive(
            roots,
            YangGen.describe wanted,
            (fun root -> YangGen.fault wanted root.Inner),
            FaultyInstance,
            shrink
        )
