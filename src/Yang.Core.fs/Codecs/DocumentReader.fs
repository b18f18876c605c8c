namespace Yang.Core

open System
open System.IO

/// Where the text of a document is.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type DocumentSource =
    | Text of string
    /// The bytes are kept, to find the lines of errors, and must not change afterwards.
    | Bytes of ReadOnlyMemory<byte>
    /// The path of a file, which is also its name in diagnostics.
    | File of path: string
    /// The rest of a stream.
    | Stream of Stream
    /// The element that the reader is on, which may be an envelope. No text is kept, so errors have no lines. The
    /// reader is left on the element's last node.
    | Element of Xml.XmlReader

/// Reads a document from any source, as its settings ask.
module internal DocumentReader =
    /// The reader's job for these settings, with their paths bound to the model.
    let private jobOf (model: Model) (settings: ReadSettings) : ReadJob =
        let options = settings.Options
        /// The route of an operation, ending at its input or its output as the document's type asks.
        let toInputOrOutput (route: Route) =
            let last = Array.tryLast route.Steps |> Option.filter _.Node.IsMessage
            match
                last
                |> Option.bind (fun step ->
                    Zipper.allowedIn options.Type (Nodes.members (nonNull step.Node.ParentOrNull)))
            with
            | Some node when options.Type.IsRpc || options.Type.IsReply ->
                Array.updateAt (route.Length - 1) { Node = node; Selector = Selector.Whole } route.Steps
            | _ ->
                Problem.refuse (
                    Problem.error
                        ErrorCodes.InvalidRoute
                        $"{route} is not an rpc or action, or the document is not of type rpc or reply"
                )
        let resource =
            settings.Resource
            |> Option.map (Paths.parse model settings.FaultPolicy.Tolerated model.Schema)
            |> Option.filter (fun route -> route.Length > 0)
        // The body of an operation's resource is its parameters, in an envelope that does not name it.
        let isOperation =
            options.Type.IsOperation || resource |> Option.exists (_.Steps >> Array.exists _.Node.IsMessage)
        if resource |> Option.exists (_.Steps >> Array.exists _.Selector.IsIndex) then
            Problem.refuse (
                Problem.error
                    ErrorCodes.InvalidRoute
                    $"{resource.Value} is not a resource, because it names an entry by its position"
            )
        List.iter (Paths.checkIgnored model) settings.FaultPolicy.Ignored
        { Reading.job model options.Type with
            FaultPolicy = settings.FaultPolicy
            Resource = if isOperation then None else resource |> Option.map _.Steps
            Operation =
                (if isOperation then Option.orElse resource options.Operation else options.Operation)
                |> Option.map toInputOrOutput
            Cancellation = options.Cancellation
        }

    let ticksOf (options: ReadOptions) : int64 = options.Time |> Option.fold (fun _ time -> time.UtcTicks) 0L

    /// An empty buffer for the rest of a stream, of the right size if that is known.
    let bufferFor (input: Stream) : MemoryStream =
        new MemoryStream(
            if input.CanSeek then
                int (Math.Clamp(input.Length - input.Position, 0L, int64 Array.MaxLength))
            else
                0
        )

    let private readRest (input: Stream) : ReadOnlyMemory<byte> =
        use copy = bufferFor input
        input.CopyTo copy
        ReadOnlyMemory(copy.GetBuffer(), 0, int copy.Length)

    let private ofElement (job: ReadJob) (readAt: int64) (reader: Xml.XmlReader) : Instance =
        if job.Resource.IsSome then
            Problem.refuse (
                Problem.error
                    ErrorCodes.InvalidRoute
                    "the body of a resource cannot be read from an XmlReader; give its text"
            )
        try
            reader.MoveToContent() |> ignore
            Decoder.finish
                job
                readAt
                None
                (XmlDataReader(job, XmlReaderNodes reader, None, ReadOnlyMemory.Empty).Read(job.Model.Schema, true))
        with
        | :? Xml.XmlException as failure -> Problem.refuse (XmlDataReader.Malformed(job.Model.Limits, failure, None))
        | :? OperationNeeded ->
            Problem.refuse (
                Problem.error
                    ErrorCodes.InvalidOperation
                    "the element does not name its operation; give the operation in the options"
            )

    let read (model: Model) (settings: ReadSettings) (source: DocumentSource) : Instance =
        let job, options = jobOf model settings, settings.Options
        let decode (name: string) = Decoder.document job name (ticksOf options) (options.Format |> Option.map _.IsXml)
        match source with
        | DocumentSource.Text text -> decode options.Name (Decoder.bytesOf text)
        | DocumentSource.Bytes bytes -> decode options.Name bytes
        | DocumentSource.File path -> decode path (ReadOnlyMemory(Files.read path))
        | DocumentSource.Stream input -> decode options.Name (readRest input)
        | DocumentSource.Element reader -> ofElement job (ticksOf options) reader
