namespace Yang.Core

open System
open System.Text

/// A hash table of a schema node's members by the UTF-8 of their names, so that a name is found without decoding it. It
/// lacks operations and notifications, and in XML the names that several modules have.
[<Sealed>]
type internal NameTable(parent: SchemaNode, isXml: bool) =
    let mask = int (Numerics.BitOperations.RoundUpToPowerOf2(uint32 (parent.Members.Length * 3 + 1))) - 1
    let names = Array.zeroCreate<byte[] | null>(mask + 1)
    let nodes = Array.zeroCreate<SchemaNode | null>(mask + 1)

    do
        for node in parent.Members do
            if not (node.IsMessage || (isXml && (parent.MembersNamed node.DataName).Length > 1)) then
                let name = Encoding.UTF8.GetBytes(if isXml then node.DataName else node.MemberName)
                let mutable slot = int (ByteScan.quickHash (ReadOnlySpan name) >>> 33) &&& mask
                while not (isNull names[slot]) do
                    slot <- (slot + 1) &&& mask
                names[slot] <- name
                nodes[slot] <- node

    member _.Parent: SchemaNode = parent

    member _.Find(name: ReadOnlySpan<byte>) : SchemaNode | null =
        let mutable slot = int (ByteScan.quickHash name >>> 33) &&& mask
        while not (isNull names[slot] || name.SequenceEqual(ReadOnlySpan names[slot])) do
            slot <- (slot + 1) &&& mask
        nodes[slot]

/// Gives one reader the name tables that the model keeps. It remembers the latest ones, which is faster than asking.
[<Sealed>]
type internal NameTables(isXml: bool) =
    static let ofJson, ofXml = TableKey<NodeTable<NameTable>>(), TableKey<NodeTable<NameTable>>()
    let latest = Array.zeroCreate<NameTable | null> 32

    member _.Of(parent: SchemaNode) : NameTable =
        match latest[parent.Id &&& 31] with
        | known when not (isNull known) && Lookup.same (Unchecked.nonNull known).Parent parent ->
            Unchecked.nonNull known
        | _ ->
            let table = Nodes.cached (if isXml then ofXml else ofJson) parent (fun () -> NameTable(parent, isXml))
            latest[parent.Id &&& 31] <- table
            table
