namespace Yang.Core

open System
open System.Collections.Concurrent

/// An entry in the linked list of results that are cached on a node-set.
[<Sealed>]
type internal MemoEntry(key: obj, value: obj, next: MemoEntry | null) =
    member _.Key: obj = key
    member _.Value: obj = value
    member _.Next: MemoEntry | null = next
    member val Length: int =
        (match next with
         | null -> 1
         | rest -> rest.Length + 1)

/// Nodes of the accessible tree, in document order. Results computed from a set are cached on it, so they are freed
/// with it. If threads race to cache a result, one is lost and computed again later.
[<AbstractClass>]
type internal NodeSet() =
    // The cache: null, a `MemoEntry` list, or a dictionary once there are more than 16 results.
    let mutable memo: objnull = null

    abstract Count: int
    abstract Item: int -> Cursor with get

    /// The result that is cached under a key, or null. Keys compare by reference.
    member _.Recall(key: obj) : objnull =
        match memo with
        | null -> null
        | :? MemoEntry as first ->
            let mutable entry: MemoEntry | null = first
            while not (isNull entry) && not (obj.ReferenceEquals((Unchecked.nonNull entry).Key, key)) do
                entry <- (Unchecked.nonNull entry).Next
            match entry with
            | null -> null
            | found -> found.Value
        | table ->
            match (table :?> ConcurrentDictionary<obj, obj>).TryGetValue key with
            | true, value -> value
            | _ -> null

    member _.Forget() : unit = memo <- null

    member _.Remember(key: obj, value: obj) : unit =
        match memo with
        | null -> memo <- MemoEntry(key, value, null)
        | :? MemoEntry as first when first.Length < 16 -> memo <- MemoEntry(key, value, first)
        | :? MemoEntry as first ->
            let table = ConcurrentDictionary<obj, obj>(HashIdentity.Reference)
            let rec copy (entry: MemoEntry | null) =
                match entry with
                | null -> ()
                | entry ->
                    copy entry.Next
                    table[entry.Key] <- entry.Value
            copy (MemoEntry(key, value, first))
            memo <- table
        | table -> (table :?> ConcurrentDictionary<obj, obj>)[key] <- value

/// A node of the accessible tree, which also serves as the node-set of just that node. The parent of an entry is the
/// object that holds its list.
and [<Sealed>] internal Cursor(parent: Cursor | null, node: SchemaNode, value: Datum, index: int) =
    inherit NodeSet()
    let mutable parent = parent
    let mutable node = node
    let mutable value = value
    let mutable index = index
    let mutable isKept = false

    /// Whether a cache that may outlive the check of this node refers to the cursor, which rules out `Reuse`.
    member _.IsKept: bool = isKept

    /// Marks this cursor and its ancestors as kept.
    member _.Keep() : unit =
        if not isKept then
            isKept <- true
            match parent with
            | null -> ()
            | up -> up.Keep()

    /// Makes this the cursor of another node at the same depth. Only validation does so, with a cursor that it has made
    /// and that neither a finding nor a cache refers to.
    member this.Reuse(otherParent: Cursor, otherNode: SchemaNode, otherValue: Datum, otherIndex: int) : unit =
        this.Forget()
        parent <- otherParent
        node <- otherNode
        value <- otherValue
        index <- otherIndex

    /// The `Index` of the text node inside a leaf.
    static member TextIndex: int = -2
    member _.Parent: Cursor | null = parent
    member _.Node: SchemaNode = node
    member _.Value: Datum = value
    /// The position of an entry; negative for anything else.
    member _.Index: int = index
    member _.IsText: bool = index = -2
    member val Depth: int =
        (match parent with
         | null -> 0
         | up -> up.Depth + 1)
    override _.Count: int = 1
    override this.Item
        with get (_: int): Cursor = this

[<Sealed>]
type internal ArraySet(nodes: Cursor[]) =
    inherit NodeSet()
    override _.Count: int = nodes.Length
    override _.Item
        with get (index: int): Cursor = nodes[index]

/// The entries of one list, whose cursors are created on demand. The cursor of an entry that contains a long list is
/// reused, so that the results cached on it are not lost.
[<Sealed>]
type internal EntrySet(parent: Cursor, list: ListValue) =
    inherit NodeSet()
    let count = list.Count
    let mutable kept: ConcurrentDictionary<int, Cursor> | null = null

    member _.List: ListValue = list
    override _.Count: int = count

    member _.At(index: int, entry: Datum) : Cursor =
        let made = Cursor(parent, list.Node, entry, index)
        if entry.Has Traits.Large then
            if isNull kept then
                kept <- ConcurrentDictionary()
            (nonNull kept).GetOrAdd(index, made)
        else
            made

    override this.Item
        with get (index: int): Cursor = this.At(index, list[index])

/// A contiguous part of another set.
[<Sealed>]
type internal SliceSet(whole: NodeSet, first: int, count: int) =
    inherit NodeSet()
    override _.Count: int = count
    override _.Item
        with get (index: int): Cursor = whole[first + index]

module internal NodeSets =
    let empty: NodeSet = ArraySet(Array.Empty())

    /// A set up to this size is scanned. A larger one is worth an index.
    [<Literal>]
    let Small: int = 8

    /// The set of nodes that are already distinct and in document order.
    let ofOrdered (nodes: ResizeArray<Cursor>) : NodeSet =
        match nodes.Count with
        | 0 -> empty
        | 1 -> nodes[0]
        | _ -> ArraySet(nodes.ToArray())

    let toSeq (nodes: NodeSet) : Cursor seq = Seq.init nodes.Count (fun index -> nodes[index])

    let addTo (target: ResizeArray<Cursor>) (nodes: NodeSet) : unit =
        for index in 0 .. nodes.Count - 1 do
            target.Add nodes[index]

    /// Compares two nodes by document order. Two cursors may be the same node without being the same object.
    let rec compare (left: Cursor) (right: Cursor) : int =
        if Lookup.same left right || left.Depth + right.Depth = 0 then
            0
        elif left.Depth > right.Depth then
            (match compare (nonNull left.Parent) right with
             | 0 -> 1
             | order -> order)
        elif left.Depth < right.Depth then
            -(compare right left)
        else
            match compare (nonNull left.Parent) (nonNull right.Parent) with
            | 0 when left.Node.Position <> right.Node.Position -> left.Node.Position - right.Node.Position
            | 0 -> left.Index - right.Index
            | order -> order

    /// The set of any nodes, which are sorted into document order and made distinct.
    let ofAny (nodes: ResizeArray<Cursor>) : NodeSet =
        let mutable sorted = true
        for index in 1 .. nodes.Count - 1 do
            sorted <- sorted && compare nodes[index - 1] nodes[index] <= 0
        if not sorted then
            nodes.Sort(Comparison compare)
        let distinct = ResizeArray nodes.Count
        for index in 0 .. nodes.Count - 1 do
            if index = 0 || compare nodes[index - 1] nodes[index] <> 0 then
                distinct.Add nodes[index]
        ofOrdered distinct

    let union (left: NodeSet) (right: NodeSet) : NodeSet =
        if left.Count = 0 then
            right
        elif right.Count = 0 then
            left
        else
            let all = ResizeArray(left.Count + right.Count)
            addTo all left
            addTo all right
            ofAny all

    let inline exists ([<InlineIfLambda>] test: Cursor -> bool) (nodes: NodeSet) : bool =
        let count = nodes.Count
        let mutable index = 0
        while index < count && not (test nodes[index]) do
            index <- index + 1
        index < count

    /// The result that is cached on the set under `key`. `compute` gives it on first use.
    let inline memo (key: obj) (nodes: NodeSet) ([<InlineIfLambda>] compute: unit -> 'T) : 'T =
        match nodes.Recall key with
        | null ->
            let value = compute ()
            nodes.Remember(key, nonNull (box value))
            value
        | known -> unbox<'T> known
