namespace Yang.Core

open System

/// Parses the values of leaves for a reader. `size` is the length of the text in bytes: the values of a long text are
/// packed and shared, which saves memory. It is 0 if each value must be an object of its own.
[<Sealed>]
type internal ScalarReader(valueContext: ValueContext, kind: DocumentType, size: int, tolerated: Tolerance list) =
    let cache = if size > 32_000 then Some(ScalarCache(if size > 4_000_000 then 12 else 8)) else None
    let mutable buffer: char[] = Array.Empty()

    do
        valueContext.IsReply <- kind.IsReply
        if cache.IsSome then
            valueContext.Arena <- Some(TextArena())

    /// The second try for a text that the type rejects: without surrounding white space, as one of the leaf's default
    /// identities (whose module need not be implemented), and last by the tolerated kinds.
    member private _.ParseLeniently(node: SchemaNode, form: Form, text: string) : Scalar =
        let isNamed (identity: Identity) (value: Scalar) =
            obj.ReferenceEquals(value.Data, identity) && ValueParser.suits form BuiltinType.Identityref
        // XML Schema collapses the white space around every value but a string's, and devices indent such values.
        let trimmed = if form.IsLexical && not valueContext.IsJson then text.Trim Names.spaces else text
        let collapses (value: Scalar) = not (value.MemberType.Builtin.IsString || value.MemberType.Builtin.IsEmpty)
        (match ValueParser.tryParse valueContext form node.DataType (trimmed.AsSpan()) with
         | NonNull value when collapses value -> Some value
         | _ -> None)
        |> Option.orElseWith (fun () ->
            ValueParser.findIdentity valueContext trimmed
            |> Option.bind (fun identity -> Array.tryFind (isNamed identity) node.Defaults))
        // The value is copied, since a default is shared with the schema and positions are recorded by reference.
        |> Option.map (fun value -> Scalars.withNotes value.Notes value)
        |> Option.defaultWith (fun () -> TolerantValues.read tolerated valueContext form node.DataType text)

    member this.Read(node: SchemaNode, form: Form, text: ReadOnlySpan<char>) : Scalar =
        match ValueParser.tryParse valueContext form node.DataType text with
        | null -> this.ParseLeniently(node, form, text.ToString())
        | value when form.IsLexical -> value
        | value -> UnionMembers.flag valueContext node.DataType value

    member private this.Decode(node: SchemaNode, form: Form, utf8: ReadOnlySpan<byte>) : Scalar =
        if buffer.Length < utf8.Length then
            buffer <- Array.zeroCreate (utf8.Length + 64)
        let length = Text.Encoding.UTF8.GetChars(utf8, Span buffer)
        this.Read(node, form, ReadOnlySpan(buffer, 0, length))

    /// Like `Read`, for UTF-8, and through the cache. `scope` numbers the XML prefixes in scope, and is 0 for JSON.
    member this.ReadUtf8(node: SchemaNode, form: Form, scope: int, utf8: ReadOnlySpan<byte>) : Scalar =
        match (if cache.IsSome then cache.Value.SlotOf(node, utf8) else -1) with
        | -1 -> this.Decode(node, form, utf8)
        | slot ->
            let context =
                if form.IsLexical then scope
                elif form.IsJsonString then -1
                else -2
            match cache.Value.Find(slot, node, context, utf8) with
            | null ->
                let value = this.Decode(node, form, utf8)
                cache.Value.Add(slot, node, context, utf8, value)
                value
            | known -> known
