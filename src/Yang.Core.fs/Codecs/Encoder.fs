/// Values to text in either encoding.
module internal Yang.Core.Encoder

open System.IO
open System.Text.Json

/// The content of anydata as data of the model, if it is that.
let private asData (model: Model) (any: AnyValue) : Datum option =
    let job = Reading.job model DocumentType.Get
    Problem.attempt (fun () ->
        let utf8 = Decoder.utf8Of any.Text
        if any.IsXml then
            Decoder.xmlMembers job "anydata" None model.Schema utf8
        else
            JsonReader(job, utf8).Read("anydata", model.Schema, false))
    |> Result.toOption
    |> Option.filter (fun value -> not (value.Has Traits.Faulty))

let rec private anyJson (model: Model) (node: SchemaNode) (any: AnyValue) : string =
    if not any.IsXml then
        any.Text
    // anyxml may hold mixed content, which only a string can carry.
    elif node.Kind.IsAnyxml then
        JsonText.text false (fun writer -> writer.WriteStringValue any.Text)
    else
        match asData model any with
        | Some data -> JsonText.text false (fun writer -> (jsonWriter model writer).Value(model.Schema, data))
        | None -> Schemaless.jsonOfXml model.Set node.Owner.Namespace any.Text

and jsonWriter (model: Model) (writer: Utf8JsonWriter) : JsonWriter = JsonWriter(writer, anyJson model)

let rec anyXml (model: Model) (node: SchemaNode) (any: AnyValue) : string =
    if any.IsXml then
        any.Text
    else
        match asData model any with
        | Some data -> xmlText model false model.Schema data
        | None -> Schemaless.xmlOfJson model.Set node.Owner.Name any.Text

/// The root's members, or any other node as its own element or elements.
and writeXml (model: Model) (indented: bool) (output: TextWriter) (node: SchemaNode) (value: Datum) : unit =
    let writer = XmlDataWriter(output, indented, anyXml model)
    if node.Kind.IsRoot then
        Objects.membersOf value |> Array.iter (fun one -> writer.Member(0, "", one.Node, one.Value))
    else
        writer.Member(0, "", node, value)

and xmlText (model: Model) (indented: bool) (node: SchemaNode) (value: Datum) : string =
    use output = new StringWriter()
    writeXml model indented output node value
    output.ToString()

/// The root's object, or any other node as RESTCONF gives it: the one member of an object, an entry inside an array.
let writeJson (model: Model) (writer: Utf8JsonWriter) (node: SchemaNode) (value: Datum) : unit =
    if node.Kind.IsRoot then
        (jsonWriter model writer).Value(node, value)
    else
        let whole: Datum =
            if node.IsSequence && not (value :? ListValue) then Lists.ofEntries node [| value |] else value
        JsonText.object writer (fun () ->
            (jsonWriter model writer).Member(node.Owner.Name + ":" + node.DataName, node, whole))

/// The value alone, without its name.
let jsonValue (model: Model) (node: SchemaNode) (value: Datum) : string =
    JsonText.text false (fun writer -> (jsonWriter model writer).Value(node, value))
