/// Bytes to a document: tells the encoding, reads, and later finds the places of faults by reading again.
module internal Yang.Core.Decoder

open System
open System.Collections.Generic
open System.Text
open System.Xml

/// Anything that does not start as JSON would is taken for XML, which alone may be empty.
let isXml (utf8: ReadOnlyMemory<byte>) : bool =
    let rest = utf8.Span.TrimStart(ReadOnlySpan " \t\r\n"B)
    rest.IsEmpty || rest[0] = '<'B

let private textOf (file: string) (utf8: ReadOnlyMemory<byte>) : SourceText =
    SourceText(file, Decoding.normalize (Encoding.UTF8.GetString utf8.Span))

let refuseHtml (file: string) (utf8: ReadOnlyMemory<byte>) : unit =
    if Decoding.looksLikeHtml (Encoding.UTF8.GetString(utf8.Span.Slice(0, min 400 utf8.Length))) then
        Problem.error Codes.MalformedDocument "this is an HTML page, not data"
        |> Problem.hint (Some "a download probably saved an error or login page")
        |> Problem.at ((textOf file utf8).PositionAt 0)
        |> Problem.refuse

/// Runs `read` on an XML reader over the bytes, and turns a fault of form into a refusal.
let withXml (limits: Limits) (file: string) (utf8: ReadOnlyMemory<byte>) (read: XmlReader -> 'T) : 'T =
    refuseHtml file utf8
    use text = XmlText.decode [ utf8 ]
    try
        use reader = XmlText.reader text
        read reader
    with :? XmlException as failure ->
        Problem.refuse (XmlDataReader.Malformed(limits, failure, Some(textOf file utf8)))

/// The elements as members of `parent`.
let xmlMembers
    (job: ReadJob)
    (file: string)
    (source: SourceText option)
    (parent: SchemaNode)
    (utf8: ReadOnlyMemory<byte>)
    : Datum =
    let inParts (parts: ReadOnlyMemory<byte> list, cuts: ReadOnlyMemory<byte>[] list) =
        try
            use reader = XmlText.reader (XmlText.decode parts)
            let data = XmlDataReader(job, reader, None, true, Cuts = cuts)
            Some(data.Read(parent, false)) |> Option.filter (fun _ -> data.Cuts.IsEmpty)
        with :? XmlException ->
            None
    (if job.Places.IsNone then
         XmlCuts.split utf8 job.Model.Limits.Nesting |> Option.bind inParts
     else
         None)
    |> Option.defaultWith (fun () ->
        withXml job.Model.Limits file utf8 (fun reader ->
            XmlDataReader(job, reader, source, utf8.Length > 32_000).Read(parent, false)))

/// The operations that bare parameters may belong to: rpcs first, and then actions.
let private operationsFor (job: ReadJob) (owner: string option) : RouteStep[] list =
    let rec find (node: SchemaNode) =
        [
            for inner in node.Members do
                if
                    inner.StartsRealm
                    && inner.Realm = (if job.Type.IsRpc then Realm.Input else Realm.Output)
                    && owner |> Option.forall ((=) inner.Owner.Name)
                then
                    inner
            for inner in node.Members do
                if not inner.StartsRealm then
                    yield! find inner
        ]
    let step (node: SchemaNode) =
        { Node = node; Selector = if node.IsSequence then Selector.Index 0 else Selector.Whole }
    find job.Model.Schema |> List.map (Nodes.chain job.Model.Schema >> List.map step >> Array.ofList)

/// Reads; if an envelope does not name its operation, with the one that its parameters fit best.
let private readFitting (job: ReadJob) (read: ReadJob -> Datum) : ReadJob * Datum =
    try
        job, read job
    with :? OperationNeeded as needed ->
        let faults (_, value: Datum) =
            let context = { Model = job.Model; Type = job.Type; ReadAt = 0L; Source = None }
            let found =
                Validator.findings
                    (Validator.rulesFor job.Type ValidationScope.All job.Cancellation)
                    job.Type
                    None
                    (Zipper.ofRoot context value)
            found |> Array.filter (fun finding -> finding.Stray >= 0) |> Array.length, found.Length
        match operationsFor job needed.Owner |> List.map (fun steps -> { job with Operation = Some steps }) with
        | [] ->
            Problem.refuse (
                Problem.error
                    Codes.InvalidOperation
                    "the document holds the parameters of an operation, but the model has none that they could be for"
            )
        | jobs -> jobs |> Seq.map (fun one -> one, read one) |> Seq.minBy faults

let private offsetOf (job: ReadJob) (places: Dictionary<Datum, int>) (root: Datum) (spot: Spot) : int =
    let rec walk (value: Datum) (known: int) (steps: struct (SchemaNode * int) list) =
        let offset = places.GetValueOrDefault(value, known)
        match steps, value with
        | [], _ -> if spot.Stray >= 0 then (List.item spot.Stray value.Notes.Strays).Offset else offset
        | struct (node, index) :: rest, (:? ObjectValue as target) ->
            match target.Find node with
            | null -> offset
            // An operation that was validated in a datastore has that datastore's positions above it.
            | :? ListValue as list when index >= 0 ->
                walk
                    list[(if job.Type.IsOperation && node.Realm.IsDatastore && list.Count = 1 then 0 else index)]
                    offset
                    rest
            | inner -> walk inner offset rest
        | _ -> offset
    walk root 0 spot.Steps

let finish (job: ReadJob) (readAt: int64) (locate: (Spot[] -> Position option[]) option) (value: Datum) : Instance =
    let settled =
        if job.Type.IsPartial then
            value
        else
            Completion.settleUnions (Evaluator true) (Cursor(null, job.Model.Schema, value, -1))
    Zipper.ofRoot
        {
            Model = job.Model
            Type = job.Type
            ReadAt = readAt
            Source = locate |> Option.map (fun locate -> settled, locate)
        }
        settled

/// `xml` is none when the content is to tell.
let document (job: ReadJob) (file: string) (readAt: int64) (xml: bool option) (bytes: ReadOnlyMemory<byte>) : Instance =
    let utf8 = Decoding.document file bytes
    // Empty XML is a document with no data, but an empty .json file has lost its content.
    let isEmptyJson =
        file.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        && utf8.Span.TrimStart(ReadOnlySpan " \t\r\n"B).IsEmpty
    let xml = defaultArg xml (isXml utf8 && not isEmptyJson)
    refuseHtml file utf8
    let read (source: SourceText option) (job: ReadJob) =
        if xml then
            xmlMembers job file source job.Model.Schema utf8
        else
            JsonReader(job, utf8).Read(file, job.Model.Schema, false)
    let job, value = readFitting job (read None)
    let locate (spots: Spot[]) =
        let places = Dictionary<Datum, int>(HashIdentity.Reference)
        let source = if xml then Some(textOf file utf8) else None
        let needed = HashSet(spots |> Seq.collect _.Steps)
        let again =
            read
                source
                { job with
                    Places = Some places
                    Needed = Some needed
                    Cancellation = Threading.CancellationToken.None
                }
        let offsets = spots |> Array.map (offsetOf job places again)
        match source with
        | Some text -> offsets |> Array.map (text.PositionAt >> Some)
        | None -> JsonFaults.positionsAt file utf8 offsets |> Array.map Some
    finish job readAt (Some locate) value

let utf8Of (text: string) : ReadOnlyMemory<byte> = ReadOnlyMemory(Encoding.UTF8.GetBytes(text.TrimStart '\uFEFF'))

/// Text is already decoded, so an encoding that its XML declaration names no longer applies.
let bytesOf (text: string) : ReadOnlyMemory<byte> =
    ReadOnlyMemory(Encoding.UTF8.GetBytes("\uFEFF" + text.TrimStart '\uFEFF'))
