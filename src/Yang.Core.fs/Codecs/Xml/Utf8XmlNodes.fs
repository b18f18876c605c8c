namespace Yang.Core

open System
open System.Text
open System.Xml

/// An element whose end tag has not been read: where its name is, and the scope inside it.
[<Struct; NoEquality; NoComparison>]
type private OpenElement = { Name: int; Length: int; Scope: XmlScope }

/// Reads ordinary XML straight from valid UTF-8, which the caller keeps pinned. It reads no DTD, processing instruction,
/// `xml:` attribute or name beyond ASCII. For those, and for a text that is not well formed, it raises an XmlException
/// that says nothing, and the caller reads the text again with `XmlReader`.
/// It takes a pointer because getting the span of a mapped file for each token would be slow.
[<Sealed>]
type internal Utf8XmlNodes(pinned: nativeint, length: int) =
    inherit XmlNodes()
    let tags = XmlStartTags()
    // The elements around the place that is read next. The first stands for the text's top level.
    let mutable around = Array.create 16 { Name = 0; Length = 0; Scope = tags.NewScope [] }
    let mutable count = 1
    // The number of elements around the top level, if only a part of the text is read.
    let mutable depthAbove = 0
    let mutable offset = 0

    // The current node. `first` and `limit` bound an element's name or a plain text, and `local` is where the name's
    // local part starts. An element stays in `around` until the node after its end is read.
    let mutable kind = XmlNodeType.None
    let mutable first = 0
    let mutable local = 0
    let mutable limit = 0
    let mutable isEmpty = false
    let mutable decoded: string | null = null
    let mutable attributes: TagAttribute[] = Array.Empty()
    let mutable attribute = -1

    member inline private _.Text: ReadOnlySpan<byte> =
        ReadOnlySpan<byte>(NativeInterop.NativePtr.toVoidPtr (NativeInterop.NativePtr.ofNativeInt<byte> pinned), length)

    /// The offset just past the current node.
    member _.Offset: int = offset
    member _.Scope: XmlScope = around[count - 1].Scope
    /// The scope around the current element.
    member _.OuterScope: XmlScope = around[count - 2].Scope
    member this.LocalNameBytes: ReadOnlySpan<byte> = this.Text.Slice(local, limit - local)

    member private this.StartTag() : unit =
        let text = this.Text
        let mutable scope = this.Scope
        first <- offset + 1
        local <- first
        limit <- XmlCharacters.endOfName text first
        if ByteScan.at text limit = ':'B then
            local <- limit + 1
            limit <- XmlCharacters.endOfName text local
        if ByteScan.at text limit = '>'B then
            offset <- limit + 1
        else
            let tag = tags.Read(text.Slice limit, scope)
            scope <- tag.Inner
            attributes <- tag.Attributes
            offset <- limit + tag.Written.Length
        if local > first then
            scope.Lookup(text.Slice(first, local - 1 - first)) |> ignore
        if count = around.Length then
            Array.Resize(&around, 2 * count)
        around[count] <- { Name = first; Length = limit - first; Scope = scope }
        count <- count + 1
        kind <- XmlNodeType.Element
        isEmpty <- text[offset - 2] = '/'B

    /// Consumes the end tag of the innermost element, if it is at `start`.
    member private this.TryEndTag(start: int) : bool =
        let text = this.Text
        let name = around[count - 1]
        let mutable last = start + 2 + name.Length
        let isNamed =
            count > 1
            && last < length
            && text[start] = '<'B
            && text[start + 1] = '/'B
            && text.Slice(start + 2, name.Length).SequenceEqual(text.Slice(name.Name, name.Length))
        if isNamed && text[last] <> '>'B then
            last <- ByteScan.skipSpace text last
        if isNamed && ByteScan.at text last = '>'B then
            offset <- last + 1
            kind <- XmlNodeType.EndElement
        isNamed && offset = last + 1

    /// Consumes a comment or CDATA section, and gives its content.
    member private this.Section(opening: string, closing: string) : string =
        let rest = this.Text.Slice offset
        let isOpened = rest.Length >= opening.Length && Ascii.Equals(rest.Slice(0, opening.Length), opening.AsSpan())
        let found =
            if isOpened then
                rest.Slice(opening.Length).IndexOf(ReadOnlySpan(Encoding.ASCII.GetBytes closing))
            else
                -1
        if found < 0 then
            XmlCharacters.unusual ()
        offset <- offset + opening.Length + found + closing.Length
        XmlCharacters.literal (rest.Slice(opening.Length, found))

    member private this.Characters() : unit =
        let text = this.Text
        let spaceEnd = ByteScan.skipSpace text offset
        first <- offset
        limit <- XmlCharacters.endOfPlainText text spaceEnd
        kind <- if spaceEnd = limit then XmlNodeType.Whitespace else XmlNodeType.Text
        if ByteScan.at text limit <> '<'B && limit < length then
            let found = text.Slice(limit).IndexOf '<'B
            limit <- if found < 0 then length else limit + found
            let written = XmlCharacters.literal (text.Slice(first, limit - first))
            let value =
                if written.Contains "]]>" then XmlCharacters.unusual () else XmlCharacters.withoutReferences written
            decoded <- value
            kind <-
                if value.AsSpan().ContainsAnyExcept(ReadOnlySpan Names.spaces) then
                    XmlNodeType.Text
                else
                    XmlNodeType.Whitespace
        offset <- limit

    /// Forgets the current node.
    member inline private _.Leave() : unit =
        if isEmpty || kind = XmlNodeType.EndElement then
            count <- count - 1
        if attributes.Length > 0 then
            attributes <- Array.Empty()
            attribute <- -1
        kind <- XmlNodeType.None
        isEmpty <- false
        decoded <- null

    override this.Read() : bool =
        this.Leave()
        let text = this.Text
        if offset = 0 then
            offset <- XmlCharacters.declarationLength text
        while kind = XmlNodeType.None && offset < length do
            match text[offset], ByteScan.at text (offset + 1) with
            | '<'B, '/'B ->
                if not (this.TryEndTag offset) then
                    XmlCharacters.unusual ()
            | '<'B, '!'B when ByteScan.at text (offset + 2) = '-'B ->
                let comment = this.Section("<!--", "-->")
                if comment.Contains "--" || comment.EndsWith '-' then
                    XmlCharacters.unusual ()
            | '<'B, '!'B ->
                decoded <- this.Section("<![CDATA[", "]]>")
                kind <- XmlNodeType.CDATA
            | '<'B, _ -> this.StartTag()
            | _ -> this.Characters()
        if
            kind = XmlNodeType.None && count > 1
            || (count = 1 && kind <> XmlNodeType.None && kind <> XmlNodeType.Whitespace)
        then
            XmlCharacters.unusual ()
        kind <> XmlNodeType.None

    /// Like `Read`, but passes over white space that stands before a tag.
    member this.ReadPastSpace() : bool =
        let next = ByteScan.skipSpace this.Text offset
        if ByteScan.at this.Text next = '<'B then
            offset <- next
        this.Read()

    /// If the current element has only text that needs no decoding, reads to its end tag and gives the offset of that
    /// tag. The text starts at the `Offset` before the call. Otherwise the result is -1, and nothing is read.
    member this.TryReadPlainText() : int =
        let last = if isEmpty then -1 else XmlCharacters.endOfPlainText this.Text offset
        if last >= 0 && this.TryEndTag last then last else -1

    member this.Bytes(start: int, limit: int) : ReadOnlySpan<byte> = this.Text.Slice(start, limit - start)

    /// Whether white space and a start tag follow.
    member this.IsBeforeStartTag: bool =
        let next = ByteScan.skipSpace this.Text offset
        ByteScan.at this.Text next = '<'B && ByteScan.at this.Text (next + 1) > '?'B

    /// Moves on to an offset in the content of the same element, leaving out what is between.
    member _.SkipTo(next: int) : unit = offset <- next

    /// Another reader of the same bytes.
    member _.Another() : Utf8XmlNodes = Utf8XmlNodes(pinned, length)

    /// Starts again at an offset in the content of an element, which is `depth` deep and has these declarations in scope.
    member this.Restart(start: int, depth: int, declarations: (string * string) list) : unit =
        this.Leave()
        if not (Lookup.same around[0].Scope.Declarations declarations) then
            around[0] <- { Name = 0; Length = 0; Scope = tags.NewScope declarations }
        count <- 1
        depthAbove <- depth
        offset <- start

    override _.NodeType: XmlNodeType = if attribute >= 0 then XmlNodeType.Attribute else kind
    override _.IsEmptyElement: bool = isEmpty && attribute < 0
    override _.HasAttributes: bool = attributes.Length > 0
    override _.Place: struct (int * int) = struct (0, 0)
    override this.LookupNamespace(prefix: string) : string | null = this.Scope.Lookup prefix
    override _.MoveToElement() : unit = attribute <- -1

    override _.MoveToNextAttribute() : bool =
        let isThere = attribute + 1 < attributes.Length
        if isThere then
            attribute <- attribute + 1
        isThere

    override _.Depth: int =
        let isTag = attribute < 0 && (kind = XmlNodeType.Element || kind = XmlNodeType.EndElement)
        depthAbove + count - (if isTag then 2 else 1)

    override this.Prefix: string =
        if attribute >= 0 then
            attributes[attribute].Prefix
        elif kind = XmlNodeType.Element && local > first then
            Encoding.ASCII.GetString(this.Bytes(first, local - 1))
        else
            ""

    override this.LocalName: string =
        if attribute >= 0 then attributes[attribute].LocalName
        elif kind = XmlNodeType.Element then Encoding.ASCII.GetString this.LocalNameBytes
        else ""

    override this.NamespaceURI: string =
        if attribute >= 0 then attributes[attribute].Uri
        elif kind <> XmlNodeType.Element then ""
        elif local > first then this.Scope.Lookup(this.Bytes(first, local - 1))
        else this.Scope.DefaultNamespace

    override this.Value: string =
        match decoded with
        | _ when attribute >= 0 -> attributes[attribute].Value
        | null when kind = XmlNodeType.Text || kind = XmlNodeType.Whitespace ->
            XmlCharacters.literal (this.Bytes(first, limit))
        | null -> ""
        | text -> text
