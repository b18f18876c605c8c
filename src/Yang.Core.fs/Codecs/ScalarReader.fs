namespace Yang.Core

open System

/// Parses the values of leaves for a reader. With `shares`, a small cache gives the same scalar each time that a leaf
/// has the same short text, which saves memory in large documents.
[<Sealed>]
type internal ScalarReader(valueContext: ValueContext, kind: DocumentType, shares: bool, tolerated: Tolerance list) =
    [<Literal>]
    let Longest = 48
    // A direct-mapped cache. Each slot has a text, its length and form (`shapes`), its leaf (`owners`) and its value.
    let slots = if shares then 1024 else 0
    let texts = Array.zeroCreate<char>(slots * Longest)
    let shapes = Array.zeroCreate<int> slots
    let owners = Array.zeroCreate<SchemaNode> slots
    let values = Array.zeroCreate<Scalar> slots

    do
        valueContext.IsReply <- kind.IsReply
        if shares then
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

    member private this.Parse(node: SchemaNode, form: Form, text: ReadOnlySpan<char>) : Scalar =
        match ValueParser.tryParse valueContext form node.DataType text with
        | null -> this.ParseLeniently(node, form, text.ToString())
        | value when form.IsLexical -> value
        | value -> UnionMembers.flag valueContext node.DataType value

    member this.Read(node: SchemaNode, form: Form, text: ReadOnlySpan<char>) : Scalar =
        let length = text.Length
        if slots = 0 || length > Longest || length = 0 then
            this.Parse(node, form, text)
        else
            let mixed =
                ((int text[length - 1] * 31 + int text[max 0 (length - 2)]) * 31 + int text[max 0 (length - 3)])
                * 31
                + int text[length / 2]
            let slot =
                int (
                    (uint32 (mixed + length * 7919 + node.Position * 104729 + node.Name.Length * 1299709) * 2654435769u)
                    >>> 22
                )
            let shape =
                length * 4
                + (if form.IsJsonString then 0
                   elif form.IsJsonNumber then 1
                   else 2)
            if
                Lookup.same owners[slot] node
                && shapes[slot] = shape
                && text.SequenceEqual(ReadOnlySpan(texts, slot * Longest, length))
            then
                values[slot]
            else
                let value = this.Parse(node, form, text)
                // An XML value with a prefix is not cached, since the prefix may mean something else at the next place.
                if
                    valueContext.IsJson
                    || not (text.Contains ':' || (value.Data :? Identity) || value.Traits <> Traits.Plain)
                then
                    owners[slot] <- node
                    shapes[slot] <- shape
                    values[slot] <- value
                    text.CopyTo(Span(texts, slot * Longest, length))
                value
