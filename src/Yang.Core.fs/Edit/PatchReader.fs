namespace Yang.Core

open System
open System.Collections.Generic
open System.Text.Json
open System.Xml
open System.Xml.Linq

/// Reads a YANG Patch. The module ietf-yang-patch is not needed, and the values stay text until the patch is applied.
module internal PatchReader =
    [<Literal>]
    let Namespace: string = "urn:ietf:params:xml:ns:yang:ietf-yang-patch"

    /// A member or element of the patch's own structure. For a `value`, `Text` is the JSON or XML inside it.
    [<NoEquality; NoComparison>]
    type private Part = { Name: string; Text: string option; Inner: Part list; Position: Position Lazy }

    let private isJsonName (name: string) : bool = name = "ietf-yang-patch:yang-patch" || name = "yang-patch"
    let private isOwn (uri: string) : bool = uri = Namespace || uri = ""

    /// Whether the text begins as a YANG Patch does.
    let isPatch (limits: Limits) (file: string) (utf8: ReadOnlyMemory<byte>) : bool =
        if Decoder.isXml utf8 then
            Decoder.withXml limits file utf8 (fun reader ->
                reader.MoveToContent() = XmlNodeType.Element
                && reader.LocalName = "yang-patch"
                && isOwn reader.NamespaceURI)
        else
            let mutable reader = Utf8JsonReader(utf8.Span)
            try
                reader.Read()
                && reader.Read()
                && reader.TokenType = JsonTokenType.PropertyName
                && isJsonName (Text.Encoding.UTF8.GetString reader.ValueSpan)
            with :? JsonException ->
                false

    /// The children of a `value` element as XML text, each with all namespace declarations that are in scope.
    let private contentOf (value: XElement) : string =
        let output = Text.StringBuilder()
        let settings =
            XmlWriterSettings(ConformanceLevel = ConformanceLevel.Fragment, NewLineHandling = NewLineHandling.Entitize)
        use writer = XmlWriter.Create(output, settings)
        for child in value.Elements() do
            let copy = XElement child
            for inherited in value.AncestorsAndSelf().Attributes() do
                if inherited.IsNamespaceDeclaration && isNull (copy.Attribute inherited.Name) then
                    copy.Add inherited
            copy.WriteTo writer
        writer.Flush()
        output.ToString()

    let private xmlParts (limits: Limits) (file: string) (utf8: ReadOnlyMemory<byte>) : Part list =
        let source = SourceText(file, Decoding.normalize (Text.Encoding.UTF8.GetString utf8.Span))
        let rec partOf (element: XElement) =
            let isValue = element.Name.LocalName = "value"
            {
                Name = element.Name.LocalName
                Text =
                    if isValue then Some(contentOf element)
                    elif element.HasElements then None
                    else Some element.Value
                Inner =
                    if isValue then
                        []
                    else
                        [
                            for child in element.Elements() do
                                if isOwn child.Name.NamespaceName then
                                    partOf child
                        ]
                Position = lazy source.PositionAt(XmlText.offsetOf source element)
            }
        XmlText.elements limits ErrorCodes.MalformedDocument source |> List.map partOf

    let private jsonParts (limits: Limits) (file: string) (utf8: ReadOnlyMemory<byte>) : Part list =
        // Many edits may fail, so their places are found in one pass.
        let editOffsets = ResizeArray<int>()
        let editPositions = lazy BytePositions.find file utf8 (editOffsets.ToArray())
        let positionOf (name: string) (offset: int) =
            if name = "edit" then
                let index = editOffsets.Count
                editOffsets.Add offset
                lazy editPositions.Value[index]
            else
                lazy (BytePositions.find file utf8 [| offset |]).[0]
        let rec partsOf (name: string) (value: JsonElement) =
            let mutable start = 0
            utf8.Span.Overlaps(Runtime.InteropServices.JsonMarshal.GetRawUtf8Value value, &start) |> ignore
            let offset = start
            let made text inner = [ { Name = name; Text = text; Inner = inner; Position = positionOf name offset } ]
            match value.ValueKind with
            | _ when name = "value" ->
                made (Some(JsonText.checkedText (Runtime.InteropServices.JsonMarshal.GetRawUtf8Value value))) []
            | JsonValueKind.Array when name = "edit" ->
                value.EnumerateArray() |> Seq.collect (partsOf name) |> List.ofSeq
            | JsonValueKind.Object ->
                made
                    None
                    [
                        for one in value.EnumerateObject() do
                            let own = one.Name.Replace("ietf-yang-patch:", "")
                            // Annotations and members that other modules add are skipped.
                            if not (own.Contains ':' || own.StartsWith '@') then
                                yield! partsOf own one.Value
                    ]
            | JsonValueKind.String
            | JsonValueKind.Number -> made (Some(value.ToString())) []
            | _ -> made None []
        try
            use document = JsonDocument.Parse(utf8, JsonDocumentOptions(MaxDepth = limits.Nesting))
            partsOf "" document.RootElement |> List.collect _.Inner
        with
        | :? JsonException as failure -> Problem.refuse (JsonFaults.malformed limits file utf8 failure)
        | :? InvalidOperationException as failure ->
            Problem.refuse (Problem.error ErrorCodes.MalformedDocument failure.Message)

    let private refuse (part: Part) (message: string) : 'T =
        Problem.error ErrorCodes.InvalidChange message |> Problem.at part.Position.Value |> Problem.refuse

    let private allowOnly (what: string) (names: string list) (parent: Part) : unit =
        for part in parent.Inner do
            if not (List.contains part.Name names) then
                refuse part $"{what} has no member {Names.quote part.Name}; it may have {Names.commaList names}"

    let private optional (what: string) (name: string) (parent: Part) : string option =
        match parent.Inner |> List.filter (fun part -> part.Name = name) with
        | [] -> None
        | [ { Text = Some text } ] -> Some text
        | [ other ] -> refuse other $"the '{name}' of {what} must be a string"
        | all -> refuse all[1] $"{what} has '{name}' more than once"

    let private required (what: string) (name: string) (parent: Part) : string =
        optional what name parent
        |> Option.defaultWith (fun () -> refuse parent $"{what} lacks its '{name}'")

    let private operations: PatchOperation list =
        [
            PatchOperation.Create
            PatchOperation.Delete
            PatchOperation.Insert
            PatchOperation.Merge
            PatchOperation.Move
            PatchOperation.Replace
            PatchOperation.Remove
        ]

    let private editOf (part: Part) : PatchEdit =
        let id = required "an edit" "edit-id" part
        let what = "the edit " + Names.quote id
        allowOnly what [ "edit-id"; "operation"; "target"; "point"; "where"; "value" ] part
        let word (name: string) = optional what name part |> Option.map _.Trim()
        let named = (required what "operation" part).Trim()
        let operation =
            operations
            |> List.tryFind (fun one -> one.ToString() = named)
            |> Option.defaultWith (fun () ->
                refuse
                    part
                    $"the operation {Names.quote named} of {what} is not one of {Names.commaList (operations |> List.map _.ToString())}")
        let where = if operation.Places then Some(defaultArg (word "where") "last") else None
        let point, value = word "point", optional what "value" part
        let expect (name: string) (wanted: bool) (given: string option) =
            if wanted <> given.IsSome then
                refuse
                    part
                    (if wanted then
                         $"{what} lacks its '{name}'"
                     else
                         $"{what} has a '{name}', which this {named} does not take")
        if where |> Option.exists (fun one -> not (List.contains one [ "first"; "last"; "before"; "after" ])) then
            refuse part $"the 'where' of {what} is not one of first, last, before, after"
        if where.IsNone then
            expect "where" false (word "where")
        expect "point" (where = Some "before" || where = Some "after") point
        expect "value" operation.HasValue value
        PatchEdit(id, operation, (required what "target" part).Trim(), where, point, value, part.Position)

    let read (limits: Limits) (file: string) (bytes: ReadOnlyMemory<byte>) : YangPatch =
        let utf8 = Decoding.document file bytes
        Decoder.refuseHtml file utf8
        let isXml = Decoder.isXml utf8
        match (if isXml then xmlParts limits file utf8 else jsonParts limits file utf8) with
        | [ { Name = "yang-patch" } as patch ] ->
            allowOnly "the patch" [ "patch-id"; "comment"; "edit" ] patch
            let id, seen = required "the patch" "patch-id" patch, HashSet<string>()
            let edits =
                [
                    for part in patch.Inner do
                        if part.Name = "edit" then
                            let edit = editOf part
                            if seen.Add edit.Id then
                                edit
                            else
                                refuse part $"there is already an edit {Names.quote edit.Id}"
                ]
            YangPatch(
                id,
                optional "the patch" "comment" patch,
                edits,
                (if isXml then DataFormat.Xml else DataFormat.Json)
            )
        | _ ->
            Problem.refuse (
                Problem.error
                    ErrorCodes.InvalidChange
                    $"{file} is not a YANG Patch, which has one 'yang-patch' at its top"
            )
