/// Finds the list entries that may refer to given values, so that deleting a target does not check every reference.
module internal Yang.Core.Referrers

open System
open System.Collections.Concurrent
open System.Collections.Generic
open System.Runtime.CompilerServices

/// Calls `visit` with each scalar at the end of a path of members, in every entry of the lists on the way.
let rec iterValues (visit: Scalar -> unit) (path: SchemaNode list) (value: Datum | null) : unit =
    match value, path with
    | (:? ListValue as list), _ ->
        for entry in list.Entries do
            iterValues visit path entry
    | (:? ObjectValue as target), node :: rest -> iterValues visit rest (target.Find node)
    | (:? Scalar as scalar), [] -> visit scalar
    | _ -> ()

let private pair (hash: int) (position: int) : int64 = int64 hash <<< 32 ||| int64 position

/// The indexes of long lists, by the leaf that they cover. Each is a sorted array of `pair`s: the hash of a value of
/// that leaf, and the position of the entry that has it. All edited versions of a list use that of its origin.
type private Indexes = ConditionalWeakTable<ListOrigin, ConcurrentDictionary<SchemaNode, int64[]>>

let private indexes: TableKey<ValueTable<Indexes>> = TableKey()

let private indexOf (list: SchemaNode) (origin: ListOrigin) (path: SchemaNode list) : int64[] =
    let build (_: SchemaNode) =
        let pairs = ResizeArray<int64> origin.Entries.Length
        origin.Entries
        |> Array.iteri (fun position -> iterValues (fun value -> pairs.Add(pair value.Hash position)) path)
        pairs.Sort()
        pairs.ToArray()
    let known = indexes.In(list.Context.Tables, fun () -> ValueTable(Indexes())).Value
    known.GetValue(origin, fun _ -> ConcurrentDictionary()).GetOrAdd(List.last (list :: path), build)

/// The positions of the entries that may have a value with one of these hashes at the end of the path. For a long list
/// with keys they come from an index, and otherwise they are all positions.
let candidates (tuning: Tuning) (list: ListValue) (path: SchemaNode list) (hashes: HashSet<int>) : int seq =
    match list.Origin with
    | Some origin when Keys.count list.Node > 0 ->
        let index, found = indexOf list.Node origin path, HashSet<int>(list.EditedPositions)
        tuning.Note FastPath.ReferrerIndex
        for hash in hashes do
            let nearest = Array.BinarySearch(index, pair hash 0)
            let mutable next = if nearest < 0 then ~~~nearest else nearest
            while next < index.Length && int (index[next] >>> 32) = hash do
                match Keys.ofEntry list.Node origin.Entries[int index[next]] with
                | Some keys -> found.UnionWith(list.FindAll keys)
                // An entry that lacks a key may be anywhere by now.
                | None ->
                    if found.Count < list.Count then
                        found.UnionWith(seq { 0 .. list.Count - 1 })
                next <- next + 1
        found
    | _ -> seq { 0 .. list.Count - 1 }
