namespace Yang.Core

open System
open System.Collections.Generic

/// A stack on which a reader collects the members of the objects that are still open, the innermost last.
[<Sealed>]
type internal MemberStack(places: Dictionary<Datum, int> option, faultPolicy: FaultPolicy) =
    let mutable members = Array.zeroCreate<Member> 32
    let mutable count = 0

    // The shapes of recent objects, by a hash of their nodes.
    let shapes = Array.zeroCreate<Shape | null> 64

    /// The object of the members between two indexes. Objects with the same nodes and traits share their shape.
    let objectOf (first: int) (limit: int) (notes: Notes) =
        let own = ReadOnlySpan(members, first, limit - first)
        let values = if own.IsEmpty then Array.Empty() else Array.zeroCreate<Datum> own.Length
        // Stores through a span skip the type check that each store to an array of a base class needs.
        let slots = Span values
        let mutable traits = Traits.Plain
        let mutable hash = 0
        for index in 0 .. own.Length - 1 do
            slots[index] <- own[index].Value
            traits <- traits ||| Shape.TraitsOf(own[index].Node, own[index].Value)
            hash <- hash * 31 + own[index].Node.Id
        let slot = int ((uint32 (hash + int traits) * 2654435769u) >>> 26)
        let known = Unchecked.nonNull shapes[slot]
        let mutable fits = not (isNull shapes[slot]) && known.Traits = traits && known.Nodes.Length = own.Length
        for index in 0 .. own.Length - 1 do
            fits <- fits && Lookup.same known.Nodes[index] own[index].Node
        if not fits then
            shapes[slot] <- Shape(own.ToArray() |> Array.map _.Node, traits)
        ObjectValue(Unchecked.nonNull shapes[slot], values, notes)

    /// Sorts the members from `first` on by schema position, keeping the order of equal ones.
    let sort (first: int) =
        let mutable index = first + 1
        while index < count && members[index - 1].Node.Position <= members[index].Node.Position do
            index <- index + 1
        if index < count && count - first > 32 then
            Array.blit
                (members[first .. count - 1] |> Seq.sortBy _.Node.Position |> Array.ofSeq)
                0
                members
                first
                (count - first)
        else
            for next in index .. count - 1 do
                let moved = members[next]
                let mutable slot = next
                while slot > first && members[slot - 1].Node.Position > moved.Node.Position do
                    members[slot] <- members[slot - 1]
                    slot <- slot - 1
                members[slot] <- moved

    member _.Count: int = count
    member _.Item
        with get (index: int): Member = members[index]

    member _.Push(node: SchemaNode, value: Datum) : unit =
        if count = members.Length then
            Array.Resize(&members, count * 2)
        members[count] <- { Node = node; Value = value }
        count <- count + 1

    /// Drops the members from `first` on.
    member _.Truncate(first: int) : unit = count <- first

    /// Records the offset of a value in the text. Does nothing on the first reading.
    member _.Place(value: Datum, offset: int) : unit =
        if places.IsSome then
            places.Value[value] <- offset
    member _.OffsetOf(value: Datum) : int = places |> Option.fold (fun _ known -> known.GetValueOrDefault(value, 0)) 0

    /// Pops the values from `first` on, as the entries of a list.
    member _.PopEntries(first: int) : Datum[] =
        let entries = Array.zeroCreate<Datum>(count - first)
        for index in 0 .. entries.Length - 1 do
            entries[index] <- members[first + index].Value
        count <- first
        entries

    /// Joins the parts of a container or list that the document gave in several pieces.
    member this.Join(node: SchemaNode, parts: Datum[]) : Datum =
        let gather (inner: Member[]) (notes: Notes) : Datum =
            let first = count
            for one in inner do
                this.Push(one.Node, one.Value)
            this.PopObject(first, notes, false)
        let whole = Spelling.join gather node parts
        this.Place(whole, this.OffsetOf parts[0])
        whole

    /// Handles a member that is given more than once. Gives the value to keep, if any, and an anomaly for each value
    /// that is dropped.
    member private this.Repeated(node: SchemaNode, values: Datum[]) : Datum option * Anomaly list =
        let parent = nonNull node.DataParent
        let own, namesakes = Misnamed.withoutNamesakes values
        let anomalyOf (code: string) (message: string) (name: string, value: Datum) =
            { Scalars.anomaly (Problem.error code message) (this.OffsetOf value) with
                Name = name
                Dropped = name + "=" + Content.entityTag value
            }
        let unknown =
            [
                for name, value in namesakes ->
                    let message =
                        $"there is no {Names.quote name} beside the '{node.DataName}' of the module '{node.Owner.Name}'"
                    UnknownMembers.excuse faultPolicy parent (anomalyOf ErrorCodes.UnknownMember message (name, value))
            ]
        let areParts = own.Length > 1 && Spelling.areParts node own
        if areParts && List.contains Tolerance.Spelling faultPolicy.Tolerated then
            Some(this.Join(node, own)), unknown
        else
            let again (value: Datum) =
                let anomaly =
                    anomalyOf
                        ErrorCodes.DuplicateMember
                        $"'{node.MemberName}' is given more than once"
                        (node.MemberName, value)
                if areParts then Remarks.excusable [] Tolerance.Spelling anomaly else anomaly
            Array.tryHead own, unknown @ [ for value in own[1..] -> again value ]

    /// Pops the members from `first` on, as an object. `groupsEntries` is for XML, where each list entry is pushed as a
    /// member of its own and the entries must be collected into their list.
    member this.PopObject(first: int, notes: Notes, groupsEntries: bool) : ObjectValue =
        sort first
        let mutable anomalies = []
        let mutable kept = first
        let mutable index = first
        while index < count do
            let one = members[index]
            let mutable limit = index + 1
            while limit < count && Lookup.same members[limit].Node one.Node do
                limit <- limit + 1
            if groupsEntries && one.Node.HasEntries then
                let entries = Array.zeroCreate<Datum>(limit - index)
                for offset in 0 .. entries.Length - 1 do
                    entries[offset] <- members[index + offset].Value
                let list = Lists.ofEntries one.Node entries
                if places.IsSome then
                    this.Place(list, this.OffsetOf one.Value)
                members[kept] <- { Node = one.Node; Value = list }
                kept <- kept + 1
            elif limit = index + 1 then
                if kept < index then
                    members[kept] <- one
                kept <- kept + 1
            else
                let value, more = this.Repeated(one.Node, members[index .. limit - 1] |> Array.map _.Value)
                anomalies <- List.rev more @ anomalies
                if value.IsSome then
                    members[kept] <- { one with Value = value.Value }
                    kept <- kept + 1
            index <- limit
        count <- first
        objectOf
            first
            kept
            (if anomalies.IsEmpty then notes else { notes with Anomalies = notes.Anomalies @ List.rev anomalies })
