namespace Yang.Core

open System

/// Parses the values of leaves for a reader. `size` is the length of the text in bytes: the values of a long text are
/// packed and shared, which saves memory. It is 0 if each value must be an object of its own.
[<Sealed>]
type internal ScalarReader(valueContext: ValueContext, kind: DocumentType, size: int, tolerated: Tolerance list) =
    let cache = if size > 32_000 then Some(ScalarCache(if size > 4_000_000 then 12 else 8)) else None
    let mutable buffer: char[] = Array.Empty()
    // The block for the next rejected text, by leaf and context.
    let faults = lazy Collections.Generic.Dictionary<struct (int * int), FaultBlock>()

    static let contextOf (form: Form) (scope: int) =
        if form.IsLexical then scope
        elif form.IsJsonString then -1
        elif form.IsJsonNumber then -2
        else -3

    do
        valueContext.IsReply <- kind.IsReply
        if cache.IsSome then
            valueContext.Arena <- Some(TextArena())

    /// Gives a function that makes the value context of a leaf at the reader's present place, and that still works when
    /// the reader has moved on. It is none if the reader cannot give one.
    member val Detach: (SchemaNode -> unit -> ValueContext) option = None with get, set

    static member JsonContexts (model: Model) (leaf: SchemaNode) () : ValueContext = model.JsonContext leaf

    /// A text that no reading accepts. Of very many faults only some are reported, so the reason is worded on demand.
    member private this.Reject(node: SchemaNode, form: Form, scope: int, text: string) : Scalar =
        let first () =
            let detached, isReply, kinds = this.Detach.Value node, kind.IsReply, tolerated
            let last: (string * Problem) option ref = ref None
            // The faults of one leaf often have the same text or the same hint, and then share it.
            let explain (text: string) =
                match last.Value with
                | Some(known, problem) when known = text -> problem
                | before ->
                    let own = detached ()
                    own.IsReply <- isReply
                    let problem = (Scalars.problemOf (TolerantValues.read kinds own form node.DataType text)).Value
                    let hint = before |> Option.map (snd >> _.Hint) |> Option.filter ((=) problem.Hint)
                    let shared = { problem with Hint = defaultArg hint problem.Hint }
                    last.Value <- Some(text, shared)
                    shared
            FaultBlock(fun text -> Fault(text, ValueFaults.jsonOf form text, explain))
        let key = struct (node.Id, contextOf form scope)
        let block = Lookup.getOrAdd faults.Value key first
        if block.IsFull then
            faults.Value[key] <- block.Next()
        Scalars.badIn faults.Value[key] text

    /// The second try for a text that the type rejects: without surrounding white space, as one of the leaf's default
    /// identities (whose module need not be implemented), and last by the tolerated kinds.
    member private this.ParseLeniently(node: SchemaNode, form: Form, scope: int, text: string) : Scalar =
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
        |> Option.defaultWith (fun () ->
            let isLazy = scope >= 0 && this.Detach.IsSome
            match
                (if isLazy && tolerated.IsEmpty then
                     None
                 else
                     Some(TolerantValues.read tolerated valueContext form node.DataType text))
            with
            | Some value when not (isLazy && value.IsBad) -> value
            | _ -> this.Reject(node, form, scope, text))

    member private this.Parse(node: SchemaNode, form: Form, scope: int, text: ReadOnlySpan<char>) : Scalar =
        match ValueParser.tryParse valueContext form node.DataType text with
        | null -> this.ParseLeniently(node, form, scope, text.ToString())
        | value when form.IsLexical -> value
        | value -> UnionMembers.flag valueContext node.DataType value

    member this.Read(node: SchemaNode, form: Form, text: ReadOnlySpan<char>) : Scalar = this.Parse(node, form, -1, text)

    member private this.Decode(node: SchemaNode, form: Form, scope: int, utf8: ReadOnlySpan<byte>) : Scalar =
        if buffer.Length < utf8.Length then
            buffer <- Array.zeroCreate (utf8.Length + 64)
        let length = Text.Encoding.UTF8.GetChars(utf8, Span buffer)
        this.Parse(node, form, scope, ReadOnlySpan(buffer, 0, length))

    /// Like `Read`, for UTF-8, and through the cache. `scope` numbers the XML prefixes in scope, and is 0 for JSON.
    member this.ReadUtf8(node: SchemaNode, form: Form, scope: int, utf8: ReadOnlySpan<byte>) : Scalar =
        match (if cache.IsSome then cache.Value.SlotOf(node, utf8) else -1) with
        | -1 -> this.Decode(node, form, scope, utf8)
        | slot ->
            let context = contextOf form scope
            match cache.Value.Find(slot, node, context, utf8) with
            | null ->
                let value = this.Decode(node, form, scope, utf8)
                cache.Value.Add(slot, node, context, utf8, value)
                value
            | known -> known
