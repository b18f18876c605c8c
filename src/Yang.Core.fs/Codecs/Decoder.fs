/// Decodes bytes to a document. It detects the encoding and runs the reader. If positions of errors are needed later,
/// it reads the text a second time.
module internal Yang.Core.Decoder

open System
open System.Collections.Generic
open System.Text
open System.Xml

/// Whether the text is XML: it starts with `<`, or is empty, which only XML may be.
let isXml (utf8: ReadOnlyMemory<byte>) : bool =
    let rest = utf8.Span.TrimStart(ReadOnlySpan " \t\r\n"B)
    rest.IsEmpty || rest[0] = '<'B

let private textOf (file: string) (utf8: ReadOnlyMemory<byte>) : SourceText =
    SourceText(file, Decoding.normalize (Encoding.UTF8.GetString utf8.Span))

let refuseHtml (file: string) (utf8: ReadOnlyMemory<byte>) : unit =
    if Decoding.looksLikeHtml (Encoding.UTF8.GetString(utf8.Span.Slice(0, min 400 utf8.Length))) then
        Problem.error ErrorCodes.MalformedDocument "this is an HTML page, not data"
        |> Problem.hint (Some "a download probably saved an error or login page")
        |> Problem.at ((textOf file utf8).PositionAt 0)
        |> Problem.refuse

/// Runs `read` on an XML reader over the bytes. XML that is not well formed is refused.
let withXml (limits: Limits) (file: string) (utf8: ReadOnlyMemory<byte>) (read: XmlReader -> 'T) : 'T =
    refuseHtml file utf8
    use text = XmlText.decode utf8
    try
        use reader = XmlText.reader text
        read reader
    with :? XmlException as failure ->
        Problem.refuse (XmlDataReader.Malformed(limits, failure, Some(textOf file utf8)))

/// Runs `read` on the nodes of the bytes. It is none if they are not ordinary XML.
let tryDirectly (utf8: ReadOnlyMemory<byte>) (read: Utf8XmlNodes -> 'T) : 'T option =
    use pinned = utf8.Pin()
    try
        Some(
            read (
                Utf8XmlNodes(
                    NativeInterop.NativePtr.toNativeInt (NativeInterop.NativePtr.ofVoidPtr<byte> pinned.Pointer),
                    utf8.Length
                )
            )
        )
    with :? XmlException ->
        None

let private isOrdinaryXml (utf8: ReadOnlyMemory<byte>) : bool =
    let readAll (nodes: Utf8XmlNodes) =
        while nodes.ReadPastSpace() do
            ()
    (tryDirectly utf8 readAll).IsSome

/// Reads the top-level elements as members of `parent`. A second reading records byte offsets, unless `source` is given:
/// it is then done by `XmlReader`, and records offsets in that text.
let xmlMembers
    (job: ReadJob)
    (file: string)
    (source: SourceText option)
    (parent: SchemaNode)
    (utf8: ReadOnlyMemory<byte>)
    : Datum =
    refuseHtml file utf8
    let direct (nodes: Utf8XmlNodes) =
        let value = XmlDataReader(job, nodes, None, utf8).Read(parent, false)
        job.Tuning.Note FastPath.Utf8XmlDocument
        value
    (if source.IsSome || job.Tuning.IsPlain then None else tryDirectly utf8 direct)
    |> Option.defaultWith (fun () ->
        withXml job.Model.Limits file utf8 (fun reader ->
            XmlDataReader(job, XmlReaderNodes reader, source, ReadOnlyMemory.Empty).Read(parent, false)))

let private contextOf (job: ReadJob) (resource: Resource option) (readAt: int64) : DocumentContext =
    {
        Model = job.Model
        Type = job.Type
        FaultPolicy = job.FaultPolicy
        Resource = resource
        ReadAt = readAt
        Source = None
    }

/// The routes of the operations that unnamed parameters may belong to: rpcs first, then actions.
let private operationsFor (job: ReadJob) (owner: string option) : RouteStep[] list =
    let rec find (node: SchemaNode) =
        [
            for inner in node.Members do
                if
                    inner.IsMessage
                    && inner.Tree = (if job.Type.IsRpc then DataTree.Input else DataTree.Output)
                    && owner |> Option.forall ((=) inner.Owner.Name)
                then
                    inner
            for inner in node.Members do
                if not inner.IsMessage then
                    yield! find inner
        ]
    let step (node: SchemaNode) =
        { Node = node; Selector = if node.HasEntries then Selector.Index 0 else Selector.Whole }
    find job.Model.Schema |> List.map (Nodes.chain job.Model.Schema >> List.map step >> Array.ofList)

/// Reads the document. If its envelope does not name the operation, reads it for each operation and keeps the reading
/// with the fewest faults.
let private readFitting (job: ReadJob) (read: ReadJob -> Datum) : ReadJob * Datum =
    try
        job, read job
    with :? OperationNeeded as needed ->
        let faults (_, value: Datum) =
            let context = contextOf job None 0L
            let found =
                Validator.findings
                    (Validator.rulesOf context job.Type ValidationScope.All job.Cancellation)
                    job.Type
                    None
                    (Zipper.ofRoot context value)
            let anomalies = found |> Array.filter (fun finding -> finding.Anomaly >= 0)
            anomalies.Length + Seq.length (Tallies.excusedAnomalies (Zipper.ofRoot context value)), found.Length
        match operationsFor job needed.Owner |> List.map (fun steps -> { job with Operation = Some steps }) with
        | [] ->
            Problem.refuse (
                Problem.error
                    ErrorCodes.InvalidOperation
                    "the document holds the parameters of an operation, but the model has none that they could be for"
            )
        | jobs -> jobs |> Seq.map (fun one -> one, read one) |> Seq.minBy faults

/// The text offset of each spot. `places` has the offsets of the values of `root`.
let private offsetsOf (job: ReadJob) (places: Dictionary<Datum, int>) (root: Datum) (locations: Location[]) : int[] =
    let anomalies = Dictionary<Datum, Anomaly[]>(HashIdentity.Reference)
    let rec walk (anomaly: int) (value: Datum) (known: int) (steps: struct (SchemaNode * int) list) =
        let offset = places.GetValueOrDefault(value, known)
        match steps, value with
        | [], _ when anomaly >= 0 ->
            match
                Array.tryItem anomaly (Lookup.getOrAdd anomalies value (fun () -> Array.ofList value.Notes.Anomalies))
            with
            | Some one when one.Offset >= 0 -> one.Offset
            | _ -> offset
        | struct (node, index) :: rest, (:? ObjectValue as target) ->
            match target.Find node with
            | null -> offset
            // A message that was validated inside a datastore has the datastore's entry indexes above it, while the
            // text has only one entry.
            | :? ListValue as list when job.Type.IsOperation && node.Tree.IsDatastore && list.Count = 1 && index >= 0 ->
                walk anomaly list[0] offset rest
            | :? ListValue as list when index >= 0 ->
                if index < list.Count then walk anomaly list[index] offset rest else offset
            | inner -> walk anomaly inner offset rest
        | _ -> offset
    locations |> Array.map (fun location -> walk location.Anomaly root 0 location.Steps)

/// Makes the document for a root value, after choosing the union members that depend on other nodes.
let rooted (context: DocumentContext) (locate: (Location[] -> Position option[]) option) (value: Datum) : Instance =
    let resolved =
        if context.Type.IsPartial then
            value
        else
            WithDefaults.resolveUnions (Evaluator true) (Cursor(null, context.Model.Schema, value, -1))
    Zipper.ofRoot { context with Source = locate |> Option.map (fun locate -> resolved, locate) } resolved

/// Makes the document for the value that a reader gave. `locate` finds positions in its text, if that is kept.
let finish (job: ReadJob) (readAt: int64) (locate: (Location[] -> Position option[]) option) (value: Datum) : Instance =
    rooted (contextOf job None readAt) locate (UnknownMembers.decideTopLevel job.FaultPolicy value)

/// Reads the text as the body of the job's resource, in the given shape.
let private readBody
    (job: ReadJob)
    (file: string)
    (xml: bool)
    (source: SourceText option)
    (utf8: ReadOnlyMemory<byte>)
    (shape: ResourceBodies.BodyShape)
    : Datum =
    let last = Array.last job.Resource.Value
    let parent = if shape.IsNamed then nonNull last.Node.DataParent else last.Node
    if xml then
        xmlMembers job file source parent utf8
    else
        JsonReader(job, utf8).ReadBody(file, parent, not (shape.IsValue && last.Selector.IsWhole))

/// Reads a document. If `xml` is none, the encoding is detected from the content.
let document (job: ReadJob) (file: string) (readAt: int64) (xml: bool option) (bytes: ReadOnlyMemory<byte>) : Instance =
    let utf8, limits = Decoding.document file bytes, job.Model.Limits
    // Empty XML is a document with no data, but an empty .json file has lost its content.
    let isEmptyJson =
        file.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        && utf8.Span.TrimStart(ReadOnlySpan " \t\r\n"B).IsEmpty
    let xml = defaultArg xml (isXml utf8 && not isEmptyJson)
    refuseHtml file utf8
    let body =
        job.Resource
        |> Option.map (fun steps ->
            let names =
                if xml then
                    withXml limits file utf8 ResourceBodies.xmlNames
                else
                    ResourceBodies.jsonNames limits utf8
            let fits shape = not ((readBody job file xml None utf8 shape).Has(Traits.Faulty ||| Traits.Excused))
            steps, ResourceBodies.shapeOf (Array.last steps).Node xml names fits)
    let read (source: SourceText option) (job: ReadJob) =
        let keepPlace (old: Datum) (made: Datum) =
            for places in Option.toList job.Places do
                Lookup.find places old |> Option.iter (fun offset -> places[made] <- offset)
        let top =
            match body with
            | Some(_, shape) -> readBody job file xml source utf8 shape
            | None when xml -> xmlMembers job file source job.Model.Schema utf8
            | None -> JsonReader(job, utf8).Read(file, job.Model.Schema, false)
        let decided = UnknownMembers.decideTopLevel job.FaultPolicy top
        keepPlace top decided
        body
        |> Option.fold (fun value (steps, shape) -> ResourceBodies.enclosed keepPlace steps shape value) decided
    let job, value = readFitting job (read None)
    let locate (locations: Location[]) =
        let places = Dictionary<Datum, int>(HashIdentity.Reference)
        // The offsets of a reading from bytes are of no use if `XmlReader` has to take over, or if lines end in a lone
        // carriage return.
        let isDirect =
            not job.Tuning.IsPlain
            && xml
            && isOrdinaryXml utf8
            && utf8.Span.Count '\r'B = utf8.Span.Count(ReadOnlySpan "\r\n"B)
        let source = if xml && not isDirect then Some(textOf file utf8) else None
        // When a list is joined from parts, its indexes differ from those in the text, so no entry can be skipped.
        let needed =
            if Reading.tolerates job Tolerance.Spelling then
                None
            else
                Some(NeededEntries(locations |> Seq.collect _.Steps))
        let again =
            read
                source
                { job with Places = Some places; Needed = needed; Cancellation = Threading.CancellationToken.None }
        let offsets = offsetsOf job places again locations
        match source with
        | Some text -> offsets |> Array.map (text.PositionAt >> Some)
        | None -> BytePositions.find file utf8 offsets |> Array.map Some
    let resource = body |> Option.map (fun (steps, shape) -> { Steps = steps; IsChildren = shape.IsChildren })
    rooted (contextOf job resource readAt) (Some locate) value

let utf8Of (text: string) : ReadOnlyMemory<byte> = ReadOnlyMemory(Encoding.UTF8.GetBytes(text.TrimStart '\uFEFF'))

/// A text as UTF-8 with a byte order mark, which overrides any encoding that its XML declaration names.
let bytesOf (text: string) : ReadOnlyMemory<byte> =
    ReadOnlyMemory(Encoding.UTF8.GetBytes("\uFEFF" + text.TrimStart '\uFEFF'))
