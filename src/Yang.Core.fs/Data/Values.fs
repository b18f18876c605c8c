namespace Yang.Core

open System

/// A child of an object: its schema node and its value.
[<Struct; NoEquality; NoComparison>]
type internal Member = { Node: SchemaNode; Value: Datum }

/// A container, a list entry or the root: its members in the order of their schema positions.
[<Sealed>]
type internal ObjectValue(members: Member[], traits: Traits, notes: Notes) =
    inherit Datum(traits, notes)

    member _.Members: Member[] = members

    static member Create(members: Member[], notes: Notes) : ObjectValue =
        let mutable traits = Datum.TraitsOf notes
        for one in members do
            traits <- traits ||| one.Value.Traits ||| (if one.Node.IsState then Traits.State else Traits.Plain)
        ObjectValue(members, traits, notes)

    /// The index of the first member at or after a schema position.
    member _.Seek(position: int) : int =
        let mutable low = 0
        let mutable high = members.Length
        while low < high do
            let middle = (low + high) >>> 1
            if members[middle].Node.Position < position then low <- middle + 1 else high <- middle
        low

    /// The value of a member, or null if it is absent.
    member this.Find(node: SchemaNode) : Datum | null =
        let index = this.Seek node.Position
        if index < members.Length && Lookup.same members[index].Node node then
            members[index].Value
        else
            null

    override _.WithNotes(other: Notes) : Datum = ObjectValue.Create(members, other)

module internal Objects =
    let empty: ObjectValue = ObjectValue(Array.Empty(), Traits.Plain, Scalars.noNotes)

    /// The members, with the node's set to `value`, or taken out if that is null.
    let membersWith (node: SchemaNode) (value: Datum | null) (target: ObjectValue) : Member[] =
        let members = target.Members
        let index = target.Seek node.Position
        let present = index < members.Length && Lookup.same members[index].Node node
        match value with
        | null -> if present then Array.removeAt index members else members
        | value when present -> Array.updateAt index { Node = node; Value = value } members
        | value -> Array.insertAt index { Node = node; Value = value } members

    let set (node: SchemaNode) (value: Datum) (target: ObjectValue) : ObjectValue =
        ObjectValue.Create(membersWith node value target, target.Notes)
    let remove (node: SchemaNode) (target: ObjectValue) : ObjectValue =
        ObjectValue.Create(membersWith node null target, target.Notes)
    let single (node: SchemaNode) (value: Datum) : ObjectValue = set node value empty

    /// The members of a value, which are none unless it is an object.
    let membersOf (value: Datum) : Member[] =
        match value with
        | :? ObjectValue as target -> target.Members
        | _ -> Array.Empty()

/// The keys of list entries. A leaf-list entry is its own key.
module internal Keys =
    let count (list: SchemaNode) : int = if list.Kind.IsLeafList then 1 else list.Keys.Length

    /// The value of an entry's key number `index`, or null if the entry lacks it.
    let at (list: SchemaNode) (entry: Datum) (index: int) : Scalar | null =
        match entry with
        | :? Scalar as value -> if list.Kind.IsLeafList then value else null
        | :? ObjectValue as target when
            index < target.Members.Length && Lookup.same target.Members[index].Node list.Keys[index]
            ->
            match target.Members[index].Value with
            | :? Scalar as value -> value
            | _ -> null
        | _ -> null

    /// All keys of an entry. It is none if the list has no keys or the entry lacks one.
    let ofEntry (list: SchemaNode) (entry: Datum) : Scalar[] option =
        let keys = Array.init (count list) (at list entry)
        if keys.Length = 0 || Array.exists isNull keys then None else Some(Array.map nonNull keys)

    /// Adds a key to a hash. The result is odd, so that 0 can mean "no keys".
    let inline mix (hash: int) (key: Scalar) : int = (hash * 31 + key.Hash) ||| 1

    let hash (keys: Scalar[]) : int = Array.fold (fun hash key -> mix hash key) 0 keys

    /// The hash of an entry's keys. It is 0 exactly if the list has no keys or the entry lacks one.
    let hashOf (list: SchemaNode) (entry: Datum) : int =
        let mutable hash = 0
        let mutable complete = true
        for index in 0 .. count list - 1 do
            match at list entry index with
            | null -> complete <- false
            | key -> hash <- mix hash key
        if complete then hash else 0

    let matches (list: SchemaNode) (keys: Scalar[]) (entry: Datum) : bool =
        let mutable same = keys.Length > 0
        for index in 0 .. keys.Length - 1 do
            match at list entry index with
            | null -> same <- false
            | key -> same <- same && key.Same keys[index]
        same

    let same (list: SchemaNode) (left: Datum) (right: Datum) : bool =
        let mutable same = count list > 0
        for index in 0 .. count list - 1 do
            let one, other = at list left index, at list right index
            same <- same && not (isNull one || isNull other) && (nonNull one).Same(nonNull other)
        same

    /// The selector of an entry in a route: its keys if it has them all, and otherwise its position.
    let selector (list: SchemaNode) (entry: Datum) (index: int) : Selector =
        match ofEntry list entry with
        | Some keys when not (keys |> Array.exists (fun key -> key.IsBad && key.Text = "")) -> Selector.Keys keys
        | _ -> Selector.Index index
