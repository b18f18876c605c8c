namespace Yang.Core

open System

/// A node of a persistent, counted B-tree. It keeps its id through edits, so that an index can name it.
/// The low three bits of an id are the level; level 0 holds entries.
[<Sealed>]
type internal Chunk(id: int, entries: Datum[], children: Chunk[], count: int, traits: Traits) =
    member _.Id: int = id
    member _.Level: int = id &&& 7
    member _.Entries: Datum[] = entries
    member _.Children: Chunk[] = children
    member _.Count: int = count

    /// The traits of all entries below the chunk.
    member _.Traits: Traits = traits

/// A B-tree of chunks, with the parent links that are needed to find a chunk by its id.
[<NoEquality; NoComparison>]
type internal ChunkTree =
    {
        Root: Chunk
        /// The parent's id for each chunk that an edit created or moved. Any other chunk's parent follows from its own
        /// id.
        Parents: Map<int, int>
        NextId: int
    }

module internal Chunks =
    /// The number of entries or children in a newly built chunk. A chunk splits above twice that, so a first insert
    /// splits nothing.
    [<Literal>]
    let Width: int = 32

    let private leaf (id: int) (entries: Datum[]) : Chunk =
        Chunk(
            id,
            entries,
            Array.Empty(),
            entries.Length,
            entries |> Array.fold (fun all one -> all ||| one.Traits) Traits.Plain
        )
    let private branch (id: int) (children: Chunk[]) : Chunk =
        Chunk(
            id,
            Array.Empty(),
            children,
            children |> Array.sumBy _.Count,
            children |> Array.fold (fun all one -> all ||| one.Traits) Traits.Plain
        )

    /// The id of the leaf chunk in which `build` put the entry at this position.
    let builtLeaf (position: int) : int = (position / Width) <<< 3

    let build (entries: Datum[]) : ChunkTree =
        let rec above (level: int) (chunks: Chunk[]) =
            if chunks.Length = 1 then
                chunks[0]
            else
                above
                    (level + 1)
                    (chunks |> Array.chunkBySize Width |> Array.mapi (fun index -> branch ((index <<< 3) ||| level)))
        let leaves = entries |> Array.chunkBySize Width |> Array.mapi (fun index -> leaf (index <<< 3))
        { Root = above 1 leaves; Parents = Map.empty; NextId = leaves.Length }

    /// The index of the child that holds a position, and the position within that child. The position just past the end
    /// belongs to the last child.
    let private descend (parent: Chunk) (position: int) : struct (int * int) =
        let children = parent.Children
        if position > parent.Count / 2 then
            let mutable index = children.Length - 1
            let mutable start = parent.Count - children[index].Count
            while start > position do
                index <- index - 1
                start <- start - children[index].Count
            struct (index, position - start)
        else
            let mutable index = 0
            let mutable rest = position
            while index < children.Length - 1 && rest >= children[index].Count do
                rest <- rest - children[index].Count
                index <- index + 1
            struct (index, rest)

    /// The leaf chunk that holds a position, and the position within it.
    let rec leafAt (chunk: Chunk) (position: int) : struct (Chunk * int) =
        if chunk.Level = 0 then
            struct (chunk, position)
        else
            let struct (index, rest) = descend chunk position
            leafAt chunk.Children[index] rest

    let rec copyTo (chunk: Chunk) (target: Datum[]) (start: int) : unit =
        Array.blit chunk.Entries 0 target start chunk.Entries.Length
        let mutable next = start
        for child in chunk.Children do
            copyTo child target next
            next <- next + child.Count

    /// The chunk with this id and the position of its first entry, unless it has been emptied and dropped.
    let rec locate (tree: ChunkTree) (id: int) : struct (Chunk * int) voption =
        if id &&& 7 >= tree.Root.Level then
            (if id = tree.Root.Id then ValueSome(struct (tree.Root, 0)) else ValueNone)
        else
            let parentId =
                match tree.Parents.TryGetValue id with
                | true, moved -> moved
                | _ -> (((id >>> 3) / Width) <<< 3) ||| ((id &&& 7) + 1)
            match locate tree parentId with
            | ValueNone -> ValueNone
            | ValueSome(struct (parent, start)) ->
                let children = parent.Children
                let mutable index = 0
                let mutable first = start
                while index < children.Length && children[index].Id <> id do
                    first <- first + children[index].Count
                    index <- index + 1
                if index < children.Length then ValueSome(struct (children[index], first)) else ValueNone

    /// Sets, inserts or removes the entry at a position; `change` gets the entries of its leaf and the position among
    /// them. `moved` is told of each new leaf that a split makes.
    let edit (tree: ChunkTree) (position: int) (change: Datum[] -> int -> Datum[]) (moved: Chunk -> unit) : ChunkTree =
        let parents, nextId = ref tree.Parents, ref tree.NextId
        let fresh (level: int) =
            nextId.Value <- nextId.Value + 1
            (nextId.Value <<< 3) ||| level
        let adopt (id: int) (children: Chunk[]) =
            for child in children do
                parents.Value <- parents.Value.Add(child.Id, id)
        // Gives the chunks that replace this one: none if it is emptied, two if it is split, and otherwise one.
        let rec rebuild (chunk: Chunk) (position: int) : Chunk[] =
            if chunk.Level = 0 then
                match change chunk.Entries position with
                | [||] -> [||]
                // Visiting the other entries for their traits would be most of the cost of an update.
                | entries when entries.Length = chunk.Count && entries[position].Traits = chunk.Entries[position].Traits ->
                    [| Chunk(chunk.Id, entries, Array.Empty(), chunk.Count, chunk.Traits) |]
                | entries when entries.Length <= 2 * Width -> [| leaf chunk.Id entries |]
                | entries ->
                    let second = leaf (fresh 0) entries[Width..]
                    moved second
                    [| leaf chunk.Id entries[.. Width - 1]; second |]
            else
                let struct (index, rest) = descend chunk position
                match rebuild chunk.Children[index] rest with
                | [| one |] ->
                    let children = unbox<Chunk[]>(chunk.Children.Clone())
                    children[index] <- one
                    let old = chunk.Children[index]
                    if one.Traits = old.Traits then
                        [|
                            Chunk(chunk.Id, Array.Empty(), children, chunk.Count - old.Count + one.Count, chunk.Traits)
                        |]
                    else
                        [| branch chunk.Id children |]
                | parts ->
                    adopt chunk.Id parts
                    match Array.concat [ chunk.Children[.. index - 1]; parts; chunk.Children[index + 1 ..] ] with
                    | [||] -> [||]
                    | children when children.Length <= 2 * Width -> [| branch chunk.Id children |]
                    | children ->
                        let second = branch (fresh chunk.Level) children[Width..]
                        adopt second.Id second.Children
                        [| branch chunk.Id children[.. Width - 1]; second |]
        let root =
            match rebuild tree.Root position with
            | [| one |] -> one
            | parts ->
                let top = branch (fresh (tree.Root.Level + 1)) parts
                adopt top.Id parts
                top
        { Root = root; Parents = parents.Value; NextId = nextId.Value }

    /// The leaves that one tree has and the other lacks, each with its first position. Shared chunks are not entered.
    let unshared (left: Chunk) (right: Chunk) : (Chunk * int) list * (Chunk * int) list =
        let below (level: int) (chunks: (Chunk * int) list) =
            [
                for chunk, start in chunks do
                    if chunk.Level < level then
                        chunk, start
                    else
                        let mutable first = start
                        for child in chunk.Children do
                            child, first
                            first <- first + child.Count
            ]
        let without (others: (Chunk * int) list) =
            let shared = Collections.Generic.HashSet<Chunk>(List.map fst others)
            List.filter (fst >> shared.Contains >> not)
        let rec narrow level lefts rights =
            let lefts, rights = without rights lefts, without lefts rights
            if level = 0 then lefts, rights else narrow (level - 1) (below level lefts) (below level rights)
        // After one edit, two branches differ in one child, which is found without any set.
        let rec follow (left: Chunk) (right: Chunk) (start: int) =
            let ours, theirs = left.Children, right.Children
            let mutable differing = if ours.Length = theirs.Length then 0 else 2
            let mutable index = 0
            for place in 0 .. min ours.Length theirs.Length - 1 do
                if not (Lookup.same ours[place] theirs[place]) then
                    differing <- differing + 1
                    index <- place
            if differing = 1 then
                let mutable first = start
                for place in 0 .. index - 1 do
                    first <- first + ours[place].Count
                follow ours[index] theirs[index] first
            else
                narrow (max left.Level right.Level) [ left, start ] [ right, start ]
        follow left right 0

    /// The positions of the entries in leaf chunks, each of which is given with the position of its first entry.
    let positions (leaves: (Chunk * int) seq) : int[] =
        leaves
        |> Seq.map (fun (leaf, start) -> Array.init leaf.Count (fun offset -> start + offset))
        |> Array.concat
