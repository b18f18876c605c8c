namespace Yang.Core

open System

[<Sealed; AbstractClass>]
type private JsonWords =
    static member val True: byte[] = "true"B
    static member val False: byte[] = "false"B
    static member val Null: byte[] = "null"B

/// Reads the entries of a long JSON list straight from the bytes, if they are ordinary: known members of the right
/// shapes, integers, and strings without escapes. It gives null for any other entry, which `JsonReader` then reads. So
/// only `JsonReader` needs to know about faults. `leaf` is set to the leaf whose value is being parsed.
[<Sealed>]
type internal OrdinaryJson(stack: MemberStack, scalars: ScalarReader, tables: NameTables, leaf: SchemaNode ref) =
    let mutable offset = 0

    /// Skips white space, and gives the next byte without consuming it.
    member inline private _.Peek(text: ReadOnlySpan<byte>) : byte =
        if ByteScan.at text offset <= ' 'B then
            offset <- ByteScan.skipSpace text offset
        ByteScan.at text offset

    /// Consumes the next byte that is not white space, if it is the wanted one.
    member private this.Take(text: ReadOnlySpan<byte>, wanted: byte) : bool =
        let isThere = this.Peek text = wanted
        if isThere then
            offset <- offset + 1
        isThere

    /// The offset of the quote that closes the string at `start`, or -1 if an escape or a control character comes first.
    static member inline private EndOfString(text: ReadOnlySpan<byte>, start: int) : int =
        let limit =
            ByteScan.find text start (fun block ->
                ByteScan.equal block '"'B ||| ByteScan.equal block '\\'B ||| ByteScan.below block ' 'B)
        if ByteScan.at text limit = '"'B then limit else -1

    /// The offset just past the integer at `start`, or -1. A fraction or exponent after it fails as a missing comma.
    static member private EndOfInteger(text: ReadOnlySpan<byte>, start: int) : int =
        let first = if text[start] = '-'B then start + 1 else start
        let mutable limit = first
        while ByteScan.at text limit - '0'B <= 9uy do
            limit <- limit + 1
        if limit = first || (text[first] = '0'B && limit > first + 1) then -1 else limit

    member private _.Token
        (text: ReadOnlySpan<byte>, node: SchemaNode, form: Form, start: int, limit: int)
        : Datum | null =
        if limit < 0 then
            null
        else
            offset <- if form.IsJsonString then limit + 1 else limit
            scalars.ReadUtf8(node, form, 0, text.Slice(start, limit - start))

    member private this.Scalar(text: ReadOnlySpan<byte>, node: SchemaNode) : Datum | null =
        leaf.Value <- node
        match this.Peek text with
        | '"'B -> this.Token(text, node, Form.JsonString, offset + 1, OrdinaryJson.EndOfString(text, offset + 1))
        | 't'B when text.Slice(offset).StartsWith(ReadOnlySpan JsonWords.True) ->
            this.Token(text, node, Form.JsonBoolean, offset, offset + 4)
        | 'f'B when text.Slice(offset).StartsWith(ReadOnlySpan JsonWords.False) ->
            this.Token(text, node, Form.JsonBoolean, offset, offset + 5)
        | '['B ->
            offset <- ByteScan.skipSpace text (offset + 1)
            if text.Slice(offset).StartsWith(ReadOnlySpan JsonWords.Null) then
                offset <- offset + 4
                if this.Take(text, ']'B) then scalars.Read(node, Form.JsonEmpty, ReadOnlySpan.Empty) else null
            else
                null
        | 0uy -> null
        | _ -> this.Token(text, node, Form.JsonNumber, offset, OrdinaryJson.EndOfInteger(text, offset))

    /// Reads a name with its colon, and gives the member of that name.
    member private this.Name(text: ReadOnlySpan<byte>, table: NameTable) : SchemaNode | null =
        let limit = if this.Take(text, '"'B) then OrdinaryJson.EndOfString(text, offset) else -1
        if limit < 0 then
            null
        else
            let node = table.Find(text.Slice(offset, limit - offset))
            offset <- limit + 1
            if this.Take(text, ':'B) then node else null

    /// Pushes a value, and tells whether there was one.
    member inline private _.Keep(node: SchemaNode, value: Datum | null) : bool =
        if not (isNull value) then
            stack.Push(node, Unchecked.nonNull value)
        not (isNull value)

    member private this.Array(text: ReadOnlySpan<byte>, node: SchemaNode, levels: int) : Datum | null =
        let first = stack.Count
        let mutable isOrdinary = this.Take(text, '['B)
        let mutable more = isOrdinary && this.Peek text <> ']'B
        while more do
            isOrdinary <- this.Keep(node, this.Instance(text, node, levels - 1))
            more <- isOrdinary && this.Take(text, ','B)
        if isOrdinary && this.Take(text, ']'B) then Lists.ofEntries node (stack.PopEntries first) else null

    member private this.Object(text: ReadOnlySpan<byte>, parent: SchemaNode, levels: int) : Datum | null =
        let table, first = tables.Of parent, stack.Count
        let mutable isOrdinary = this.Take(text, '{'B)
        let mutable more = isOrdinary && this.Peek text <> '}'B
        while more do
            isOrdinary <-
                match this.Name(text, table) with
                | null -> false
                | node when node.HasEntries -> this.Keep(node, this.Array(text, node, levels - 1))
                | node -> this.Keep(node, this.Instance(text, node, levels - 1))
            more <- isOrdinary && this.Take(text, ','B)
        if isOrdinary && this.Take(text, '}'B) then stack.PopObject(first, Scalars.noNotes, false) else null

    /// `levels` is the nesting that the limit still allows.
    member private this.Instance(text: ReadOnlySpan<byte>, node: SchemaNode, levels: int) : Datum | null =
        if levels < 2 || node.IsAny then null
        elif node.IsTerminal then this.Scalar(text, node)
        else this.Object(text, node, levels)

    /// Reads the comma and the entry after the entry that ends at `start`, and pushes it. The result is the offset of
    /// its end, or -1 if no ordinary entry follows.
    member this.NextEntry(text: ReadOnlySpan<byte>, start: int, list: SchemaNode, levels: int) : int =
        let first = stack.Count
        offset <- start
        if this.Take(text, ','B) && this.Keep(list, this.Instance(text, list, levels)) then
            offset
        else
            stack.Truncate first
            -1
