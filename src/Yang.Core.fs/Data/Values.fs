namespace Yang.Core

open System

/// A child of an object: its schema node and its value.
[<Struct; NoEquality; NoComparison>]
type internal Member = { Node: SchemaNode; Value: Datum }

/// The schema nodes of an object's members, in the order of their positions. It also serves as the header of objects
/// without notes, and the objects of a large document share a few shapes.
[<Sealed>]
type internal Shape(nodes: SchemaNode[], traits: Traits) =
    inherit Header(traits)
    member _.Nodes: SchemaNode[] = nodes

    /// The traits that an object gets from one member.
    static member inline TraitsOf(node: SchemaNode, value: Datum) : Traits =
        value.Traits ||| (if node.IsState then Traits.State else Traits.Plain)

/// A container, a list entry or the root.
[<Sealed>]
type internal ObjectValue private (header: Header, values: Datum[]) =
    inherit Datum(header)

    /// The object whose shape has the nodes of these values, and their traits.
    new(shape: Shape, values: Datum[], notes: Notes) =
        ObjectValue(
            (if Lookup.same notes Scalars.noNotes then
                 shape :> Header
             else
                 FullHeader(shape.Traits ||| Datum.TraitsOf notes, notes, shape, null)),
            values
        )

    static member Create(nodes: SchemaNode[], values: Datum[], notes: Notes) : ObjectValue =
        let mutable traits = Traits.Plain
        for index in 0 .. nodes.Length - 1 do
            traits <- traits ||| Shape.TraitsOf(nodes[index], values[index])
        ObjectValue(Shape(nodes, traits), values, notes)

    static member Create(members: Member[], notes: Notes) : ObjectValue =
        ObjectValue.Create(members |> Array.map _.Node, members |> Array.map _.Value, notes)

    member this.Shape: Shape =
        match this.Header with
        | :? Shape as plain -> plain
        | full -> Unchecked.nonNull (full :?> FullHeader).Plain :?> Shape

    /// The nodes of the members, in schema order. The array must not be changed.
    member this.Nodes: SchemaNode[] = this.Shape.Nodes
    /// The value of each of `Nodes`. The array must not be changed.
    member _.Values: Datum[] = values

    /// A new array of the members. Code that visits every object of a document uses `Nodes` and `Values` instead.
    member this.Members: Member[] =
        let nodes, members = this.Nodes, Array.zeroCreate<Member> values.Length
        for index in 0 .. values.Length - 1 do
            members[index] <- { Node = nodes[index]; Value = values[index] }
        members

    /// The index of the first member at or after a schema position.
    member this.Seek(position: int) : int =
        let nodes = this.Nodes
        let mutable low = 0
        let mutable high = nodes.Length
        while low < high do
            let middle = (low + high) >>> 1
            if nodes[middle].Position < position then low <- middle + 1 else high <- middle
        low

    /// The value of a member, or null if it is absent.
    member this.Find(node: SchemaNode) : Datum | null =
        let nodes = this.Nodes
        let mutable index = if nodes.Length > 8 then this.Seek node.Position else 0
        while nodes.Length <= 8 && index < nodes.Length && not (Lookup.same nodes[index] node) do
            index <- index + 1
        if index < nodes.Length && Lookup.same nodes[index] node then values[index] else null

    override this.WithNotes(other: Notes) : Datum = ObjectValue(this.Shape, values, other)

module internal Objects =
    let empty: ObjectValue = ObjectValue.Create(Array.Empty(), Scalars.noNotes)

    /// The object with a member set to `value`, or taken out if that is null.
    let withMember (node: SchemaNode) (value: Datum | null) (target: ObjectValue) : ObjectValue =
        let nodes, values, index = target.Nodes, target.Values, target.Seek node.Position
        let present = index < nodes.Length && Lookup.same nodes[index] node
        match value with
        | null when present -> ObjectValue.Create(Array.removeAt index nodes, Array.removeAt index values, target.Notes)
        | null -> ObjectValue(target.Shape, values, target.Notes)
        | value when present ->
            let changed = System.ReadOnlySpan(values).ToArray()
            changed[index] <- value
            if Shape.TraitsOf(node, value) = Shape.TraitsOf(node, values[index]) then
                ObjectValue(target.Shape, changed, target.Notes)
            else
                ObjectValue.Create(nodes, changed, target.Notes)
        | value -> ObjectValue.Create(Array.insertAt index node nodes, Array.insertAt index value values, target.Notes)

    let set (node: SchemaNode) (value: Datum) (target: ObjectValue) : ObjectValue = withMember node value target
    let remove (node: SchemaNode) (target: ObjectValue) : ObjectValue = withMember node null target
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
        | :? ObjectValue as target when index < target.Values.Length && Lookup.same target.Nodes[index] list.Keys[index] ->
            match target.Values[index] with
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
