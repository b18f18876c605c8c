namespace Yang.Core

open System
open System.IO
open System.Threading

/// An encoding of YANG data.
[<Struct; RequireQualifiedAccess>]
type DataFormat =
    | Json
    | Xml

/// How a document is read. Start from `ReadOptions.Default`.
[<NoEquality; NoComparison>]
type ReadOptions =
    {
        Type: DocumentType
        /// The encoding; by default it is told from the content.
        Format: DataFormat option
        /// The file's name in diagnostics.
        Name: string
        /// The rpc or action whose parameters an envelope holds without naming it; by default, the one they fit best.
        Operation: Route option
        /// The timestamp of all that is read.
        Time: DateTimeOffset option
        Cancellation: CancellationToken
    }

    /// Configuration and state, in either encoding.
    static member Default: ReadOptions =
        {
            Type = DocumentType.Data
            Format = None
            Name = "document"
            Operation = None
            Time = None
            Cancellation = CancellationToken.None
        }

/// Reads and writes documents. Reading fails only on text that is not JSON or XML; all else is left for validation.
[<RequireQualifiedAccess>]
module Document =
    let private jobOf (model: Model) (options: ReadOptions) : ReadJob =
        let sided (route: Route) =
            let last = Array.tryLast route.Steps |> Option.filter _.Node.StartsRealm
            match
                last |> Option.bind (fun step -> Zipper.suited options.Type (Nodes.members (nonNull step.Node.Up)))
            with
            | Some node when options.Type.IsRpc || options.Type.IsReply ->
                Array.updateAt (route.Length - 1) { Node = node; Selector = Selector.Whole } route.Steps
            | _ ->
                Problem.refuse (
                    Problem.error
                        Codes.InvalidRoute
                        $"{route} is not an rpc or action, or the document is not of type rpc or reply"
                )
        { Reading.job model options.Type with
            Operation = Option.map sided options.Operation
            Cancellation = options.Cancellation
        }

    let private ticksOf (options: ReadOptions) : int64 = options.Time |> Option.fold (fun _ time -> time.UtcTicks) 0L

    /// The encoding that the bytes are in.
    let formatOf (bytes: ReadOnlyMemory<byte>) : DataFormat =
        let head = bytes.Slice(0, min bytes.Length 65536)
        let text = Problem.attempt (fun () -> fst (Decoding.moduleText "" head)) |> Result.defaultValue "<"
        if Decoder.isXml (Decoder.utf8Of text) then DataFormat.Xml else DataFormat.Json

    /// The document in the bytes. They are kept, to find the lines of errors, and must not change afterwards.
    let parseBytes
        (model: Model)
        (options: ReadOptions)
        (bytes: ReadOnlyMemory<byte>)
        : Result<Instance, Diagnostic list> =
        Problem.guard (fun () ->
            Decoder.document
                (jobOf model options)
                options.Name
                (ticksOf options)
                (options.Format |> Option.map _.IsXml)
                bytes)

    /// The document in the text.
    let parseWith (model: Model) (options: ReadOptions) (text: string) : Result<Instance, Diagnostic list> =
        parseBytes model options (Decoder.bytesOf text)
    /// The configuration and state in a JSON or XML text.
    let parse (model: Model) (text: string) : Result<Instance, Diagnostic list> =
        parseWith model ReadOptions.Default text

    /// The document in a file.
    let readFile (model: Model) (options: ReadOptions) (path: string) : Result<Instance, Diagnostic list> =
        Problem.guard (fun () -> Files.read path)
        |> Result.bind (fun bytes -> parseBytes model { options with Name = path } (ReadOnlyMemory bytes))

    /// The document in the rest of a stream.
    let read (model: Model) (options: ReadOptions) (input: Stream) : Result<Instance, Diagnostic list> =
        use copy =
            new MemoryStream(
                if input.CanSeek then
                    int (Math.Clamp(input.Length - input.Position, 0L, int64 Array.MaxLength))
                else
                    0
            )
        input.CopyTo copy
        parseBytes model options (ReadOnlyMemory(copy.GetBuffer(), 0, int copy.Length))

    /// The document in the element that the reader is on, which may be an envelope. No text is kept, so errors have no
    /// lines. The reader is left on the element's last node.
    let readElement (model: Model) (options: ReadOptions) (reader: Xml.XmlReader) : Result<Instance, Diagnostic list> =
        Problem.guard (fun () ->
            let job = jobOf model options
            try
                reader.MoveToContent() |> ignore
                Decoder.finish
                    job
                    (ticksOf options)
                    None
                    (XmlDataReader(job, reader, None, true).Read(model.Schema, true))
            with
            | :? Xml.XmlException as failure -> Problem.refuse (XmlDataReader.Malformed(model.Limits, failure, None))
            | :? OperationNeeded ->
                Problem.refuse (
                    Problem.error Codes.InvalidOperation "the element does not name its operation, so the options must"
                ))

    /// A document with no data, to build on.
    let empty (model: Model) (options: ReadOptions) : Instance =
        Decoder.finish (Reading.job model options.Type) (ticksOf options) None Objects.empty

    let private isolated
        (model: Model)
        (node: SchemaNode)
        (single: bool)
        (value: Value)
        : Result<Instance, Diagnostic list> =
        let context = (empty model ReadOptions.Default).Context
        if node.IsTransparent || (single && not node.IsSequence) then
            Error [ Problem.error Codes.WrongType $"{Nodes.describe node} has no such instance" ]
        else
            Problem.guard (fun () ->
                Instance(
                    context,
                    null,
                    node,
                    PlainValues.toDatum (Reading.job model context.Type) node single value,
                    (if single then 0 else -1),
                    false,
                    0L
                ))

    /// An instance of a node that has no parent and no siblings.
    let orphan (model: Model) (node: SchemaNode) (value: Value) : Result<Instance, Diagnostic list> =
        isolated model node false value
    /// An entry of a list or leaf-list that has no parent and no siblings.
    let orphanEntry (model: Model) (list: SchemaNode) (value: Value) : Result<Instance, Diagnostic list> =
        isolated model list true value

    /// Union members that depend on other nodes are chosen anew, since edits may have changed those.
    let private settled (focus: Instance) : Datum =
        if not (focus.Datum.Has Traits.Undecided) || focus.DocumentType.IsPartial then
            focus.Datum
        else
            let settle, at = Completion.settleUnions (Evaluator true), AccessibleTree.ofInstance focus
            if focus.Datum :? ListValue then
                Completion.mapInstances settle at { Node = focus.Schema; Value = focus.Datum }
            else
                settle at

    /// Writes the node as UTF-8. The root is a whole document; any other node comes with its name, as RESTCONF sends it.
    let write (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : unit =
        if format.IsJson then
            JsonText.write indented output (fun writer ->
                Encoder.writeJson focus.Model writer focus.Schema (settled focus))
        else
            use text = new StreamWriter(output, Text.UTF8Encoding false, 16384, true)
            Encoder.writeXml focus.Model indented text focus.Schema (settled focus)

    /// What `write` writes, as a string.
    let print (format: DataFormat) (indented: bool) (focus: Instance) : string =
        use output = new MemoryStream()
        write format indented output focus
        Text.Encoding.UTF8.GetString(output.GetBuffer(), 0, int output.Length)

    /// The node as indented JSON.
    let toJson (focus: Instance) : string = print DataFormat.Json true focus
    /// The node as indented XML.
    let toXml (focus: Instance) : string = print DataFormat.Xml true focus
    /// The node's JSON value alone, without its name. `Value.Json` takes it back, annotations inside it included.
    let toJsonValue (focus: Instance) : string = Encoder.jsonValue focus.Model focus.Schema (settled focus)
