/// Values to text in either encoding. All output is well formed; `Losses` says what it leaves out or alters.
module internal Yang.Core.Encoder

open System.IO
open System.Text.Json

/// The members of the root, or any other node as its own element or elements, without indentation.
let xmlText (node: SchemaNode) (value: Datum) : string =
    use output = new StringWriter()
    let writer = XmlDataWriter(output, false)
    if node.Kind.IsRoot then writer.Root(value, null) else writer.Member(0, "", node, value)
    output.ToString()

/// The value alone, without its name.
let jsonValue (node: SchemaNode) (value: Datum) : string =
    JsonText.text false (fun writer -> JsonWriter(writer).Value(node, value))

/// The node's value, with the union members that depend on other nodes chosen again, since edits may have changed those
/// nodes.
let currentValue (focus: Instance) : Datum =
    if not (focus.Datum.Has Traits.UnresolvedUnion) || focus.DocumentType.IsPartial then
        focus.Datum
    else
        let resolve, at = WithDefaults.resolveUnions (Evaluator true), AccessibleTree.ofInstance focus
        if focus.Datum :? ListValue then
            WithDefaults.mapInstances resolve at { Node = focus.Schema; Value = focus.Datum }
        else
            resolve at

/// Writes a node below the root as RESTCONF does: as the one member of an object, with an entry inside an array.
let writeNamed (writer: Utf8JsonWriter) (streaming: Streaming) (node: SchemaNode) (value: Datum) : unit =
    let whole: Datum = if node.HasEntries && not (value :? ListValue) then Lists.ofEntries node [| value |] else value
    JsonText.object writer (fun () ->
        JsonWriter(writer, streaming).Member(node.Owner.Name + ":" + node.DataName, node, whole))

/// Writes the root as a document, or any other node with its name. `root`
/// is the root's cursor if `streaming` adds defaults, and otherwise null.
let private writeValue
    (format: DataFormat)
    (indented: bool)
    (output: Stream)
    (streaming: Streaming)
    (root: Cursor | null)
    (node: SchemaNode)
    (value: Datum)
    : unit =
    if format.IsXml then
        use text = XmlText.encode output
        let writer = XmlDataWriter(text, indented, streaming)
        if node.Kind.IsRoot then writer.Root(value, root) else writer.Member(0, "", node, value)
    else
        JsonText.write indented output (fun json ->
            if node.Kind.IsRoot then
                JsonWriter(json, streaming).Value(node, value, root)
            else
                writeNamed json streaming node value)

/// Writes the node as UTF-8, without checking for losses.
let write (tuning: Tuning) (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : unit =
    writeValue
        format
        indented
        output
        (Streaming(Some output, None, ignore, tuning))
        null
        focus.Schema
        (currentValue focus)

/// Writes a root with the defaults that its type of document can hold. The result tells whether one of them may not be
/// the same when it is read back.
let writeWithDefaults (tuning: Tuning) (format: DataFormat) (indented: bool) (output: Stream) (root: Instance) : bool =
    let isLossy, value = ref false, currentValue root
    let defaults = DefaultAdder((fun node -> not (root.DocumentType.IsConfigOnly && node.IsState)), 0L)
    let streaming = Streaming(Some output, Some defaults, (fun () -> isLossy.Value <- true), tuning)
    writeValue format indented output streaming (Cursor(null, root.Schema, value, -1)) root.Schema value
    isLossy.Value
