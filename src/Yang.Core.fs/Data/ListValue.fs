namespace Yang.Core

open System

/// The key index and the chunk tree of a long list as it was first built. All its edited versions share them.
[<Sealed>]
type internal ListOrigin(list: SchemaNode, entries: Datum[]) =
    let table = lazy KeyTable(list, entries)
    let tree = lazy Chunks.build entries
    member _.Entries: Datum[] = entries
    member _.Table: KeyTable = table.Value
    member _.Tree: ChunkTree = tree.Value

/// The state of a long list after edits. A key is looked up in the chunks that the origin's index and `Moved` suggest.
/// Both may be out of date, so a delete need not update them.
[<NoEquality; NoComparison>]
type internal ListEdits =
    {
        Tree: ChunkTree
        /// By key hash, the ids of the chunks that entries were inserted in or moved to since the origin.
        Moved: Map<int, Set<int>>
        /// Inserts, deletes and changes of key since the origin. Updates count too once `Moved` makes look-ups slower.
        Count: int
    }

/// The entries of a list or leaf-list: an array as read, and a persistent tree once a long one is edited.
/// Access, look-up by key, update, insert and delete take logarithmic time.
[<Sealed>]
type internal ListValue
    private
    (
        list: SchemaNode,
        entries: Datum[],
        origin: ListOrigin option,
        edits: ListEdits option,
        traits: Traits,
        notes: Notes
    ) =
    inherit Datum(traits, notes)

    static member Create(list: SchemaNode, entries: Datum[], notes: Notes) : ListValue =
        let mutable traits = Datum.TraitsOf notes ||| (if entries.Length > 8 then Traits.Large else Traits.Plain)
        for entry in entries do
            traits <- traits ||| entry.Traits
        ListValue(
            list,
            entries,
            (if entries.Length > Chunks.Width then Some(ListOrigin(list, entries)) else None),
            None,
            traits,
            notes
        )

    member _.Node: SchemaNode = list

    member _.Count: int =
        match edits with
        | None -> entries.Length
        | Some edited -> edited.Tree.Root.Count

    member _.Item
        with get (index: int): Datum =
            match edits with
            | None -> entries[index]
            | Some edited ->
                let struct (leaf, offset) = Chunks.leafAt edited.Tree.Root index
                leaf.Entries[offset]

    /// All entries. The array may be the list's own, and must not be changed.
    member _.Entries: Datum[] =
        match edits with
        | None -> entries
        | Some edited ->
            let all = Array.zeroCreate edited.Tree.Root.Count
            Chunks.copyTo edited.Tree.Root all 0
            all

    /// The positions, ascending, of the entries with these keys; more than one only in an invalid list.
    member _.FindAll(keys: Scalar[]) : int list =
        let among (candidates: Datum[]) (start: int) =
            let mutable found = []
            for index in candidates.Length - 1 .. -1 .. 0 do
                if Keys.matches list keys candidates[index] then
                    found <- start + index :: found
            found
        match origin, edits with
        | None, _ -> among entries 0
        | Some origin, None ->
            match origin.Table.Candidates(Keys.hash keys) with
            | [ only ] as found -> if Keys.matches list keys entries[only] then found else []
            | candidates -> candidates |> List.filter (fun index -> Keys.matches list keys entries[index]) |> List.sort
        | Some origin, Some edited ->
            let hash = Keys.hash keys
            /// The positions of the matching entries in one chunk. The offset `likely` is tried first.
            let inLeaf (likely: int) (id: int) =
                match Chunks.locate edited.Tree id with
                | ValueSome(struct (leaf, start)) when
                    likely < leaf.Count && Keys.matches list keys leaf.Entries[likely]
                    ->
                    [ start + likely ]
                | ValueSome(struct (leaf, start)) -> among leaf.Entries start
                | ValueNone -> []
            match origin.Table.Candidates hash, edited.Moved.TryFind hash with
            | [ only ], None -> inLeaf (only % Chunks.Width) (Chunks.builtLeaf only)
            | built, moved ->
                List.map Chunks.builtLeaf built @ Option.fold (fun _ -> Set.toList) [] moved
                |> List.distinct
                |> List.collect (inLeaf Int32.MaxValue)
                |> List.sort

    /// Whether the list has one key, and an entry has this value for it.
    member this.HasKey(key: Scalar) : bool =
        match origin, edits with
        | _ when Keys.count list <> 1 -> false
        | Some origin, None -> origin.Table.Has key
        | _ -> this.Find [| key |] >= 0

    /// The position of the first entry with these keys, or -1.
    member this.Find(keys: Scalar[]) : int =
        match origin, edits with
        | Some origin, None -> origin.Table.First keys
        // A patch deletes the repeated values of a state leaf-list from the front. `FindAll` would make that quadratic.
        | _ when list.Kind.IsLeafList && this.Count > 0 && Keys.matches list keys this[0] -> 0
        | _ ->
            match this.FindAll keys with
            | [] -> -1
            | first :: _ -> first

    /// The positions, ascending, of entries whose keys an earlier entry has.
    member this.Repeated: int[] =
        match origin, edits with
        | None, _ when entries.Length <= 6 ->
            let mutable found = Array.Empty()
            for later in 1 .. entries.Length - 1 do
                let mutable earlier = 0
                while earlier < later && not (Keys.same list entries[earlier] entries[later]) do
                    earlier <- earlier + 1
                if earlier < later then
                    found <- Array.append found [| later |]
            found
        | Some origin, None -> origin.Table.Repeated
        | _ -> KeyTable(list, this.Entries).Repeated

    /// Applies `change` to the array that holds a position. `added` is the new entry, if any, and `rekeys` says whether
    /// the edit adds, removes or changes a key.
    member private this.Edit
        (position: int, added: Datum option, rekeys: bool, change: Datum[] -> int -> Datum[])
        : ListValue =
        match origin with
        | None -> ListValue.Create(list, change entries position, this.Notes)
        // The list is rebuilt after as many edits as it has entries. That frees stale index data and deleted entries,
        // at a constant amortized cost.
        | _ when
            (rekeys && this.Count <= Chunks.Width)
            || edits |> Option.exists (fun edited -> edited.Count > edited.Tree.Root.Count)
            ->
            ListValue.Create(list, change this.Entries position, this.Notes)
        | Some shared ->
            let before = edits |> Option.defaultWith (fun () -> { Tree = shared.Tree; Moved = Map.empty; Count = 0 })
            let moved = ref before.Moved
            let hint (id: int) (entry: Datum) =
                match Keys.hashOf list entry with
                | 0 -> ()
                | hash ->
                    moved.Value <- moved.Value.Change(hash, fun known -> Some(Set.add id (defaultArg known Set.empty)))
            let tree = Chunks.edit before.Tree position change (fun leaf -> Array.iter (hint leaf.Id) leaf.Entries)
            if rekeys && added.IsSome then
                let struct (leaf, _) = Chunks.leafAt tree.Root position
                hint leaf.Id added.Value
            let after =
                {
                    Tree = tree
                    Moved = moved.Value
                    Count = before.Count + (if rekeys || not before.Moved.IsEmpty then 1 else 0)
                }
            ListValue(
                list,
                Array.Empty(),
                origin,
                Some after,
                Datum.TraitsOf this.Notes ||| Traits.Large ||| tree.Root.Traits,
                this.Notes
            )

    member this.Set(index: int, entry: Datum) : ListValue =
        let rekeys = Keys.count list > 0 && not (Keys.same list this[index] entry)
        this.Edit(index, Some entry, rekeys, fun entries offset -> Array.updateAt offset entry entries)

    member this.Insert(index: int, entry: Datum) : ListValue =
        this.Edit(index, Some entry, true, fun entries offset -> Array.insertAt offset entry entries)
    member this.Append(entry: Datum) : ListValue = this.Insert(this.Count, entry)
    member this.RemoveAt(index: int) : ListValue =
        this.Edit(index, None, true, fun entries offset -> Array.removeAt offset entries)

    /// For a long list, its origin and the root of its current tree.
    member private _.Lineage: (ListOrigin * Chunk Lazy) option =
        origin
        |> Option.map (fun origin -> origin, lazy (edits |> Option.fold (fun _ edited -> edited.Tree) origin.Tree).Root)

    /// The positions in this list and in the other that are outside the chunks both share. Every entry at any other
    /// position is in both lists, and those entries are in the same order in both.
    member this.Unshared(other: ListValue) : int[] * int[] =
        match this.Lineage, other.Lineage with
        | Some(ours, left), Some(theirs, right) when Lookup.same ours theirs ->
            let lefts, rights = Chunks.unshared left.Value right.Value
            Chunks.positions lefts, Chunks.positions rights
        | _ -> Array.init this.Count id, Array.init other.Count id

    /// For a long list, the list as it was first built.
    member _.Origin: ListOrigin option = origin

    /// The positions, ascending, of the entries that may differ from those of `Origin`, or stand in another order.
    member _.EditedPositions: int[] =
        match origin, edits with
        | Some first, Some edited -> Chunks.positions (snd (Chunks.unshared first.Tree.Root edited.Tree.Root))
        | _ -> Array.Empty()

    override this.WithNotes(other: Notes) : Datum =
        ListValue(list, entries, origin, edits, this.Traits ||| Datum.TraitsOf other, other)

module internal Lists =
    let ofEntries (list: SchemaNode) (entries: Datum[]) : ListValue = ListValue.Create(list, entries, Scalars.noNotes)

    let ofDefaults (leafList: SchemaNode) : ListValue = ofEntries leafList [| for value in leafList.Defaults -> value |]

    /// Whether a member's value has an instance: it is neither null nor a list without entries.
    let exists (value: Datum | null) : bool =
        match value with
        | null -> false
        | :? ListValue as list -> list.Count > 0
        | _ -> true

    /// Whether the object has an instance of the node, or of any node in that choice or case.
    let anyInstance (node: SchemaNode) (target: ObjectValue) : bool =
        let nodes = target.Nodes
        let mutable index = target.Seek node.Position
        while index < nodes.Length && nodes[index].Position < node.End && not (exists target.Values[index]) do
            index <- index + 1
        index < nodes.Length && nodes[index].Position < node.End

    /// Wraps a value in its ancestors along a route, and gives the root. List entries get their keys from the route.
    let wrap (steps: RouteStep[]) (value: Datum) : Datum =
        let around (step: RouteStep) (inner: Datum) : Datum =
            let keyed (keys: Scalar[]) (entry: ObjectValue) =
                Array.fold2 (fun entry key value -> Objects.set key value entry) entry step.Node.Keys keys
            let content: Datum =
                match step.Selector, inner with
                | Selector.Whole, _ -> inner
                | Selector.Keys keys, (:? ObjectValue as entry) -> ofEntries step.Node [| keyed keys entry |]
                | _ -> ofEntries step.Node [| inner |]
            Objects.single step.Node content
        Array.foldBack around steps value
