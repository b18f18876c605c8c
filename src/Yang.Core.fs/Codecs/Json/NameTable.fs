namespace Yang.Core

open System
open System.Text

/// A hash table of a schema node's members by the UTF-8 of their JSON names, so that a name is found without decoding
/// it.
[<Sealed>]
type internal NameTable(parent: SchemaNode) =
    let mask = int (Numerics.BitOperations.RoundUpToPowerOf2(uint32 (parent.Members.Length * 3 + 1))) - 1
    let names = Array.zeroCreate<byte[] | null>(mask + 1)
    let nodes = Array.zeroCreate<SchemaNode | null>(mask + 1)

    do
        for node in parent.Members do
            if not node.IsMessage then
                let name = Encoding.UTF8.GetBytes node.MemberName
                let mutable slot = NameTable.Hash(ReadOnlySpan name) &&& mask
                while not (isNull names[slot]) do
                    slot <- (slot + 1) &&& mask
                names[slot] <- name
                nodes[slot] <- node

    static member Hash(name: ReadOnlySpan<byte>) : int =
        let last = name.Length - 1
        if last < 0 then
            0
        else
            (((last * 31 + int name[last]) * 31 + int name[last / 2]) * 31 + int name[max 0 (last - 1)]) * 31
            + int name[0]

    member _.Find(name: ReadOnlySpan<byte>) : SchemaNode | null =
        let mutable slot = NameTable.Hash name &&& mask
        while not (isNull names[slot] || name.SequenceEqual(ReadOnlySpan names[slot])) do
            slot <- (slot + 1) &&& mask
        nodes[slot]

    static member val private Table: TableKey<NodeTable<NameTable>> = TableKey()

    static member Of(parent: SchemaNode) : NameTable = Nodes.cached NameTable.Table parent (fun () -> NameTable parent)
