namespace Yang.FsCheck

open System.Threading
open Yang.Core

/// Changes an existing document with the sampler's builder, to make edits and faults.
[<Sealed>]
type internal DraftEditor(root: Instance, random: SeededRandom) =
    let model, kind = root.Model, root.DocumentType
    let draft = Draft(model, random, CancellationToken.None)
    let generator = ValueGenerator(model, random, false)

    let admits (node: SchemaNode) : bool =
        if kind.IsOperation then
            not node.Tree.IsDatastore
        else
            node.Tree.IsDatastore && (node.IsConfig || not kind.IsConfigOnly)

    let builder = Builder(draft, generator, admits, IsConservative = true)

    do draft.Root <- root.Datum :?> ObjectValue

    member _.Random: SeededRandom = random
    member _.Draft: Draft = draft
    member _.ValueGenerator: ValueGenerator = generator
    member _.Builder: Builder = builder
    member _.Document: Instance = Zipper.ofRoot root.Context draft.Root
    member _.Put(place: Place, value: Datum | null) : unit =
        draft.Root <- if place.IsEmpty then nonNull value :?> ObjectValue else Places.put place value draft.Root

    /// Undoes all changes.
    member this.Reset() : unit =
        draft.Root <- root.Datum :?> ObjectValue
        draft.Pending <- []
        draft.Unpin()

    /// The node and all its stored descendants.
    static member Below(at: Cursor) : Cursor seq =
        seq {
            at
            for one in Objects.membersOf at.Value do
                for inner in NodeSets.toSeq (AccessibleTree.stored at one.Node one.Value) do
                    yield! DraftEditor.Below inner
        }

    /// The nodes that may be changed. The ancestors of an action or notification are left out.
    member _.Sites: Cursor[] = DraftEditor.Below draft.Top |> Seq.filter (fun at -> admits at.Node) |> Array.ofSeq

    /// Adds an instance of the node with all that it needs, and gives its place.
    member _.Add(parent: Place, node: SchemaNode) : Place option =
        let place = Places.entry parent node (draft.Instances(parent, node))
        if draft.AttemptWithin(150, fun () -> builder.Add(parent, node) && builder.CompletePending []) then
            Some place
        else
            None

    /// Like `Add`, with a few optional nodes inside.
    member this.AddGrown(parent: Place, node: SchemaNode) : Place option =
        let added = this.Add(parent, node)
        added |> Option.iter (fun place -> OptionalNodes(draft, builder).Grow(place, 1 + random.Below 4))
        added

    /// The place of an instance of the schema node. It picks a random entry of each list on the way, and adds what is
    /// missing.
    member this.Follow(node: SchemaNode) : Place option =
        let step (parent: Place) (next: SchemaNode) =
            match draft.Instances(parent, next) with
            | 0 when next.IsMessage -> None
            | 0 -> this.Add(parent, next)
            | count -> Some(Places.entry parent next (random.Below count))
        Nodes.chain model.Schema node
        |> List.fold (fun reached next -> reached |> Option.bind (fun parent -> step parent next)) (Some [])

    /// A well-typed instance that may break any constraint. It is never an empty non-presence container.
    member this.Unconstrained(node: SchemaNode) : Datum option =
        if node.IsTerminal then
            generator.OfMemberType(node, random.Pick node.DataType.MemberTypes, false)
            |> Option.map (fun value -> value :> Datum)
        elif node.IsAny then
            Some(AnyValue.Empty node)
        else
            let fill (target: ObjectValue option) (inner: SchemaNode) =
                (target, this.Unconstrained inner)
                ||> Option.map2 (fun target value -> Places.put (Places.entry [] inner 0) value target)
            let content =
                node.Members |> Array.filter (fun inner -> inner.IsConfig = node.IsConfig && not inner.IsMessage)
            (if node.IsNonPresenceContainer then
                 random.Shuffled content |> Array.tryPick (fill (Some Objects.empty))
             else
                 Array.fold fill (Some Objects.empty) node.Keys)
            |> Option.map (fun value -> value :> Datum)
