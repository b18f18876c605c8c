namespace Yang.FsCheck

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open global.FsCheck
open global.FsCheck.FSharp
open Yang

/// The kind of an edit, named after the method of InstanceNode that it calls.
type EditKind =
    /// Sets a new value for a leaf.
    | Update = 0
    /// Adds a member that the object did not have.
    | Put = 1
    /// Merges content into an object.
    | Merge = 2
    /// Deletes a node or a list entry.
    | Delete = 3
    /// Inserts a new entry immediately before another.
    | InsertBefore = 4
    /// Inserts a new entry immediately after another.
    | InsertAfter = 5
    /// Moves an entry to another index in its list.
    | Move = 6

/// A generated test case: a valid document, an edit of it, and the edited document.
[<Sealed>]
type InstanceEdit internal (model: DataModel, inner: Edited) =
    member internal _.Inner: Edited = inner
    /// Gets the root of the document before the edit.
    member _.Before: InstanceNode = InstanceNode(model, inner.Before)
    /// Gets the root of the document after the edit.
    member _.After: InstanceNode = InstanceNode(model, inner.After)
    /// Gets the route to the node that the edit is applied to.
    member _.Route: InstanceRoute = InstanceRoute(model, inner.Edit.Route)

    /// Gets the kind of edit.
    member _.Kind: EditKind =
        match inner.Edit with
        | Edit.Update _ -> EditKind.Update
        | Edit.Put _ -> EditKind.Put
        | Edit.Merge _ -> EditKind.Merge
        | Edit.Delete _ -> EditKind.Delete
        | Edit.InsertBefore _ -> EditKind.InsertBefore
        | Edit.InsertAfter _ -> EditKind.InsertAfter
        | Edit.Move _ -> EditKind.Move

    /// Gets the name of the member that a Put adds, or null for any other kind.
    member _.Name: string | null =
        match inner.Edit with
        | Edit.Put(_, name, _) -> name
        | _ -> null

    /// Gets the new content. For a Move it is the new index, and for a Delete it is null.
    member _.Value: objnull =
        match inner.Edit with
        | Edit.Update(_, value)
        | Edit.Put(_, _, value)
        | Edit.Merge(_, value)
        | Edit.InsertBefore(_, value)
        | Edit.InsertAfter(_, value) -> Interop.Values.To value
        | Edit.Move(_, index) -> index
        | Edit.Delete _ -> null

    /// <summary>Applies the same edit to another document.</summary>
    /// <param name="root">The root of the document to edit.</param>
    /// <returns>The root of the edited document.</returns>
    /// <exception cref="T:System.ArgumentNullException"><paramref name="root"/> is null.</exception>
    /// <exception cref="T:Yang.YangException">
    /// The document has no node at the route (<c>no-such-instance</c>), or the edit does not fit that node.
    /// </exception>
    member _.ApplyTo(root: InstanceNode) : InstanceNode =
        ArgumentNullException.ThrowIfNull(root, nameof root)
        InstanceNode(root.Model, Interop.Bridge.OrThrow(Edit.apply inner.Edit root.Inner))

    /// <summary>Describes the test case, as FsCheck prints it for a failed property.</summary>
    /// <returns>A text with the edit and the document before it.</returns>
    override _.ToString() : string = inner.ToString()

/// A generated test case: a document in which validation finds exactly one error.
[<Sealed>]
type FaultyInstance internal (model: DataModel, inner: Faulty) =
    member internal _.Inner: Faulty = inner
    /// Gets the root of the invalid document.
    member _.Root: InstanceNode = InstanceNode(model, inner.Root)
    /// Gets the kind of rule that the document breaks.
    member _.Kind: FaultKind = inner.Kind
    /// Gets the error that validation reports, with its code and path.
    member _.Error: Diagnostic = (Diagnostic.All [ inner.Error ])[0]

    /// <summary>Describes the test case, as FsCheck prints it for a failed property.</summary>
    /// <returns>A text with the error and the document.</returns>
    override _.ToString() : string = inner.ToString()

/// FsCheck generators and shrinkers for C#. Start from ValidInstances, and chain the other methods to it.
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
        ArgumentNullException.ThrowIfNull(roots, nameof roots)
        let wrapped (root: InstanceNode) = draw root |> Gen.map (Option.map (fun inner -> wrap (root.Model, inner)))
        Arb.fromGenShrink (roots.Generator |> Gen.bind wrapped |> YangGen.insist what, shrink)

    static member private Edited
        (roots: Arbitrary<InstanceNode>, what: string, draw: Core.Instance -> Gen<Edited option>)
        : Arbitrary<InstanceEdit> =
        let shrink (case: InstanceEdit) =
            YangShrink.edited case.Inner |> Seq.map (fun inner -> InstanceEdit(case.Before.Model, inner))
        YangArbitraries.Derive(roots, what, (fun root -> draw root.Inner), InstanceEdit, shrink)

    /// <summary>Generates valid documents, which stay valid as they shrink.</summary>
    /// <param name="model">The model of the documents.</param>
    /// <param name="options">
    /// The type and subtree of the documents, or null for whole configurations. The seed is not used. Unless the
    /// options have a size, FsCheck's size is the approximate number of nodes. Note that new options have the type
    /// Data, so to change only the size of configurations, use the overload that takes a size.
    /// </param>
    /// <returns>
    /// An arbitrary of document roots. Its generator throws a YangException (<c>unsatisfiable</c>) if it finds no
    /// valid document.
    /// </returns>
    /// <exception cref="T:System.ArgumentNullException"><paramref name="model"/> is null.</exception>
    [<Extension>]
    static member ValidInstances
        (model: DataModel, [<Optional; DefaultParameterValue(null: SampleOptions | null)>] options: SampleOptions | null) : Arbitrary<
            InstanceNode
                                                                                                                             >
        =
        ArgumentNullException.ThrowIfNull(model, nameof model)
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

    /// <summary>Generates valid configurations of a given size, which stay valid as they shrink.</summary>
    /// <param name="model">The model of the documents.</param>
    /// <param name="size">The approximate number of nodes, which is used in place of FsCheck's size.</param>
    /// <returns>
    /// An arbitrary of document roots. Its generator throws a YangException (<c>unsatisfiable</c>) if it finds no
    /// valid document.
    /// </returns>
    /// <exception cref="T:System.ArgumentNullException"><paramref name="model"/> is null.</exception>
    [<Extension; OverloadResolutionPriority(-1)>]
    static member ValidInstances(model: DataModel, size: int) : Arbitrary<InstanceNode> =
        // The low priority keeps `ValidInstances(new() { ... })` from being ambiguous in C#.
        YangArbitraries.ValidInstances(model, SampleOptions(Type = DocumentType.Config, Size = size))

    /// <summary>Generates nodes of the documents, including their roots.</summary>
    /// <param name="roots">The valid documents, usually from ValidInstances.</param>
    /// <param name="test">A condition that each node must meet, or null to accept any node.</param>
    /// <returns>
    /// An arbitrary whose generator throws an InvalidOperationException if it finds no such node
    /// in 50 documents.
    /// </returns>
    /// <exception cref="T:System.ArgumentNullException"><paramref name="roots"/> is null.</exception>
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

    /// <summary>Generates edits of the documents. The values are well typed, but the result may be invalid.</summary>
    /// <param name="roots">The valid documents, usually from ValidInstances.</param>
    /// <returns>
    /// An arbitrary whose generator throws an InvalidOperationException if it finds no edit
    /// in 50 documents.
    /// </returns>
    /// <exception cref="T:System.ArgumentNullException"><paramref name="roots"/> is null.</exception>
    [<Extension>]
    static member Edits(roots: Arbitrary<InstanceNode>) : Arbitrary<InstanceEdit> =
        YangArbitraries.Edited(roots, "edit", YangGen.edit)

    /// <summary>Generates edits of the documents whose results are valid.</summary>
    /// <param name="roots">The valid documents, usually from ValidInstances.</param>
    /// <returns>
    /// An arbitrary whose generator throws an InvalidOperationException if it finds no valid edit
    /// in 50 documents.
    /// </returns>
    /// <exception cref="T:System.ArgumentNullException"><paramref name="roots"/> is null.</exception>
    [<Extension>]
    static member ValidEdits(roots: Arbitrary<InstanceNode>) : Arbitrary<InstanceEdit> =
        YangArbitraries.Edited(roots, "valid edit", YangGen.validEdit)

    /// <summary>Generates invalid documents that each have exactly one error.</summary>
    /// <param name="roots">The valid documents, usually from ValidInstances.</param>
    /// <param name="kinds">The kinds of error to choose from. If there are none, any kind is used.</param>
    /// <returns>
    /// An arbitrary whose generator throws an InvalidOperationException if it finds no place for such an error
    /// in 50 documents.
    /// </returns>
    /// <exception cref="T:System.ArgumentNullException">
    /// <paramref name="roots"/> or <paramref name="kinds"/> is null.
    /// </exception>
    [<Extension>]
    static member WithFault
        (roots: Arbitrary<InstanceNode>, [<ParamArray>] kinds: FaultKind[])
        : Arbitrary<FaultyInstance> =
        ArgumentNullException.ThrowIfNull(kinds, nameof kinds)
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
