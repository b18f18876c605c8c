/// Values to text in either encoding. All output is well formed; `Losses` says what it leaves out or alters.
module internal Yang.Core.Encoder

open System.IO
open System.Text.Json

/// Writes the members of the root, or any other node as its own element or elements.
let writeXml (indented: bool) (output: TextWriter) (node: SchemaNode) (value: Datum) : unit =
    let writer = XmlDataWriter(output, indented)
    if node.Kind.IsRoot then
        Objects.membersOf value |> Array.iter (fun one -> writer.Member(0, "", one.Node, one.Value))
    else
        writer.Member(0, "", node, value)

/// What `writeXml` writes, without indentation.
let xmlText (node: SchemaNode) (value: Datum) : string =
    use output = new StringWriter()
    writeXml false output node value
    output.ToString()

/// Writes the root as an object, or any other node as RESTCONF does: as the one member of an object, with an entry
/// inside an array.
let writeJson (writer: Utf8JsonWriter) (node: SchemaNode) (value: Datum) : unit =
    if node.Kind.IsRoot then
        JsonWriter(writer).Value(node, value)
    else
        let whole: Datum =
            if node.HasEntries && not (value :? ListValue) then Lists.ofEntries node [| value |] else value
        JsonText.object writer (fun () -> JsonWriter(writer).Member(node.Owner.Name + ":" + node.DataName, node, whole))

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

/// Writes the node as UTF-8, without checking for losses.
let write (format: DataFormat) (indented: bool) (output: Stream) (focus: Instance) : unit =
    if format.IsJson then
        JsonText.write indented output (fun writer -> writeJson writer focus.Schema (currentValue focus))
    else
        use text = new StreamWriter(output, System.Text.UTF8Encoding false, 16384, true)
        writeXml indented text focus.Schema (currentValue focus)
