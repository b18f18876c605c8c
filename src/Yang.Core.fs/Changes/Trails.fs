namespace Yang.Core

open System.Collections.Generic

/// The places in an edited document that have to be validated again. There is a trail for each object, member and
/// entry on the way to one.
[<Sealed>]
type internal Trail() =
    let mutable below: Dictionary<int, Trail> option = None

    /// Nothing is known about it, so it is validated in full.
    member val IsFresh: bool = false with get, set
    /// Its own constraints and what it lacks are checked again; for a list, its keys and uniques.
    member val IsStale: bool = false with get, set
    /// A list that was edited, and so is counted again even if no entry is visited.
    member val IsEdited: bool = false with get, set
    /// What is checked again at every instance of some schema nodes below this one.
    member val Marks: Dictionary<SchemaNode, Recheck> option = None with get, set
    member val Pairing: Pairing option = None with get, set

    /// A member's trail by its schema position, or an entry's by its index.
    member _.Find(place: int) : Trail option =
        match below with
        | Some all -> Lookup.find all place
        | None -> None

    member _.Add(place: int, trail: Trail) : unit =
        if below.IsNone then
            below <- Some(Dictionary())
        below.Value[place] <- trail

    member this.Extend(place: int) : Trail =
        match this.Find place with
        | Some known -> known
        | None ->
            let made = Trail()
            this.Add(place, made)
            made

    member _.Places: int[] = below |> Option.fold (fun _ all -> Array.sort (Array.ofSeq all.Keys)) [||]
    member this.IsUsed: bool = this.IsFresh || this.IsStale || this.IsEdited || below.IsSome

/// Compares two versions of a document, without entering what they share, and lays the trails.
[<Sealed>]
type internal TrailLayer(dependents: Dependents) =
    /// The trails of the objects around the place being compared, by depth.
    let around = ResizeArray<Trail>()
    let concerned = Dictionary<SchemaNode, Dependent[] option[]>()
    let mutable edits = 0

    let mark (dependent: Dependent) =
        let depth = min dependent.Top (around.Count - 1)
        let anchor = around[depth]
        anchor.IsStale <- true
        if anchor.Marks.IsNone then
            anchor.Marks <- Some(Dictionary())
        let marks = anchor.Marks.Value
        let rec climb (node: SchemaNode) (level: int) (recheck: Recheck) =
            let known = marks.GetValueOrDefault(node, Recheck.Nothing)
            if level > depth && not (known.HasFlag recheck) then
                marks[node] <- known ||| recheck
                let mayBeImplied = node.Defaults.Length > 0 || node.IsNonPresenceContainer
                let mattersAbsent =
                    recheck = Recheck.Gates
                    || (mayBeImplied && recheck &&& (Recheck.Instances ||| Recheck.Absent) <> Recheck.Nothing)
                climb
                    (nonNull node.DataParent)
                    (level - 1)
                    (if mattersAbsent then Recheck.Below ||| Recheck.Absent else Recheck.Below)
        climb dependent.Site (ReadSet.depthOf dependent.Site) dependent.Recheck

    /// A member of the innermost object was edited.
    let edited (node: SchemaNode) (effect: Effect) =
        edits <- edits + 1
        let byEffect = Lookup.getOrAdd concerned node (fun () -> Array.zeroCreate (int Effect.Any + 1))
        match byEffect[int effect] with
        | Some local -> Array.iter mark local
        | None ->
            let all = dependents.Concerned(node, effect)
            Array.iter mark all
            // The root is every edit's ancestor, so what is marked there need not be marked again.
            byEffect[int effect] <- Some(all |> Array.filter (fun one -> one.Top > 0))

    let sameItems (one: 'T list) (other: 'T list) = Lookup.same one other || (one.IsEmpty && other.IsEmpty)

    member private this.Object(trail: Trail, node: SchemaNode, before: ObjectValue, after: ObjectValue) : unit =
        around.Add trail
        trail.IsStale <- not (sameItems before.Notes.Annotations after.Notes.Annotations)
        // A misspelt member hides the faults that follow from the absence of the one that was meant.
        if not (sameItems before.Notes.Anomalies after.Notes.Anomalies) then
            trail.IsStale <- true
            for one in node.Members do
                if Findings.wasMeant one before <> Findings.wasMeant one after then
                    edited one Effect.Any
        Pairings.members before after (fun one old next ->
            match old, next with
            | NonNull old, NonNull next -> this.Compare(trail, one.Position, one, old, next)
            | _ ->
                trail.IsStale <- true
                trail.Extend(one.Position).IsFresh <- true
                edited one Effect.Any)
        around.RemoveAt(around.Count - 1)

    member private this.List(trail: Trail, before: ListValue, after: ListValue) : unit =
        let node, pairing = after.Node, Pairings.between before after
        let repeats (entry: Datum) =
            Keys.ofEntry node entry |> Option.exists (fun keys -> after.FindAll(keys).Length > 1)
        let earlier = edits
        trail.Pairing <- Some pairing
        if pairing.Successors |> Array.contains -1 then
            edited node Effect.Losses
        for index in 0 .. pairing.News.Length - 1 do
            let position, origin = pairing.News[index], pairing.Origins[index]
            let entry, untouched = after[position], edits
            if origin < 0 || pairing.Moved[index] then
                edited node Effect.Gains
            if origin < 0 then
                trail.Extend(position).IsFresh <- true
            elif not (Lookup.same before[origin] entry) then
                this.Compare(trail, position, node, before[origin], entry)
            if edits > untouched && not trail.IsStale && repeats entry then
                trail.IsStale <- true
        trail.IsEdited <- edits > earlier || not (sameItems before.Notes.Anomalies after.Notes.Anomalies)

    member private this.Compare(parent: Trail, place: int, node: SchemaNode, before: Datum, after: Datum) : unit =
        let trail = Trail()
        match before, after with
        | (:? ObjectValue as old), (:? ObjectValue as next) -> this.Object(trail, node, old, next)
        | (:? ListValue as old), (:? ListValue as next) -> this.List(trail, old, next)
        | (:? Scalar as old), (:? Scalar as next) when not (old.IsBad || next.IsBad) ->
            let undecided = old.Has Traits.Undecided || next.Has Traits.Undecided
            trail.IsFresh <- next.Has Traits.Faulty
            if undecided || not (Scalars.identical old next && Lookup.same old.MemberType next.MemberType) then
                trail.IsFresh <- true
                edited node Effect.Values
        | _ ->
            trail.IsFresh <- true
            edited node Effect.Any
        if trail.IsUsed then
            parent.Add(place, trail)

    /// The way to an earlier finding, which is always looked at again.
    member private _.Revisit(root: Trail, finding: Finding) : unit =
        let code = finding.Problem.Code
        let rec reach (at: Cursor) : Trail option =
            match at.Parent with
            | null -> Some root
            | parent ->
                reach parent
                |> Option.bind (fun above ->
                    above.IsStale <- true
                    let own = above.Extend at.Node.Position
                    if at.Index < 0 then
                        Some own
                    else
                        if code = Codes.NonUniqueKey || code = Codes.DuplicateValue || code = Codes.DataNotUnique then
                            own.IsStale <- own.IsStale || Lookup.same at finding.At
                        match
                            own.Pairing |> Option.fold (fun index pairing -> Pairings.follow pairing index) at.Index
                        with
                        | -1 -> None
                        | index -> Some(own.Extend index))
        for trail in Option.toList (reach finding.At) do
            trail.IsStale <- true
            for node in Option.toList finding.Member do
                let own = trail.Extend node.Position
                // Nothing in a member that was not admitted has been checked.
                own.IsFresh <- own.IsFresh || code = Codes.WhenFalse || code = Codes.StateInConfig

    member this.Lay(root: SchemaNode, before: ObjectValue, after: ObjectValue, findings: Finding[]) : Trail =
        let trail = Trail()
        this.Object(trail, root, before, after)
        for finding in findings do
            this.Revisit(trail, finding)
        trail
