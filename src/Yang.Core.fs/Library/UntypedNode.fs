namespace Yang.Core

open System
open System.Text.Json
open System.Xml.Linq

/// An element or member of a small JSON or XML document that is read without a schema. A JSON array becomes several
/// nodes of the same name, as in XML.
[<NoEquality; NoComparison>]
type internal UntypedNode = { Name: string; Text: string; Children: UntypedNode list; Position: Position option Lazy }

module internal UntypedNodes =
    /// Reads a document. The result is a nameless node whose children are the top-level nodes.
    let read (limits: Limits) (file: string) (bytes: ReadOnlyMemory<byte>) : UntypedNode =
        let utf8 = Decoding.document file bytes
        Decoder.refuseHtml file utf8
        let source = SourceText(file, Decoding.normalize (Text.Encoding.UTF8.GetString utf8.Span))
        let rec ofXml (element: XElement) =
            {
                Name = element.Name.LocalName
                Text = if element.HasElements then "" else element.Value.Trim()
                Children = [ for child in element.Elements() -> ofXml child ]
                Position = lazy Some(source.PositionAt(XmlText.offsetOf source element))
            }
        let rec ofJson (name: string) (value: JsonElement) =
            let mutable start = 0
            let offset =
                if utf8.Span.Overlaps(Runtime.InteropServices.JsonMarshal.GetRawUtf8Value value, &start) then
                    start
                else
                    0
            let made text children =
                [
                    {
                        Name = Names.local name
                        Text = text
                        Children = children
                        Position = lazy Some (BytePositions.find file utf8 [| offset |]).[0]
                    }
                ]
            match value.ValueKind with
            | JsonValueKind.Array -> value.EnumerateArray() |> Seq.collect (ofJson name) |> List.ofSeq
            | JsonValueKind.Object ->
                made
                    ""
                    [
                        for one in value.EnumerateObject() do
                            yield! ofJson one.Name one.Value
                    ]
            | _ -> made (value.ToString().Trim()) []
        let children =
            if Decoder.isXml utf8 then
                // A hello that was saved from a session still ends with its framing.
                XmlText.elements
                    limits
                    ErrorCodes.MalformedDocument
                    (SourceText(file, source.Text.Replace("]]>]]>", "")))
                |> List.map ofXml
            else
                try
                    use document = JsonDocument.Parse(utf8, JsonDocumentOptions(MaxDepth = limits.Nesting))
                    ofJson "" document.RootElement |> List.collect _.Children
                with
                | :? JsonException as failure -> Problem.refuse (JsonFaults.malformed limits file utf8 failure)
                | :? InvalidOperationException as failure ->
                    Problem.refuse (
                        Problem.error ErrorCodes.MalformedDocument failure.Message |> Problem.at (source.PositionAt 0)
                    )
        { Name = ""; Text = ""; Children = children; Position = lazy Some(source.PositionAt 0) }

    let all (name: string) (parent: UntypedNode) : UntypedNode list =
        parent.Children |> List.filter (fun child -> child.Name = name)
    let texts (name: string) (parent: UntypedNode) : string list = all name parent |> List.map _.Text
    let text (name: string) (parent: UntypedNode) : string option =
        texts name parent |> List.tryHead |> Option.filter ((<>) "")

    /// The first element of that name, at any depth.
    let rec find (name: string) (parent: UntypedNode) : UntypedNode option =
        List.tryHead (all name parent)
        |> Option.orElseWith (fun () -> List.tryPick (find name) parent.Children)
