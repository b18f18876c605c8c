/// What a change does by writing or removing empty non-presence containers. Such a container needs no right, but in a
/// choice it selects its case. That can put defaults in or out of use and turn `when` conditions false.
module internal Yang.Core.EmptyCases

let private objectOf (value: Datum | null) : ObjectValue =
    match value with
    | :? ObjectValue as target -> target
    | _ -> Objects.empty

/// Whether `next` has new data in another case than the node's, which displaces the node.
let hasNewCase (old: ObjectValue) (next: ObjectValue) (node: SchemaNode) : bool =
    (nonNull node.ParentOrNull).Kind.IsCase
    && next.Members
       |> Array.exists (fun one ->
           (Content.conflictingChoice node one.Node).IsSome
           && not (Content.isEffectivelyAbsent one.Node one.Value)
           && Content.isEffectivelyAbsent one.Node (old.Find one.Node))

/// The object at `next`, with the empty containers in cases as they are in `old`. It is the same object if none
/// differs.
let rec private undoIn (env: Evaluator) (old: ObjectValue) (next: Cursor) : ObjectValue =
    let target = objectOf next.Value
    let changes = ResizeArray<SchemaNode * (Datum | null)>()
    let inside (node: SchemaNode) (before: Datum | null) (after: ObjectValue) =
        let undone = undoIn env (objectOf before) (Cursor(next, node, after, -1))
        if not (Lookup.same undone after) then
            changes.Add((node, undone))
    Pairings.members old target (fun node before after ->
        let selectsCase =
            (nonNull node.ParentOrNull).Kind.IsCase
            && isNull before <> isNull after
            && Content.isEffectivelyAbsent node before
            && Content.isEffectivelyAbsent node after
        match after with
        | _ when selectsCase ->
            if isNull before || not (hasNewCase old target node) then
                changes.Add((node, before))
        | :? ObjectValue as inner -> inside node before inner
        | :? ListValue as list when node.Kind.IsList ->
            let undone = undoInList env before (EntrySet(next, list))
            if not (Lookup.same undone list) then
                changes.Add((node, undone))
        // A non-presence container that is no longer stored may still exist, and with it the choices inside.
        | null when before :? ObjectValue && not (isNull (AccessibleTree.implied env next node target)) ->
            inside node before Objects.empty
        | _ -> ())
    (target, changes) ||> Seq.fold (fun whole (node, value) -> Objects.withMember node value whole)

and private undoInList (env: Evaluator) (old: Datum | null) (next: EntrySet) : ListValue =
    let before =
        match old with
        | :? ListValue as list -> list
        | _ -> Lists.ofEntries next.List.Node [||]
    let pairing = Pairings.between before next.List
    (next.List, Seq.zip pairing.News pairing.Origins)
    ||> Seq.fold (fun list (position, origin) ->
        match next.List[position] with
        | :? ObjectValue as entry when origin < 0 || not (Lookup.same before[origin] next.List[position]) ->
            let undone = undoIn env (if origin < 0 then Objects.empty else objectOf before[origin]) next[position]
            if Lookup.same undone entry then list else list.Set(position, undone)
        | _ -> list)

/// The new root as it would be if the change had written and removed no empty container in a case. None if it has not.
let undo (old: Cursor) (next: Cursor) : Cursor option =
    match undoIn (Evaluator true) (objectOf old.Value) next with
    | same when not (next.Value :? ObjectValue) || Lookup.same (same :> Datum) next.Value -> None
    | undone -> Some(Cursor(null, next.Node, undone, -1))

/// The configuration defaults in use at or below a node that holds no data.
let rec private defaultsIn (env: Evaluator) (at: Cursor) : Cursor seq =
    if not at.Node.IsConfig then Seq.empty
    elif at.Node.IsTerminal then Seq.singleton at
    else AccessibleTree.children env at |> Seq.collect (defaultsIn env)

/// The configuration defaults that are in use below `one` and not below `other`. Both must store the same data, apart
/// from empty containers.
let rec private defaultsOnlyIn (env: Evaluator) (one: Cursor) (other: Cursor) : Cursor seq =
    seq {
        // Inside a value that both share, only a `when` can make defaults differ, and a subtree with a `when` has a
        // plan that checks it.
        if
            not (Lookup.same one.Value other.Value)
            || (Plans.ofNode one.Node).CheckIfPresent
            || one.Node.Kind.IsRoot
        then
            for node in one.Node.Members do
                if node.IsConfig && node.Tree.IsDatastore then
                    let ours, theirs = AccessibleTree.instances env one node, AccessibleTree.instances env other node
                    for index in 0 .. ours.Count - 1 do
                        if index >= theirs.Count then
                            yield! defaultsIn env ours[index]
                        elif ours[index].Value :? ObjectValue then
                            yield! defaultsOnlyIn env ours[index] theirs[index]
    }

/// The defaults that the empty containers take out of use, at their nodes in `old`, and those that they put in use, at
/// their nodes in `next`. `undone` is what `undo` gave.
let switchedDefaults (old: Cursor) (undone: Cursor) (next: Cursor) : Cursor seq * Cursor seq =
    let env = Evaluator true
    let inOld (at: Cursor) = AccessibleTree.follow env old (AccessibleTree.steps at)
    defaultsOnlyIn env undone next |> Seq.collect (inOld >> NodeSets.toSeq),
    defaultsOnlyIn env next undone |> Seq.filter (fun at -> (inOld at).Count = 0)
