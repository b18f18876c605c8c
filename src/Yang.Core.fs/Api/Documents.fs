namespace Yang.Core

open System
open System.IO
open System.Threading
open System.Threading.Tasks

/// Reads and writes documents. Reading fails only if the text is not well-formed JSON or XML. Validation reports all
/// other faults.
[<RequireQualifiedAccess>]
module Document =
    /// The encoding that the bytes are in.
    let formatOf (bytes: ReadOnlyMemory<byte>) : DataFormat =
        let head = bytes.Slice(0, min bytes.Length 65536)
        let text = Problem.attempt (fun () -> fst (Decoding.moduleText "" head)) |> Result.defaultValue "<"
        if Decoder.isXml (Decoder.utf8Of text) then DataFormat.Xml else DataFormat.Json

    /// The document in any source, read with these settings.
    let load (model: Model) (settings: ReadSettings) (source: DocumentSource) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () -> DocumentReader.read model settings source)

    /// Like `load` for the rest of a stream, but never blocks on the stream.
    let loadAsync (model: Model) (settings: ReadSettings) (input: Stream) : Task<Result<Instance, Diagnostic list>> =
        backgroundTask {
            use copy = DocumentReader.bufferFor input
            do! input.CopyToAsync(copy, settings.Options.Cancellation)
            return load model settings (DocumentSource.Bytes(ReadOnlyMemory(copy.GetBuffer(), 0, int copy.Length)))
        }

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

    /// Merges the documents into one, in which a later value wins. It has the type, tolerances and ignore rules of the
    /// first. Errors keep the file and line of the document that they come from.
    let merge (documents: Instance list) : Result<Instance, Diagnostic list> =
        if documents.IsEmpty then
            Diagnostics.fail (Problem.error ErrorCodes.InvalidArgument "there is no document to merge")
        else
            Diagnostics.guard (fun () -> Merging.documents [| for document in documents -> Zipper.top document |])

    /// The whole document that the node is in, bound to another load of the same modules. Diffs, edits, merges and
    /// validation do this by themselves when they need to.
    let inModel (model: Model) (focus: Instance) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () -> Rebinding.document model focus)

    /// A document with no data, to build on.
    let empty (model: Model) (options: ReadOptions) : Instance =
        Decoder.finish (Reading.job model options.Type) (DocumentReader.ticksOf options) None Objects.empty

    let private isolated
        (model: Model)
        (node: SchemaNode)
        (single: bool)
        (value: Value)
        : Result<Instance, Diagnostic list> =
        let context = (empty model ReadOptions.Default).Context
        if node.IsSchemaOnly || (single && not node.HasEntries) then
            Diagnostics.fail (
                Problem.error
                    ErrorCodes.WrongType
                    (if single then
                         $"{Nodes.describe node} is not a list or leaf-list"
                     else
                         $"{Nodes.describe node} is not a data node")
            )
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

    /// What would be lost by writing the node in this encoding. An error is content that the encoding has no place for,
    /// such as an XML attribute of anyxml in JSON. A warning is content that is written but does not read back as the
    /// same, such as a JSON number of unknown type in XML.
    let losses (format: DataFormat) (focus: Instance) : Diagnostic list =
        Diagnostics.ofProblems (Losses.all format.IsXml focus)

    /// Writes the node as UTF-8. The root is a whole document; any other node comes with its name, as RESTCONF sends
    /// it. If `losses` has an error, nothing is written, and a DiagnosticException is raised.
    let write (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : unit =
        Diagnostic.orFail (Diagnostics.ofResults (Losses.check format.IsXml focus))
        Encoder.write Tuning.Fast format indented output focus

    /// Like `write`, but never blocks on the stream. The text is made in memory first.
    let writeAsync
        (format: DataFormat)
        (indented: bool)
        (output: Stream)
        (cancellation: CancellationToken)
        (focus: Instance)
        : Task =
        backgroundTask {
            cancellation.ThrowIfCancellationRequested()
            use text = new MemoryStream()
            write format indented text focus
            do! output.WriteAsync(ReadOnlyMemory(text.GetBuffer(), 0, int text.Length), cancellation)
            do! output.FlushAsync cancellation
        }

    let private lossesAsWarnings (format: DataFormat) (focus: Instance) : Diagnostic list =
        Losses.all format.IsXml focus |> List.map Problem.asWarning |> Diagnostics.ofProblems

    /// Writes all of the node that the encoding can carry, and gives its `losses`, each as a warning.
    let writeLossy (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : Diagnostic list =
        Encoder.write Tuning.Fast format indented output focus
        lossesAsWarnings format focus

    /// Writes what `Instance.addDefaults` gives, as `writeLossy` does. For a root it is faster and needs less memory,
    /// since the defaults are worked out as they are written.
    let writeWithDefaults (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : Diagnostic list =
        if focus.Schema.Kind.IsRoot then
            let mayAlterDefault = Encoder.writeWithDefaults Tuning.Fast format indented output focus
            lossesAsWarnings format (if mayAlterDefault then Instance.addDefaults focus else focus)
        else
            writeLossy format indented output (Instance.addDefaults focus)

    /// What `write` writes, as a string.
    let print (format: DataFormat) (indented: bool) (focus: Instance) : string =
        use output = new MemoryStream()
        write format indented output focus
        Text.Encoding.UTF8.GetString(output.GetBuffer(), 0, int output.Length)

    /// The node as indented JSON.
    let toJson (focus: Instance) : string = print DataFormat.Json true focus
    /// The node as indented XML.
    let toXml (focus: Instance) : string = print DataFormat.Xml true focus

    /// The node's JSON value without its name, in the form that `Value.Json` accepts. Like `write`, it raises a
    /// DiagnosticException if `losses` has an error.
    let toJsonValue (focus: Instance) : string =
        Diagnostic.orFail (Diagnostics.ofResults (Losses.check false focus))
        Encoder.jsonValue focus.Schema (Encoder.currentValue focus)
