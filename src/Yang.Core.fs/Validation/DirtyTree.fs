namespace Yang.Core

open System.Collections.Generic

/// A node of the dirty tree, which marks what has to be validated again after an edit. The tree has a node for each
/// object, member and entry on the way to such a place.
[<Sealed>]
type internal DirtyNode() =
    let mutable below: Dictionary<int, DirtyNode> option = None

    /// Whether the subtree is new, and so is validated in full.
    member val IsNew: bool = false with get, set
    /// Whether the node's own constraints and its absent children are checked again. For a list, its keys and `unique`s
    /// are.
    member val NeedsCheck: bool = false with get, set
    /// Whether this is a list that was edited. Its entries are then counted again, even if none of them is visited.
    member val IsEdited: bool = false with get, set
    /// For some schema nodes below this node, what to check again at every instance.
    member val Rechecks: Dictionary<SchemaNode, Recheck> option = None with get, set
    /// For a list, how its old and new entries correspond.
    member val Pairing: Pairing option = None with get, set

    /// The dirty child for a member's schema position, or for an entry's index.
    member _.Find(place: int) : DirtyNode option =
        match below with
        | Some all -> Lookup.find all place
        | None -> None

    member _.Add(place: int, dirty: DirtyNode) : unit =
        if below.IsNone then
            below <- Some(Dictionary())
        below.Value[place] <- dirty

    /// The dirty child at that place, which is added if there is none.
    member this.Extend(place: int) : DirtyNode =
        match this.Find place with
        | Some known -> known
        | None ->
            let made = DirtyNode()
            this.Add(place, made)
            made

    member _.Places: int[] = below |> Option.fold (fun _ all -> Array.sort (Array.ofSeq all.Keys)) [||]
    member this.IsUsed: bool = this.IsNew || this.NeedsCheck || this.IsEdited || below.IsSome

/// Builds the dirty tree by comparing two versions of a document. Subtrees that they share are skipped.
[<Sealed>]
type internal DirtyMarker(dependents: Dependents, tuning: Tuning) =
    /// The dirty nodes of the objects around the place that is being compared, by depth.
    let around = ResizeArray<DirtyNode>()
    /// The new versions of those objects, with their schema nodes.
    let aroundValues = ResizeArray<SchemaNode * ObjectValue>()
    /// For each leafref and each ancestor that bounds it: that ancestor, and the hashes of the targets deleted below it.
    let lost = Dictionary<Dependent * DirtyNode, (SchemaNode * ObjectValue) * HashSet<int>>()
    // A bad value hides the broken references that read it. So the referrers of a deleted target can be found by their
    // values only if the old version had none.
    let mutable findsReferrers = false
    let concerned = Dictionary<SchemaNode, Dependent[] option[]>()
    let concernedByRemoval = Dictionary<SchemaNode, Dependent[]>()
    let mutable edits = 0

    /// Records, at the ancestor that bounds the dependent's reads, that its constraints must be checked again.
    let mark (dependent: Dependent) =
        let depth = min dependent.Top (around.Count - 1)
        let anchor = around[depth]
        anchor.NeedsCheck <- true
        if anchor.Rechecks.IsNone then
            anchor.Rechecks <- Some(Dictionary())
        let rechecks = anchor.Rechecks.Value
        let rec climb (node: SchemaNode) (level: int) (recheck: Recheck) =
            let known = rechecks.GetValueOrDefault(node, Recheck.Nothing)
            if level > depth && not (known.HasFlag recheck) then
                rechecks[node] <- known ||| recheck
                let mayBeImplied = node.Defaults.Length > 0 || node.IsNonPresenceContainer
                let mattersAbsent =
                    recheck = Recheck.Whens
                    || (mayBeImplied && recheck &&& (Recheck.Instances ||| Recheck.Absent) <> Recheck.Nothing)
                climb
                    (nonNull node.DataParent)
                    (level - 1)
                    (if mattersAbsent then Recheck.Below ||| Recheck.Absent else Recheck.Below)
        climb dependent.Site (ReadSet.depthOf dependent.Site) dependent.Recheck

    /// Marks the dependents of a member of the innermost object, after an edit with this effect.
    let edited (node: SchemaNode) (effect: Effect) =
        edits <- edits + 1
        let byEffect = Lookup.getOrAdd concerned node (fun () -> Array.zeroCreate (int Effect.Any + 1))
        match byEffect[int effect] with
        | Some local -> Array.iter mark local
        | None ->
            let all = dependents.Concerned(node, effect)
            Array.iter mark all
            // A mark at the root covers all later edits of this kind, so it is not repeated.
            byEffect[int effect] <- Some(all |> Array.filter (fun one -> one.Top > 0))

    /// Like `edited`, for entries that were removed from a list. A leafref to them is checked only where it has the value
    /// of a target that went.
    let removed (list: SchemaNode) (entries: Datum list) =
        edits <- edits + 1
        for dependent in Lookup.getOrAdd concernedByRemoval list (fun () -> dependents.Concerned(list, Effect.Losses)) do
            match dependent.Descent |> Array.tryFindIndex (Lookup.same list) with
            | Some step when findsReferrers && dependent.Top < around.Count ->
                let _, hashes =
                    Lookup.getOrAdd lost (dependent, around[dependent.Top]) (fun () ->
                        aroundValues[dependent.Top], HashSet())
                for entry in entries do
                    Referrers.iterValues
                        (fun target -> hashes.Add target.Hash |> ignore)
                        (List.ofArray dependent.Descent[step + 1 ..])
                        entry
            | _ -> mark dependent

    /// Marks the leaves at the end of the path whose values have one of the hashes. `dirty` is the dirty node for
    /// `value`, and is made only if there is such a leaf.
    let rec markReferrers
        (hashes: HashSet<int>)
        (dirty: Lazy<DirtyNode>)
        (path: SchemaNode list)
        (value: Datum | null)
        : unit =
        match value, path with
        | (:? ListValue as list), _ ->
            for position in Referrers.candidates tuning list path hashes do
                markReferrers hashes (lazy dirty.Value.Extend position) path list[position]
        | (:? ObjectValue as target), node :: rest ->
            markReferrers hashes (lazy dirty.Value.Extend node.Position) rest (target.Find node)
        | (:? Scalar as scalar), [] when hashes.Contains scalar.Hash -> dirty.Value.NeedsCheck <- true
        | _ -> ()

    let sameItems (one: 'T list) (other: 'T list) = Lookup.same one other || (one.IsEmpty && other.IsEmpty)

    member private this.Object(dirty: DirtyNode, node: SchemaNode, before: ObjectValue, after: ObjectValue) : unit =
        around.Add dirty
        aroundValues.Add((node, after))
        dirty.NeedsCheck <- not (sameItems before.Notes.Annotations after.Notes.Annotations)
        // A misspelt member hides the faults that follow from the absence of the one that was meant.
        if not (sameItems before.Notes.Anomalies after.Notes.Anomalies) then
            dirty.NeedsCheck <- true
            for one in node.Members do
                if FollowOnFaults.hasMisspellingOf one before <> FollowOnFaults.hasMisspellingOf one after then
                    edited one Effect.Any
        Pairings.members before after (fun one old next ->
            match old, next with
            | NonNull old, NonNull next -> this.Compare(dirty, one.Position, one, old, next)
            | _ ->
                dirty.NeedsCheck <- true
                dirty.Extend(one.Position).IsNew <- true
                edited one Effect.Any)
        around.RemoveAt(around.Count - 1)
        aroundValues.RemoveAt around.Count

    member private this.List(dirty: DirtyNode, before: ListValue, after: ListValue) : unit =
        let node, pairing = after.Node, Pairings.between before after
        let repeats (entry: Datum) =
            Keys.ofEntry node entry |> Option.exists (fun keys -> after.FindAll(keys).Length > 1)
        let earlier = edits
        dirty.Pairing <- Some pairing
        if pairing.Successors |> Array.contains -1 then
            removed
                node
                [
                    for index in 0 .. pairing.Olds.Length - 1 do
                        if pairing.Successors[index] < 0 then
                            before[pairing.Olds[index]]
                ]
        for index in 0 .. pairing.News.Length - 1 do
            let position, origin = pairing.News[index], pairing.Origins[index]
            let entry, untouched = after[position], edits
            if origin < 0 || pairing.Moved[index] then
                edited node Effect.Gains
            if origin < 0 then
                dirty.Extend(position).IsNew <- true
            elif not (Lookup.same before[origin] entry) then
                this.Compare(dirty, position, node, before[origin], entry)
            if edits > untouched && not dirty.NeedsCheck && repeats entry then
                dirty.NeedsCheck <- true
        dirty.IsEdited <- edits > earlier || not (sameItems before.Notes.Anomalies after.Notes.Anomalies)

    member private this.Compare(parent: DirtyNode, place: int, node: SchemaNode, before: Datum, after: Datum) : unit =
        let dirty = DirtyNode()
        match before, after with
        | (:? ObjectValue as old), (:? ObjectValue as next) -> this.Object(dirty, node, old, next)
        | (:? ListValue as old), (:? ListValue as next) -> this.List(dirty, old, next)
        | (:? Scalar as old), (:? Scalar as next) when not (old.IsBad || next.IsBad) ->
            let undecided = old.Has Traits.UnresolvedUnion || next.Has Traits.UnresolvedUnion
            dirty.IsNew <- next.Has Traits.Faulty
            if undecided || not (Scalars.identical old next && Lookup.same old.MemberType next.MemberType) then
                dirty.IsNew <- true
                edited node Effect.Values
        | _ ->
            dirty.IsNew <- true
            edited node Effect.Any
        if dirty.IsUsed then
            parent.Add(place, dirty)

    /// Marks the place of a finding of the earlier validation, which is always checked again.
    member private _.Revisit(root: DirtyNode, finding: Finding) : unit =
        let code = finding.Problem.Code
        let rec reach (at: Cursor) : DirtyNode option =
            match at.Parent with
            | null -> Some root
            | parent ->
                reach parent
                |> Option.bind (fun above ->
                    above.NeedsCheck <- true
                    let own = above.Extend at.Node.Position
                    if at.Index < 0 then
                        Some own
                    else
                        if
                            code = ErrorCodes.NonUniqueKey
                            || code = ErrorCodes.DuplicateValue
                            || code = ErrorCodes.DataNotUnique
                        then
                            own.NeedsCheck <- own.NeedsCheck || Lookup.same at finding.At
                        match
                            own.Pairing |> Option.fold (fun index pairing -> Pairings.follow pairing index) at.Index
                        with
                        | -1 -> None
                        | index -> Some(own.Extend index))
        for dirty in Option.toList (reach finding.At) do
            dirty.NeedsCheck <- true
            for node in Option.toList finding.Member do
                let own = dirty.Extend node.Position
                // Validation does not enter a member that is not allowed, so nothing in it has been checked yet.
                own.IsNew <- own.IsNew || code = ErrorCodes.WhenFalse || code = ErrorCodes.StateInConfig

    /// The dirty tree for two versions of a root, given the findings of the old version.
    member this.Mark(root: SchemaNode, before: ObjectValue, after: ObjectValue, findings: Finding[]) : DirtyNode =
        let dirty = DirtyNode()
        findsReferrers <- not (tuning.IsPlain || before.Has Traits.Faulty)
        this.Object(dirty, root, before, after)
        for KeyValue((dependent, anchor), ((node, value), hashes)) in lost do
            markReferrers hashes (lazy anchor) (Nodes.chain node dependent.Site) value
        for finding in findings do
            this.Revisit(dirty, finding)
        dirty
