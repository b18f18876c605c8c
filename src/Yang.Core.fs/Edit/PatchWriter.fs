namespace Yang.Core

open System
open System.IO
open System.Text.Json

/// A node of a `yang-patch` or `yang-patch-status` (RFC 8072), independent of the encoding.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal PatchPart =
    | Text of name: string * string
    | Flag of name: string
    /// An instance identifier as RFC 7951 writes it.
    | Path of name: string * string
    | Data of name: string * SchemaNode * Datum
    | Container of name: string * PatchPart list
    | List of name: string * PatchPart list seq

module internal PatchWriter =
    let rec private json (writer: Utf8JsonWriter) (part: PatchPart) : unit =
        let all (parts: PatchPart list) () = List.iter (json writer) parts
        match part with
        | PatchPart.Text(name, text)
        | PatchPart.Path(name, text) -> writer.WriteString(name, text)
        | PatchPart.Flag name ->
            writer.WritePropertyName name
            writer.WriteRawValue "[null]"
        | PatchPart.Data(name, node, value) ->
            writer.WritePropertyName name
            if node.Kind.IsRoot then
                JsonWriter(writer).Value(node, value)
            else
                Encoder.writeNamed writer (Streaming()) node value
        | PatchPart.Container(name, parts) -> JsonText.objectNamed writer name (all parts)
        | PatchPart.List(name, entries) ->
            if not (Seq.isEmpty entries) then
                JsonText.arrayNamed writer name (all >> JsonText.object writer) entries

    let rec private xml (model: Model) (output: TextWriter) (depth: int) (part: PatchPart) : unit =
        let line (text: string) = output.Write(System.String(' ', 2 * depth) + text + "\n")
        let around (name: string) (content: unit -> unit) =
            line ("<" + name + (if depth = 0 then XmlText.attribute "xmlns" PatchReader.Namespace else "") + ">")
            content ()
            line ("</" + name + ">")
        match part with
        | PatchPart.Text(name, text) -> line $"<{name}>{XmlText.text (XmlText.escapeIllegal text)}</{name}>"
        | PatchPart.Flag name -> line $"<{name}/>"
        // XML cannot hold this path, and escaping the character would name another node, so the path is left out.
        | PatchPart.Path(_, text) when XmlText.illegalCharacter text >= 0 -> ()
        | PatchPart.Path(name, text) ->
            for route in Result.toList (Paths.instanceId model text) do
                let prefixes = XmlPrefixes()
                let spelt = prefixes.Route route.Steps
                line $"<{name}{prefixes.Declarations}>{XmlText.text spelt}</{name}>"
        | PatchPart.Data(name, node, value) ->
            around name (fun () -> XmlDataWriter(output, true).Member(depth + 1, "", node, value))
        | PatchPart.Container(name, parts) -> around name (fun () -> List.iter (xml model output (depth + 1)) parts)
        | PatchPart.List(name, entries) ->
            for parts in entries do
                xml model output depth (PatchPart.Container(name, parts))

    /// The indented message with this name and content.
    let print (model: Model) (format: DataFormat) (name: string) (parts: PatchPart list) : string =
        if format.IsJson then
            JsonText.text true (fun writer ->
                JsonText.object writer (fun () -> json writer (PatchPart.Container("ietf-yang-patch:" + name, parts))))
        else
            use output = new StringWriter()
            xml model output 0 (PatchPart.Container(name, parts))
            output.ToString()

    /// The `errors` of RFC 8040 section 7.1.
    let errors (problems: Problem list) : PatchPart =
        let error (problem: Problem) =
            [
                PatchPart.Text("error-type", "application")
                PatchPart.Text("error-tag", defaultArg problem.ErrorTag "operation-failed")
                for tag in Option.toList problem.AppTag do
                    PatchPart.Text("error-app-tag", tag)
                for path in Option.toList problem.Path do
                    if path <> "/" then
                        PatchPart.Path("error-path", path)
                PatchPart.Text("error-message", problem.Message)
            ]
        PatchPart.Container("errors", [ PatchPart.List("error", List.map error problems) ])
