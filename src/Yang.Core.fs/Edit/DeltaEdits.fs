/// Turns a delta into the YANG Patch or the edit-config that makes the same change.
module internal Yang.Core.DeltaEdits

let private keysOf (list: SchemaNode) (entry: Datum) : Scalar[] = (Keys.ofEntry list entry).Value

/// The route to a member. `above` is the route to its parent, with the last step first.
let private routeOf (above: RouteStep list) (step: RouteStep) : RouteStep[] = Array.ofList (List.rev (step :: above))

/// Where an entry of a list ordered by user goes, if the entries are placed from first to last.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type private Place =
    /// No position is needed: the entry stays where it is, or is new and goes last.
    | Unspecified
    | First
    | After of Scalar[]
    | Last

/// Each changed entry of a list, with the position that its edit must give.
let private placesIn (list: Delta) : (Delta * Place) list =
    let after = list.New :?> ListValue
    let rec startOfNewTail (index: int) (reversed: Delta list) =
        match reversed with
        | one :: rest when one.Kind.IsCreated && one.NewIndex = index - 1 -> startOfNewTail (index - 1) rest
        | _ -> index
    let tail = startOfNewTail after.Count (List.rev list.Inner)
    let placeOf (entry: Delta) =
        if not (list.Node.IsUserOrdered && (entry.IsMoved || entry.Kind.IsCreated)) || entry.NewIndex >= tail then
            Place.Unspecified
        elif entry.NewIndex = 0 then
            Place.First
        else
            Place.After(keysOf list.Node after[entry.NewIndex - 1])
    list.Inner |> List.map (fun entry -> entry, placeOf entry)

/// Whether an annotation is removed. That takes a replace, since a merge can only set annotations.
let private losesAnnotation (delta: Delta) : bool =
    delta.Old.Notes.Annotations
    |> List.exists (fun (old, _) ->
        not (delta.New.Notes.Annotations |> List.exists (fun (one, _) -> one.Name = old.Name)))

let private isReplaced (delta: Delta) : bool =
    delta.Kind.IsReplaced
    || (delta.IsAnnotated && (losesAnnotation delta || not (delta.New :? ObjectValue)))

/// The operation that creates a node. A non-presence container is merged, because some servers treat it as always
/// existing.
let private creation (delta: Delta) : PatchOperation =
    if delta.Node.IsNonPresenceContainer then PatchOperation.Merge else PatchOperation.Create

/// The least content that identifies the node in an edit: the keys of an entry, or an empty container.
let private nameOf (delta: Delta) : Datum =
    match delta.New with
    | entry when delta.IsEntry -> Edits.entryOf delta.Node (keysOf delta.Node entry)
    | :? ObjectValue -> Objects.empty
    | :? AnyValue when delta.Kind.IsDeleted -> AnyValue.Empty delta.Node
    | other -> other.WithNotes Scalars.noNotes

let private withNewAnnotations (delta: Delta) (value: Datum) : Datum =
    if delta.IsAnnotated then
        value.WithNotes { Scalars.noNotes with Annotations = delta.New.Notes.Annotations }
    else
        value

/// The entries to delete and those to create, for a leaf-list of state data that differs as a whole. Any other list
/// whose entries lack distinct keys is refused.
let private exchanged (above: RouteStep list) (delta: Delta) : Datum[] * Datum[] =
    if Checks.HasDistinctKeys delta.Node then
        Problem.error
            ErrorCodes.NonUniqueKey
            $"entries of {Nodes.describe delta.Node} lack keys or have the same ones, so no edit can name them"
        |> Problem.on (RouteText.json (routeOf above delta.Step))
        |> Problem.refuse
    (if delta.Kind.IsCreated then [||] else (delta.Old :?> ListValue).Entries),
    (if delta.Kind.IsDeleted then [||] else (delta.New :?> ListValue).Entries)

let private isExchanged (delta: Delta) : bool = delta.New :? ListValue && not delta.IsList && Keys.count delta.Node > 0
let private isGone (delta: Delta) : bool = delta.Kind.IsDeleted || (delta.IsList && not (Lists.exists delta.New))

/// The `target` of an edit. Its keys are spelt as in JSON even in an XML patch, so a key that JSON cannot carry is
/// refused.
let private targetOf (model: Model) (steps: RouteStep[]) : string =
    let refuse (cause: string) (hint: string) : unit =
        Problem.error ErrorCodes.NotEncodable ("the target of a YANG Patch cannot name this entry: " + cause)
        |> Problem.on (RouteText.json steps)
        |> Problem.hint (Some hint)
        |> Problem.refuse
    for step in steps do
        match step.Selector with
        | Selector.Keys keys ->
            for loss in keys |> Seq.collect (AnyLosses.ofScalar false) do
                refuse loss.Message "write the change as an edit-config in XML instead"
            if UnionMembers.namesOtherEntry model step.Node keys then
                refuse
                    "its key would be read as another member of its union"
                    "write the change as an edit-config in JSON instead"
        | _ -> ()

    Problem.orRefuse (RouteText.resource steps)

/// The content of each `edit` of the YANG Patch, without its `edit-id`.
let patch (model: Model) (root: Delta) : PatchPart list list =
    let edits = ResizeArray<PatchPart list>()
    let add (operation: PatchOperation) (above: RouteStep list) (step: RouteStep) (place: Place) (value: Datum option) =
        let resource (last: RouteStep) = targetOf model (routeOf above last)
        edits.Add
            [
                PatchPart.Text("operation", operation.ToString())
                PatchPart.Text("target", resource step)
                match place with
                | Place.After keys ->
                    PatchPart.Text("point", resource { step with Selector = Selector.Keys keys })
                    PatchPart.Text("where", "after")
                | Place.First -> PatchPart.Text("where", "first")
                | _ -> ()
                for content in Option.toList value do
                    PatchPart.Data("value", step.Node, DefaultTags.strip content)
            ]
    let rec members (above: RouteStep list) (parent: Delta) =
        // Deletions come first, since creating another case would remove their targets.
        let gone, others = List.partition isGone parent.Inner
        for delta in gone @ others do
            if delta.IsList then
                for entry, place in placesIn delta do
                    instance above entry place
            elif isExchanged delta then
                let olds, news = exchanged above delta
                let stepOf (entry: Datum) = { Node = delta.Node; Selector = Selector.Keys(keysOf delta.Node entry) }
                olds
                |> Array.iter (fun entry -> add PatchOperation.Delete above (stepOf entry) Place.Unspecified None)
                news
                |> Array.iter (fun entry ->
                    add PatchOperation.Create above (stepOf entry) Place.Unspecified (Some entry))
            else
                instance above delta Place.Unspecified
    and instance (above: RouteStep list) (delta: Delta) (place: Place) =
        let step = delta.Step
        if delta.Kind.IsDeleted then
            add PatchOperation.Delete above step Place.Unspecified None
        elif delta.Kind.IsCreated then
            add
                (if place.IsUnspecified then creation delta else PatchOperation.Insert)
                above
                step
                place
                (Some delta.New)
        else
            if delta.IsMoved then
                add PatchOperation.Move above step place None
            if isReplaced delta then
                add PatchOperation.Replace above step Place.Unspecified (Some delta.New)
            else
                if delta.IsAnnotated then
                    add
                        PatchOperation.Merge
                        above
                        step
                        Place.Unspecified
                        (Some(withNewAnnotations delta (nameOf delta)))
                members (step :: above) delta
    members [] root
    List.ofSeq edits

/// Like `placesIn`, for an edit-config. Its `yang:key` and `yang:value` cannot name every entry: not by a key with both
/// kinds of quote, nor by one that reads as another union member. From the first entry that would need such a key,
/// every entry is inserted last, in order.
let private quotablePlaces (model: Model) (list: Delta) : (Delta * Place) list =
    let places, after = placesIn list, list.New :?> ListValue
    let isUnquotable (_, place: Place) =
        match place with
        | Place.After keys ->
            (list.Node.Kind.IsList
             && keys |> Array.exists (fun key -> key.Text.Contains '\'' && key.Text.Contains '"'))
            || UnionMembers.namesOtherEntry model list.Node keys
        | _ -> false
    match List.tryFindIndex isUnquotable places with
    | None -> places
    | Some first ->
        let earlier, later = List.splitAt first places
        let changed = later |> List.map (fun (entry, _) -> entry.NewIndex, entry) |> dict
        earlier
        @ [
            for index in (fst later.Head).NewIndex .. after.Count - 1 do
                match changed.TryGetValue index with
                | true, entry -> entry, Place.Last
                | _ -> { list with Old = after[index]; New = after[index]; NewIndex = index; Inner = [] }, Place.Last
        ]

/// The content of `config`, for the default operation `merge`. It still has the new version's default tags.
let editConfig (model: Model) (root: Delta) : Datum =
    let marked (operation: string) (value: Datum) = Edits.direct Metadata.operation operation value
    let rec members (above: RouteStep list) (parent: Delta) (start: Datum) : Datum =
        let contentOf (delta: Delta) : Datum =
            let list (entries: Datum seq) = Lists.ofEntries delta.Node (Array.ofSeq entries)
            match delta.New with
            | _ when delta.IsList -> list (quotablePlaces model delta |> List.map (entry above))
            | _ when isExchanged delta ->
                let olds, news = exchanged above delta
                list (Seq.append (Seq.map (marked "delete") olds) (Seq.map (marked "create") news))
            | :? ListValue when delta.Kind.IsDeleted -> list [ marked "delete" Objects.empty ]
            | :? ListValue as whole -> list (Seq.map (marked "replace") whole.Entries)
            | _ -> instance above delta
        // A server deletes the old case itself, and may refuse an edit that names two (RFC 7950 section 8.3.1).
        let isDisplaced (delta: Delta) =
            isGone delta
            && parent.Inner
               |> List.exists (fun other ->
                   not (isGone other) && (Content.conflictingChoice delta.Node other.Node).IsSome && isNew other)
        parent.Inner
        |> List.filter (isDisplaced >> not)
        |> List.fold (fun target delta -> Objects.set delta.Node (contentOf delta) target) (start :?> ObjectValue)
        :> Datum
    and isNew (delta: Delta) = delta.Kind.IsCreated || (delta.IsList && not (Lists.exists delta.Old))
    and instance (above: RouteStep list) (delta: Delta) : Datum =
        if delta.Kind.IsDeleted then
            marked "delete" (nameOf delta)
        elif delta.Kind.IsCreated then
            marked ((creation delta).ToString()) delta.New
        elif isReplaced delta then
            marked "replace" delta.New
        elif delta.New :? ObjectValue then
            withNewAnnotations delta (members (delta.Step :: above) delta (nameOf delta))
        else
            nameOf delta
    and entry (above: RouteStep list) (delta: Delta, place: Place) : Datum =
        let insert (where: string) = Edits.direct Metadata.insert where (instance above delta)
        match place with
        | Place.Unspecified -> instance above delta
        | Place.First -> insert "first"
        | Place.Last -> insert "last"
        | Place.After keys -> Edits.pointAt delta.Node keys (insert "after")
    members [] root Objects.empty
