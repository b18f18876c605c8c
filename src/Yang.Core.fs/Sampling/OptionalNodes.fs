namespace Yang.Core

open System.Collections.Generic

/// Decides which optional nodes a draft gets. Each is added by a task of its own, and left out if that fails.
[<Sealed>]
type internal OptionalNodes(draft: Draft, builder: Builder) =
    let random = draft.Random
    let weights = Dictionary<SchemaNode, int>()
    /// For each node, its failed attempts minus twice its successful ones. A node that keeps failing is no longer
    /// tried.
    let failures = Dictionary<SchemaNode, int>()

    let isWanted (node: SchemaNode) : bool =
        builder.Admits node
        && not node.IsMessage
        && not node.IsOperation
        && not (node.Status.IsObsolete || builder.Avoids node)

    let add (parent: Place) (node: SchemaNode) : bool =
        let added = draft.AttemptWithin(150, fun () -> builder.Add(parent, node) && builder.CompletePending [])
        failures[node] <- max -20 (failures.GetValueOrDefault(node, 0) + (if added then -2 else 1))
        added

    let hasOtherCase (target: ObjectValue) (node: SchemaNode) : bool =
        (nonNull node.ParentOrNull).Kind.IsCase
        && target.Members |> Array.exists (fun one -> (Content.conflictingChoice node one.Node).IsSome)

    /// The number of schema nodes in a subtree that a sample may use.
    let rec sizeOf (node: SchemaNode) : int =
        if not (weights.ContainsKey node) then
            weights[node] <- 1 + (node.Members |> Array.filter isWanted |> Array.sumBy sizeOf)
        weights[node]

    /// Adds the nodes one below the other, starting at `place`, with a new entry for each list. `reached` gets the
    /// place of the last node's parent.
    let rec openDown (place: Place) (nodes: SchemaNode list) (reached: Place ref) : bool =
        match nodes with
        | [ last ] ->
            reached.Value <- place
            builder.Add(place, last)
        | _ -> (builder :> IBuilder).Open(place, nodes.Head, fun inner -> openDown inner nodes.Tail reached)

    /// For a node whose `when` is false at this place, adds a new entry to an enclosing list and puts the node there.
    /// Gives the place of its parent in that entry.
    let addElsewhere (place: Place) (node: SchemaNode) : Place option =
        let rec outward (at: Place) (below: SchemaNode list) =
            match at with
            | [] -> None
            | struct (outer, index) :: above ->
                let reached = ref []
                if
                    index >= 0
                    && draft.AttemptWithin(
                        150,
                        fun () -> openDown above (outer :: below) reached && builder.CompletePending []
                    )
                then
                    Some reached.Value
                else
                    outward above (outer :: below)
        outward place [ node ]

    /// Adds every possible node below the place, with one case for each choice. A list gets one entry, and more only
    /// for nodes whose conditions exclude each other.
    member this.Fill(place: Place, nodes: SchemaNode[], leftOut: SchemaNode -> unit) : unit =
        let conditional, free =
            nodes |> Array.filter isWanted |> Array.partition (fun node -> (Plans.ofNode node).HasWhen)
        let homes = ResizeArray [ place ]
        let isIn (node: SchemaNode) (home: Place) = Lists.anyInstance node (draft.Object home)
        let addSomewhere (node: SchemaNode) =
            homes
            |> Seq.tryFind (fun home -> isIn node home || add home node)
            |> Option.orElseWith (fun () ->
                let isExcluded = not (draft.Env.WhensHold(draft.At place, node))
                let found = if isExcluded then addElsewhere place node else None
                Option.iter homes.Add found
                found)
        for node in Array.append free (random.Shuffled conditional) do
            if node.Kind.IsChoice then
                for case in random.Shuffled node.Nodes do
                    if isIn case place || not (isIn node place) then
                        this.Fill(place, case.Nodes, ignore)
                    else
                        Nodes.members case
                        |> Array.tryFind (fun first -> isWanted first && (Plans.ofNode first).HasWhen)
                        |> Option.bind (addElsewhere place)
                        |> Option.iter (fun home -> this.Fill(home, case.Nodes, ignore))
            elif not node.IsNonPresenceContainer || sizeOf node > 1 then
                match addSomewhere node |> Option.map (fun home -> Places.entry home node 0) with
                | Some inner ->
                    this.Fill(inner, node.Nodes, ignore)
                    if not (Builder.HasContent(node, (draft.At inner).Value)) then
                        draft.Root <- Places.put inner null draft.Root
                        leftOut node
                | None -> leftOut node

    /// Walks down at random and adds a few nodes where the walk ends. False if it added none.
    member private this.AddRandom(place: Place, limit: int) : bool =
        let at, target = draft.At place, draft.Object place
        let isOpen (node: SchemaNode) =
            isWanted node
            && (isNull (target.Find node) || not (node.Kind.IsLeaf || node.IsAny))
            && (failures.GetValueOrDefault(node, 0) < 4 || (not node.IsTerminal && not (isNull (target.Find node))))
            && not (hasOtherCase target node)
        let choices = Array.filter isOpen at.Node.Members
        let weightOf (node: SchemaNode) = if node.IsTerminal then 2 else 2 * int (sqrt (float (sizeOf node)))
        let rec pick (index: int) (rest: int) =
            if rest < weightOf choices[index] then
                choices[index]
            else
                pick (index + 1) (rest - weightOf choices[index])
        choices.Length > 0
        && (let node = pick 0 (random.Below(Array.sumBy weightOf choices))
            let count = draft.Instances(place, node)
            let below (index: int) = this.AddRandom(Places.entry place node index, limit)
            let hasRoom = node.HasEntries && int64 count < node.MaxElements && failures.GetValueOrDefault(node, 0) < 4
            if count > 0 && not node.IsTerminal && not (hasRoom && random.Percent 15) then
                below (random.Below count)
            elif (count = 0 || hasRoom) && add place node then
                let mutable going = not node.IsTerminal
                while going && draft.Count < limit do
                    going <- below count && random.Percent 60
                true
            else
                false)

    /// Adds random nodes below the place until there are `size` more, or no more can be found.
    member this.Grow(place: Place, size: int) : unit =
        let limit = int (min (int64 System.Int32.MaxValue) (int64 draft.Count + int64 size))
        let mutable most = draft.Count
        let mutable idle = 0
        while draft.Count < limit && idle < 100 do
            this.AddRandom(place, limit) |> ignore
            idle <- if draft.Count > most then 0 else idle + 1
            most <- max most draft.Count

    /// Adds entries to a list that has one, with a few nodes in each, until there are `size` more nodes or no more
    /// keys.
    member this.AddEntries(parent: Place, list: SchemaNode, size: int) : unit =
        let limit = int64 draft.Count + int64 size
        let growLast () =
            this.Grow(
                Places.entry parent list (draft.Instances(parent, list) - 1),
                int (min (limit - int64 draft.Count) 12L)
            )
        growLast ()
        while int64 draft.Count < limit && add parent list do
            growLast ()
