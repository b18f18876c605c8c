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
    /// The element that the reader is on, which may be an envelope. No text is kept, so errors have no lines. The reader
    /// is left on the element's last node.
    | Element of Xml.XmlReader

/// Reads and writes documents. Reading fails only on text that is not JSON or XML; all else is left for validation.
[<RequireQualifiedAccess>]
module Document =
    let private jobOf (model: Model) (settings: ReadSettings) : ReadJob =
        let options = settings.Options
        let sided (route: Route) =
            let last = Array.tryLast route.Steps |> Option.filter _.Node.IsMessage
            match
                last
                |> Option.bind (fun step -> Zipper.suited options.Type (Nodes.members (nonNull step.Node.ParentOrNull)))
            with
            | Some node when options.Type.IsRpc || options.Type.IsReply ->
                Array.updateAt (route.Length - 1) { Node = node; Selector = Selector.Whole } route.Steps
            | _ ->
                Problem.refuse (
                    Problem.error
                        Codes.InvalidRoute
                        $"{route} is not an rpc or action, or the document is not of type rpc or reply"
                )
        let resource =
            settings.Resource
            |> Option.map (Paths.parse model settings.Allowances.Tolerated model.Schema)
            |> Option.filter (fun route -> route.Length > 0)
        // The body of an operation's resource is its parameters, in an envelope that does not name it.
        let isOperation =
            options.Type.IsOperation || resource |> Option.exists (_.Steps >> Array.exists _.Node.IsMessage)
        if resource |> Option.exists (_.Steps >> Array.exists _.Selector.IsIndex) then
            Problem.refuse (
                Problem.error
                    Codes.InvalidRoute
                    $"{resource.Value} names an entry by its position, and so is no resource"
            )
        List.iter (Paths.checkIgnored model) settings.Allowances.Ignored
        { Reading.job model options.Type with
            Allowances = settings.Allowances
            Resource = if isOperation then None else resource |> Option.map _.Steps
            Operation =
                (if isOperation then Option.orElse resource options.Operation else options.Operation)
                |> Option.map sided
            Cancellation = options.Cancellation
        }

    let private ticksOf (options: ReadOptions) : int64 = options.Time |> Option.fold (fun _ time -> time.UtcTicks) 0L

    /// The encoding that the bytes are in.
    let formatOf (bytes: ReadOnlyMemory<byte>) : DataFormat =
        let head = bytes.Slice(0, min bytes.Length 65536)
        let text = Problem.attempt (fun () -> fst (Decoding.moduleText "" head)) |> Result.defaultValue "<"
        if Decoder.isXml (Decoder.utf8Of text) then DataFormat.Xml else DataFormat.Json

    let private readRest (input: Stream) : ReadOnlyMemory<byte> =
        use copy =
            new MemoryStream(
                if input.CanSeek then
                    int (Math.Clamp(input.Length - input.Position, 0L, int64 Array.MaxLength))
                else
                    0
            )
        input.CopyTo copy
        ReadOnlyMemory(copy.GetBuffer(), 0, int copy.Length)

    let private ofElement (job: ReadJob) (readAt: int64) (reader: Xml.XmlReader) : Instance =
        if job.Resource.IsSome then
            Problem.refuse (
                Problem.error
                    Codes.InvalidRoute
                    "the body of a resource cannot be read from an XmlReader; give its text"
            )
        try
            reader.MoveToContent() |> ignore
            Decoder.finish job readAt None (XmlDataReader(job, reader, None, true).Read(job.Model.Schema, true))
        with
        | :? Xml.XmlException as failure -> Problem.refuse (XmlDataReader.Malformed(job.Model.Limits, failure, None))
        | :? OperationNeeded ->
            Problem.refuse (
                Problem.error Codes.InvalidOperation "the element does not name its operation, so the options must"
            )

    /// The document in any source, read with these settings.
    let load (model: Model) (settings: ReadSettings) (source: DocumentSource) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let job, options = jobOf model settings, settings.Options
            let decode (name: string) =
                Decoder.document job name (ticksOf options) (options.Format |> Option.map _.IsXml)
            match source with
            | DocumentSource.Text text -> decode options.Name (Decoder.bytesOf text)
            | DocumentSource.Bytes bytes -> decode options.Name bytes
            | DocumentSource.File path -> decode path (ReadOnlyMemory(Files.read path))
            | DocumentSource.Stream input -> decode options.Name (readRest input)
            | DocumentSource.Element reader -> ofElement job (ticksOf options) reader)

    /// The document in the bytes. They are kept, to find the lines of errors, and must not change afterwards.
    let parseBytes
        (model: Model)
        (options: ReadOptions)
        (bytes: ReadOnlyMemory<byte>)
        : Result<Instance, Diagnostic list> =
        load model (ReadSettings.ofOptions options) (DocumentSource.Bytes bytes)

    /// The document in the text.
    let parseWith (model: Model) (options: ReadOptions) (text: string) : Result<Instance, Diagnostic list> =
        load model (ReadSettings.ofOptions options) (DocumentSource.Text text)
    /// The configuration and state in a JSON or XML text.
    let parse (model: Model) (text: string) : Result<Instance, Diagnostic list> =
        parseWith model ReadOptions.Default text

    /// The document in a file.
    let readFile (model: Model) (options: ReadOptions) (path: string) : Result<Instance, Diagnostic list> =
        load model (ReadSettings.ofOptions options) (DocumentSource.File path)

    /// The document in the rest of a stream.
    let read (model: Model) (options: ReadOptions) (input: Stream) : Result<Instance, Diagnostic list> =
        load model (ReadSettings.ofOptions options) (DocumentSource.Stream input)

    /// The document in the element that the reader is on, which may be an envelope. No text is kept, so errors have no
    /// lines. The reader is left on the element's last node.
    let readElement (model: Model) (options: ReadOptions) (reader: Xml.XmlReader) : Result<Instance, Diagnostic list> =
        load model (ReadSettings.ofOptions options) (DocumentSource.Element reader)

    /// The documents as one, in which a later value wins. It is of the first one's type, and is let off what that is.
    /// Errors keep the file and line of the document that they come from.
    let merge (documents: Instance list) : Result<Instance, Diagnostic list> =
        if documents.IsEmpty then
            Diagnostics.fail (Problem.error Codes.InvalidArgument "there is no document to merge")
        else
            Diagnostics.guard (fun () -> Merging.documents [| for document in documents -> Zipper.top document |])

    /// The whole document that the node is in, as a document of another load of the same modules. Diffs, edits, merges and
    /// validation do this themselves where they meet such a document.
    let inModel (model: Model) (focus: Instance) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () -> Transplant.document model focus)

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
        if node.IsSchemaOnly || (single && not node.HasEntries) then
            Diagnostics.fail (Problem.error Codes.WrongType $"{Nodes.describe node} has no such instance")
        else
            Diagnostics.guard (fun () ->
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
            let settle, at = WithDefaults.settleUnions (Evaluator true), AccessibleTree.ofInstance focus
            if focus.Datum :? ListValue then
                WithDefaults.mapInstances settle at { Node = focus.Schema; Value = focus.Datum }
            else
                settle at

    let private encode (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : unit =
        if format.IsJson then
            JsonText.write indented output (fun writer -> Encoder.writeJson writer focus.Schema (settled focus))
        else
            use text = new StreamWriter(output, Text.UTF8Encoding false, 16384, true)
            Encoder.writeXml indented text focus.Schema (settled focus)

    /// What the encoding cannot carry of the node; mostly of anydata and anyxml that came in the other one. An error is
    /// content that it has no place for, such as an XML attribute in JSON. A warning is content that is written, but does
    /// not read back as the same, such as a JSON number of unknown type in XML.
    let losses (format: DataFormat) (focus: Instance) : Diagnostic list =
        Diagnostics.ofProblems (Losses.all format.IsXml focus)

    /// Writes the node as UTF-8. The root is a whole document; any other node comes with its name, as RESTCONF sends it.
    /// If `losses` has an error, nothing is written, and a DiagnosticException is raised.
    let write (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : unit =
        Diagnostic.orFail (Diagnostics.ofResults (Losses.check format.IsXml focus))
        encode format indented output focus

    /// Writes all of the node that the encoding can carry, and gives its `losses`, each as a warning.
    let writeLossy (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : Diagnostic list =
        encode format indented output focus
        Losses.all format.IsXml focus |> List.map Problem.asWarning |> Diagnostics.ofProblems

    /// What `write` writes, as a string.
    let print (format: DataFormat) (indented: bool) (focus: Instance) : string =
        use output = new MemoryStream()
        write format indented output focus
        Text.Encoding.UTF8.GetString(output.GetBuffer(), 0, int output.Length)

    /// The node as indented JSON.
    let toJson (focus: Instance) : string = print DataFormat.Json true focus
    /// The node as indented XML.
    let toXml (focus: Instance) : string = print DataFormat.Xml true focus

    /// The node's JSON value alone, without its name. `Value.Json` takes it back, annotations inside it included. It
    /// refuses what `write` does.
    let toJsonValue (focus: Instance) : string =
        Diagnostic.orFail (Diagnostics.ofResults (Losses.check false focus))
        Encoder.jsonValue focus.Schema (settled focus)
