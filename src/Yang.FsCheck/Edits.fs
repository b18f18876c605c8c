namespace Yang.FsCheck

open Yang.Core

/// One call of an editing function, as data. Its route leads from the root to the node that it is called on.
[<RequireQualifiedAccess>]
type Edit =
    /// A new value for a leaf.
    | Update of leaf: Route * value: Value
    /// A member that the object did not have.
    | Put of parent: Route * name: string * value: Value
    /// Content that is merged into an object.
    | Merge of target: Route * value: Value
    /// Takes a node or an entry out.
    | Delete of target: Route
    /// A new entry just before this one.
    | InsertBefore of entry: Route * value: Value
    /// A new entry just after this one.
    | InsertAfter of entry: Route * value: Value
    /// Takes an entry to another index in its list.
    | Move of entry: Route * index: int

    /// The way to the node that the edit is called on.
    member this.Route: Route =
        match this with
        | Update(route, _)
        | Put(route, _, _)
        | Merge(route, _)
        | Delete route
        | InsertBefore(route, _)
        | InsertAfter(route, _)
        | Move(route, _) -> route

/// Applies edits.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Edit =
    /// The root after the edit. It fails where the route leads to nothing.
    let apply (edit: Edit) (root: Instance) : Result<Instance, Diagnostic list> =
        let change =
            match edit with
            | Edit.Update(_, value) -> Instance.update value
            | Edit.Put(_, name, value) -> Instance.put name value
            | Edit.Merge(_, value) -> Instance.merge value
            | Edit.Delete _ -> Instance.delete
            | Edit.InsertBefore(_, value) -> Instance.insertBefore value
            | Edit.InsertAfter(_, value) -> Instance.insertAfter value
            | Edit.Move(_, index) -> Instance.moveTo index
        Instance.goto edit.Route (Instance.top root) |> Result.bind change |> Result.map Instance.top

/// A valid document, an edit of it, and what comes of that.
[<NoEquality; NoComparison; StructuredFormatDisplay("{Display}")>]
type Edited =
    {
        /// The root before the edit.
        Before: Instance
        /// The edit.
        Edit: Edit
        /// The root after the edit.
        After: Instance
    }

    member private this.Display: string = this.ToString()
    /// The edit and the document before it.
    override this.ToString() : string = $"%A{this.Edit}\n{this.Before}"

/// Generates random edits. Their values are well typed and new entries have new keys, but other constraints may break.
module internal Edits =
    /// A random edit at this node, if one is found.
    let private at (editor: DraftEditor) (site: Cursor) : Edit option =
        let random, draft, node, place = editor.Random, editor.Draft, site.Node, Places.ofCursor site
        let route = Route(AccessibleTree.steps site)
        let valueAt (place: Place) = let at = draft.At place in PlainValues.ofDatum at.Node at.Value
        let update () =
            if draft.AttemptWithin(100, fun () -> (editor.Builder :> IBuilder).Assign(place, None)) then
                Some(Edit.Update(route, valueAt place))
            else
                None
        let insert () =
            editor.AddGrown(place.Tail, node)
            |> Option.map (fun entry ->
                (if random.Percent 50 then Edit.InsertBefore else Edit.InsertAfter) (route, valueAt entry))
        let add (inner: SchemaNode) () =
            let isNew = draft.Instances(place, inner) = 0
            editor.Put(place, Content.withoutOtherCases inner (draft.Object place))
            editor.AddGrown(place, inner)
            |> Option.map (fun added ->
                let value = if inner.HasEntries then Value.Array [ valueAt added ] else valueAt added
                if isNew && random.Percent 50 then
                    Edit.Put(route, inner.MemberName, value)
                else
                    Edit.Merge(route, Value.Object [ inner.MemberName, value ]))
        let addable =
            node.Members
            |> Array.filter (fun inner ->
                editor.Builder.Admits inner
                && not inner.IsMessage
                && (inner.HasEntries || draft.Instances(place, inner) = 0))
        let choices =
            [|
                if site.Depth > 0 && not node.IsKey && not node.IsMessage then
                    fun () -> Some(Edit.Delete route)
                if node.Kind.IsLeaf && not node.IsKey then
                    update
                if node.HasEntries then
                    insert
                if node.IsUserOrdered then
                    fun () -> Some(Edit.Move(route, random.Below(draft.Instances(place.Tail, node))))
                if addable.Length > 0 then
                    add (random.Pick addable)
            |]
        if choices.Length = 0 then None else random.Pick choices ()

    /// The edit with its result, if it applies and `keeps` that result.
    let outcome (keeps: Instance -> bool) (edit: Edit) (root: Instance) : Edited option =
        Edit.apply edit root
        |> Result.toOption
        |> Option.filter keeps
        |> Option.map (fun after -> { Before = root; Edit = edit; After = after })

    let draw (random: SeededRandom) (keeps: Instance -> bool) (root: Instance) : Edited option =
        let editor = DraftEditor(root, random)
        let sites = editor.Sites
        Seq.init (if sites.Length = 0 then 0 else 40) id
        |> Seq.tryPick (fun _ ->
            editor.Reset()
            at editor (random.Pick sites) |> Option.bind (fun edit -> outcome keeps edit root))
