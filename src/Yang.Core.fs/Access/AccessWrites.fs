namespace Yang.Core

/// A part of a change that needs a right.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Write =
    | Node of AccessOperation * Cursor
    /// The node and all its descendants.
    | Subtree of AccessOperation * Cursor
    | Order of Reordering

/// A member that a change deletes, and whose `when` is false afterwards.
[<NoEquality; NoComparison>]
type internal WhenDeleted = { OldParent: Cursor; NewParent: Cursor; Member: Member }

/// Finds every difference in what two versions store. It is stricter than a diff, which compares values and so ignores
/// spellings, union members, unknown members and system order; changing those needs a right too.
[<Sealed>]
type internal WriteFinder() =
    let env = Evaluator true
    let found, whenDeleted = ResizeArray<Write>(), ResizeArray<WhenDeleted>()

    let objectOf (value: Datum | null) =
        match value with
        | :? ObjectValue as target -> target
        | _ -> Objects.empty

    let whole (operation: AccessOperation) (instances: NodeSet) =
        for at in NodeSets.toSeq instances do
            found.Add(Write.Subtree(operation, at))

    let sameNotes (old: Datum) (next: Datum) =
        Content.identicalAnnotations old next && Content.sameUnknownContent old next

    member _.Found: ResizeArray<Write> = found
    member _.WhenDeleted: ResizeArray<WhenDeleted> = whenDeleted

    /// Compares a node that both versions have. `edit` is the edit's content for that node, if it has any.
    member this.Instance(old: Cursor, next: Cursor, edit: Datum | null) : unit =
        let update (isSame: bool) =
            if not (isSame && sameNotes old.Value next.Value) then
                found.Add(Write.Node(AccessOperation.Update, next))
        match old.Value, next.Value with
        | before, after when Lookup.same before after -> ()
        | (:? Scalar as before), (:? Scalar as after) -> update (Scalars.identical before after)
        | (:? AnyValue as before), (:? AnyValue as after) -> update (Content.equal before after)
        | :? ObjectValue, :? ObjectValue ->
            update true
            this.Members(old, next, edit)
        | _ ->
            whole AccessOperation.Update next
            whole AccessOperation.Update old

    member private this.Members(old: Cursor, next: Cursor, edit: Datum | null) : unit =
        Pairings.members (objectOf old.Value) (objectOf next.Value) (fun node before after ->
            let isGone = Content.isEffectivelyAbsent node after && not (Content.isEffectivelyAbsent node before)
            // What a new case or a false `when` takes away needs no right (section 3.2.5).
            if isGone && EmptyCases.hasNewCase (objectOf old.Value) (objectOf next.Value) node then
                ()
            elif isGone && not (env.WhensHold(next, node)) && env.WhensHold(old, node) then
                whenDeleted.Add { OldParent = old; NewParent = next; Member = { Node = node; Value = nonNull before } }
            else
                this.Member(old, next, node, before, after, (objectOf edit).Find node))

    member private this.Member
        (old: Cursor, next: Cursor, node: SchemaNode, before: Datum | null, after: Datum | null, edit: Datum | null)
        : unit =
        let stored (parent: Cursor) (value: Datum | null) = AccessibleTree.stored parent node (nonNull value)
        match before, after with
        | _ when Content.isEffectivelyAbsent node before ->
            if not (Content.isEffectivelyAbsent node after) then
                whole AccessOperation.Create (stored next after)
        // The container's members are compared one by one, since some may be deleted by a `when`, which needs no right.
        | (:? ObjectValue as target), _ when node.IsNonPresenceContainer && Content.isEffectivelyAbsent node after ->
            let at = Cursor(old, node, target, -1)
            if not (sameNotes target Objects.empty) then
                found.Add(Write.Node(AccessOperation.Delete, at))
            this.Members(at, Cursor(next, node, Objects.empty, -1), null)
        | _ when Content.isEffectivelyAbsent node after -> whole AccessOperation.Delete (stored old before)
        | _ ->
            match stored old before, stored next after with
            | (:? EntrySet as olds), (:? EntrySet as news) -> this.Entries(olds, news, edit)
            | (:? Cursor as one), (:? Cursor as other) -> this.Instance(one, other, edit)
            | olds, news ->
                whole AccessOperation.Update news
                whole AccessOperation.Update olds

    member private this.Entries(olds: EntrySet, news: EntrySet, edit: Datum | null) : unit =
        let node, pairing = news.List.Node, Pairings.between olds.List news.List
        let given =
            match edit with
            | :? ListValue as list -> list
            | _ -> Lists.ofEntries node [||]
        let namesakeIn (list: ListValue) (entry: Datum) = Keys.ofEntry node entry |> Option.fold (fun _ -> list.Find) -1
        if
            Deltas.haveUniqueKeys olds.List (List.ofArray pairing.Olds)
            && Deltas.haveUniqueKeys news.List (List.ofArray pairing.News)
        then
            for origin, successor in Seq.zip pairing.Olds pairing.Successors do
                if successor < 0 then
                    whole AccessOperation.Delete olds[origin]
            if Array.contains true pairing.Moved then
                let named = given.Entries |> Seq.filter Edits.repositions |> Seq.map (namesakeIn olds.List)
                let kept = named |> Seq.filter (fun origin -> origin >= 0 && Pairings.follow pairing origin >= 0)
                found.Add(Write.Order { Old = olds; New = news; Pairing = pairing; Named = List.ofSeq kept })
            for position, origin in Seq.zip pairing.News pairing.Origins do
                if origin < 0 then
                    whole AccessOperation.Create news[position]
                elif not (Lookup.same olds.List[origin] news.List[position]) then
                    match
                        (if given.Count = 0 then [] else given.FindAll (Keys.ofEntry node news.List[position]).Value)
                    with
                    | [] -> this.Instance(olds[origin], news[position], null)
                    | all -> all |> List.iter (fun index -> this.Instance(olds[origin], news[position], given[index]))
        // A list whose entries lack distinct keys is updated as a whole.
        elif
            olds.Count <> news.Count
            || Seq.exists2 WriteFinder.Differ (NodeSets.toSeq olds) (NodeSets.toSeq news)
        then
            whole AccessOperation.Update news
            whole AccessOperation.Update olds

    /// Whether two versions of a node differ in more than empty non-presence containers.
    static member Differ (old: Cursor) (next: Cursor) : bool =
        let finder = WriteFinder()
        finder.Instance(old, next, null)
        finder.Found.Count > 0 || finder.WhenDeleted.Count > 0

/// The writes that turn one version of a document into another (RFC 8341 section 3.2.5).
module internal AccessWrites =
    /// The nodes of a subtree that need a right. A non-presence container comes and goes with its content, and needs
    /// one only for an annotation or unknown member of its own.
    let rec nodesIn (at: Cursor) : Cursor seq =
        seq {
            match at.Value with
            | :? ObjectValue as target ->
                if
                    not (
                        at.Node.IsNonPresenceContainer
                        && target.Notes.Annotations.IsEmpty
                        && not (Content.hasUnknownContent target)
                    )
                then
                    at
                for one in target.Members do
                    for inner in NodeSets.toSeq (AccessibleTree.stored at one.Node one.Value) do
                        yield! nodesIn inner
            | _ -> at
        }

    /// The node at the same place under another root. An absent container is taken as empty.
    let rec private under (root: Cursor) (at: Cursor) : Cursor =
        match at.Parent with
        | null -> root
        | parent ->
            let above = under root parent
            match (above.Value :?> ObjectValue).Find at.Node with
            | null -> Cursor(above, at.Node, Objects.empty, -1)
            | value -> (AccessibleTree.stored above at.Node value)[max 0 at.Index]

    /// The root with this value in place of the node's.
    let rec private rootWith (value: Datum) (at: Cursor) : Cursor =
        match at.Parent with
        | null -> Cursor(null, at.Node, value, -1)
        | parent ->
            let target = parent.Value :?> ObjectValue
            let content: Datum =
                match target.Find at.Node with
                | :? ListValue as list -> list.Set(at.Index, value)
                | _ -> value
            rootWith (Objects.set at.Node content target) parent

    /// The deleted members whose `when` would be true if they were all put back. The rest of the change did not cause
    /// their deletion, so it needs a right. An example is two nodes whose `when`s refer to each other.
    let rec private notCausedByChange (root: Cursor) (deleted: WhenDeleted list) : WhenDeleted list =
        let restore (root: Cursor) (one: WhenDeleted) =
            let parent = under root one.NewParent
            rootWith (Objects.set one.Member.Node one.Member.Value (parent.Value :?> ObjectValue)) parent
        let env, restored = Evaluator true, List.fold restore root deleted
        match deleted |> List.filter (fun one -> env.WhensHold(under restored one.NewParent, one.Member.Node)) with
        | allowed when allowed.Length < deleted.Length -> notCausedByChange root allowed
        | allowed -> allowed

    let private deletionsOf (deleted: WhenDeleted list) : Write list =
        [
            for one in deleted do
                for at in NodeSets.toSeq (AccessibleTree.stored one.OldParent one.Member.Node one.Member.Value) ->
                    Write.Subtree(AccessOperation.Delete, at)
        ]

    /// The writes between two roots. `edit` is the edit-config that made the new root, if there was one.
    let between (old: Cursor) (next: Cursor) (edit: Datum | null) : Write seq =
        let finder = WriteFinder()
        finder.Instance(old, next, edit)
        // Only a write that needs a right can have a side effect that needs none, and an empty container needs no
        // right.
        match List.ofSeq finder.WhenDeleted with
        | deleted when deleted.IsEmpty || finder.Found.Count = 0 -> deleted
        | deleted -> notCausedByChange (defaultArg (EmptyCases.undo old next) next) deleted
        |> deletionsOf
        |> Seq.append finder.Found

    /// The writes that a change makes through empty containers that select a case: it deletes the nodes whose `when`
    /// they turn false and the defaults that they displace, and creates the defaults that they put in use.
    let ofEmptyCases (old: Cursor) (next: Cursor) : Write seq =
        match EmptyCases.undo old next with
        | None -> Seq.empty
        | Some undone ->
            let finder = WriteFinder()
            finder.Instance(old, next, null)
            let deleted = List.ofSeq finder.WhenDeleted
            let explicit = System.Collections.Generic.HashSet(notCausedByChange next deleted, HashIdentity.Reference)
            let displaced, switchedOn = EmptyCases.switchedDefaults old undone next
            seq {
                yield! deletionsOf (notCausedByChange undone deleted |> List.filter (explicit.Contains >> not))
                for at in displaced -> Write.Node(AccessOperation.Delete, at)
                for at in switchedOn -> Write.Node(AccessOperation.Create, at)
            }

    /// The deletions that the empty containers of a change cause through `when` conditions, found by comparing its
    /// result `after` with the result that it would have without them. `ofEmptyCases` cannot see these if the deletions
    /// have emptied the parent of such a container, which is then gone too. `edited` is the root before the deletions.
    let ofAutoDeletions (before: Instance) (edited: Instance) (after: Instance) : Write seq =
        let rootOf (root: Instance) = Cursor(null, root.Schema, root.Datum, -1)
        match (if Lookup.same edited after then None else EmptyCases.undo (rootOf before) (rootOf edited)) with
        | None -> Seq.empty
        | Some undone ->
            let expected, _ = WhenDeletion.apply (fun _ -> false) before (Zipper.replace undone.Value edited)
            let finder = WriteFinder()
            finder.Instance(rootOf expected, rootOf after, null)
            finder.Found
            |> Seq.filter (function
                | Write.Subtree(AccessOperation.Create, _) -> false
                | _ -> true)
            |> Seq.append (deletionsOf (List.ofSeq finder.WhenDeleted))
