/// Helpers for reading and writing XML, so that all of the core uses the same safe settings and escaping.
module internal Yang.Core.XmlText

open System
open System.IO
open System.Text
open System.Xml
open System.Xml.Linq

[<Literal>]
let Netconf: string = "urn:ietf:params:xml:ns:netconf:base:1.0"

[<Literal>]
let Restconf: string = "urn:ietf:params:xml:ns:yang:ietf-restconf"

[<Literal>]
let Yang: string = "urn:ietf:params:xml:ns:yang:1"

/// The namespace of the prefix `xml`, which is never declared.
[<Literal>]
let Xml: string = "http://www.w3.org/XML/1998/namespace"

[<Literal>]
let Xmlns: string = "http://www.w3.org/2000/xmlns/"

/// A stream over bytes that it does not copy, since they may be a memory-mapped file.
[<Sealed>]
type private ByteStream(bytes: ReadOnlyMemory<byte>) =
    inherit MemoryStream()
    let mutable rest = bytes

    override _.Read(buffer: byte[], offset: int, count: int) : int =
        let taken = min count rest.Length
        rest.Span.Slice(0, taken).CopyTo(Span(buffer, offset, taken))
        rest <- rest.Slice taken
        taken

/// A reader of UTF-8 text.
let decode (utf8: ReadOnlyMemory<byte>) : TextReader =
    new StreamReader(new ByteStream(utf8), Encoding.UTF8, false, min 16384 (128 + utf8.Length))

/// A writer of UTF-8 text without a byte order mark. It leaves the stream open.
let encode (output: Stream) : TextWriter = new StreamWriter(output, UTF8Encoding false, 4096, true)

/// A reader of any number of top-level elements. It refuses DTDs and opens nothing.
let reader (input: TextReader) : XmlReader =
    let settings =
        XmlReaderSettings(
            ConformanceLevel = ConformanceLevel.Fragment,
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true
        )
    XmlReader.Create(input, settings)

/// The exception's message without the position, which diagnostics carry themselves.
let explain (failure: XmlException) : string =
    let message = failure.Message
    if message.Contains "DTD is prohibited" || message.Contains "Unexpected DTD declaration" then
        "a document type declaration (<!DOCTYPE>) is not allowed; remove it"
    elif message.Contains "XML declaration must be the first" then
        "the XML declaration must come first; remove the text before it"
    else
        match message.LastIndexOf(" Line ", StringComparison.Ordinal) with
        | -1 -> message
        | index -> message.Substring(0, index)

/// The offset in the source of the `<` that starts an element.
let offsetOf (source: SourceText) (node: XObject) : int =
    let place = node :> IXmlLineInfo
    max 0 (source.OffsetOf(place.LineNumber, place.LinePosition) - 1)

/// Parses a small document into its top-level elements, which know their lines. Malformed XML is refused with `code`.
let elements (limits: Limits) (code: string) (source: SourceText) : XElement list =
    try
        use probe = reader (new StringReader(source.Text))
        while probe.Read() do
            if probe.Depth > limits.Nesting then
                let place = unbox<IXmlLineInfo> probe
                let position = source.PositionAt(source.OffsetOf(place.LineNumber, place.LinePosition))
                Problem.refuse (Limit.nesting limits "the XML" |> Problem.at position)
        use input = reader (new StringReader(source.Text))
        [
            while input.Read() do
                if input.NodeType = XmlNodeType.Element then
                    use subtree = input.ReadSubtree()
                    XElement.Load(subtree, LoadOptions.SetLineInfo ||| LoadOptions.PreserveWhitespace)
        ]
    with :? XmlException as failure ->
        Problem.error code (explain failure)
        |> Problem.at (source.PositionAt(source.OffsetOf(failure.LineNumber, failure.LinePosition)))
        |> Problem.refuse

let children (name: string) (parent: XElement) : XElement list =
    [
        for child in parent.Elements() do
            if child.Name.LocalName = name then
                child
    ]

let private escape (special: string) (text: string) : string =
    if text.AsSpan().IndexOfAny(special.AsSpan()) < 0 then
        text
    else
        let output = StringBuilder()
        for c in text do
            match c with
            | _ when not (special.Contains c) -> output.Append c
            | '&' -> output.Append "&amp;"
            | '<' -> output.Append "&lt;"
            | '>' -> output.Append "&gt;"
            | '"' -> output.Append "&quot;"
            | _ -> output.Append("&#").Append(int c).Append ';'
            |> ignore
        output.ToString()

/// The characters that `text` escapes.
let escapedInText: Buffers.SearchValues<char> = Buffers.SearchValues.Create "&<>\r"

/// The value escaped as the text of an element.
let text (value: string) : string = escape "&<>\r" value

/// An attribute with its value escaped, and with a leading space.
let attribute (name: string) (value: string) : string = " " + name + "=\"" + escape "&<>\"\r\n\t" value + "\""

/// The index of the first character that XML cannot hold, even as a reference, or -1.
let illegalCharacter (value: string) : int =
    let rec from (index: int) =
        if index >= value.Length then -1
        elif XmlConvert.IsXmlChar value[index] then from (index + 1)
        elif Char.IsSurrogatePair(value, index) then from (index + 2)
        else index
    from 0

/// The text with each character that XML cannot hold replaced by `\uXXXX`.
let escapeIllegal (value: string) : string =
    if illegalCharacter value < 0 then
        value
    else
        value
        |> Seq.mapi (fun index c ->
            let isPaired = Char.IsSurrogatePair(value, index) || (index > 0 && Char.IsSurrogatePair(value, index - 1))
            if isPaired || XmlConvert.IsXmlChar c then string c else "\\u" + (int c).ToString "X4")
        |> String.concat ""

/// The element as text, with the prefixes that its ancestors declare, since values may use them.
let standalone (element: XElement) : string =
    let copy, output = XElement element, StringBuilder()
    for inherited in element.Ancestors().Attributes() do
        if inherited.Name.Namespace = XNamespace.Xmlns && isNull (copy.Attribute inherited.Name) then
            copy.Add inherited
    let settings = XmlWriterSettings(OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize)
    using (XmlWriter.Create(output, settings)) copy.WriteTo
    output.ToString()
