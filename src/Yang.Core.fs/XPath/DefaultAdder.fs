namespace Yang.Core

open System.Collections.Generic

/// Adds the defaults in use (RFC 6243 `report-all`) of the nodes that are `wanted`, and the containers that it takes to
/// hold them. It serves one thread. `time` is the timestamp of what it adds.
[<Sealed>]
type internal DefaultAdder(wanted: SchemaNode -> bool, time: int64) =
    let env = Evaluator true
    let candidates = Dictionary<SchemaNode, SchemaNode[]>(HashIdentity.Reference)

    /// The members of a node that have a wanted default, or are non-presence containers with one inside.
    let rec candidatesOf (parent: SchemaNode) : SchemaNode[] =
        match candidates.TryGetValue parent with
        | true, known -> known
        | _ ->
            let mayGetDefault (node: SchemaNode) =
                if node.IsNonPresenceContainer then
                    (candidatesOf node).Length > 0
                else
                    node.Defaults.Length > 0 && wanted node
            let found = parent.Members |> Array.filter mayGetDefault
            candidates[parent] <- found
            found

    /// Whether the value is only an ancestor of an operation, notification or structure: it has just keys and one child
    /// that leads there. Such a value gets no defaults.
    let rec leadsToMessage (value: Datum) : bool =
        match value with
        | :? ListValue as list -> list.Count = 1 && leadsToMessage list[0]
        | :? ObjectValue as target when target.Values.Length > 0 ->
            let nodes = target.Nodes
            nodes |> Lookup.any _.IsMessage
            || ((nodes.Length = 1 || nodes[nodes.Length - 2].IsKey) && leadsToMessage (Array.last target.Values))
        | _ -> false

    /// Another adder of the same defaults, for another thread.
    member _.Fork() : DefaultAdder = DefaultAdder(wanted, time)

    /// The value that a member gets if it is not stored, or null if it gets none.
    member private this.Implied(at: Cursor, target: ObjectValue, node: SchemaNode) : Datum | null =
        match AccessibleTree.implied env at node target with
        | null -> null
        | value when node.IsTerminal && value.Has Traits.UnresolvedUnion ->
            Content.stamp
                time
                (WithDefaults.mapInstances (WithDefaults.resolveUnions env) at { Node = node; Value = value })
        | value when node.IsTerminal -> if time = 0L then value else Content.stamp time value
        | value ->
            let filled = this.AddAll(Cursor(at, node, value, -1))
            if Lookup.same filled value then null else filled

    /// Appends the members of an object to `found` in schema order, with those that it gets by default. The stored
    /// members are as they are, without the defaults inside them.
    member this.CollectMembers(at: Cursor, target: ObjectValue, found: ResizeArray<Member>) : unit =
        let nodes, values, absent = target.Nodes, target.Values, candidatesOf at.Node
        let mutable next = 0
        if absent.Length > 0 && not (at.Node.Tree.IsDatastore && leadsToMessage target) then
            for node in absent do
                match (if Lists.exists (target.Find node) then null else this.Implied(at, target, node)) with
                | null -> ()
                | value ->
                    while next < nodes.Length && nodes[next].Position <= node.Position do
                        if not (Lookup.same nodes[next] node) then
                            found.Add { Node = nodes[next]; Value = values[next] }
                        next <- next + 1
                    found.Add { Node = node; Value = value }
        for index in next .. nodes.Length - 1 do
            found.Add { Node = nodes[index]; Value = values[index] }

    /// The value with all defaults below it.
    member this.AddAll(at: Cursor) : Datum =
        match at.Value with
        | :? ObjectValue as target ->
            let members = ResizeArray<Member>()
            this.CollectMembers(at, target, members)
            for index in 0 .. members.Count - 1 do
                let one = members[index]
                if not one.Node.IsTerminal && not (isNull (target.Find one.Node)) then
                    members[index] <- { one with Value = WithDefaults.mapInstances this.AddAll at one }
            match WithDefaults.withMembers target (members.ToArray()) with
            | same when Lookup.same same at.Value -> same
            | changed -> Content.touch time changed
        | other -> other
