/// Writes the content of anydata and anyxml as JSON. It can always be read back; `AnyLosses` says what it could not
/// carry.
module internal Yang.Core.AnyJsonWriter

open System.Text.Json

/// The module name that JSON uses for a namespace. If the model has no such module, the last part of the URI is the
/// guess.
let moduleOf (space: Namespace) : string option =
    space.Module
    |> Option.orElseWith (fun () ->
        let last =
            space.Uri.Substring(space.Uri.LastIndexOfAny [| ':'; '/' |] + 1)
            |> String.filter (fun c -> Names.isIdentifierPart c)
        Some last |> Option.filter Names.isIdentifier)

/// An XML name with each character that YANG does not allow replaced.
let identifier (local: string) : string = local |> String.map (fun c -> if Names.isIdentifierPart c then c else '_')

/// The name of the annotation that an XML attribute becomes. RFC 7952 has none without a module.
let annotationName (name: AnyName) : string option =
    moduleOf name.Space
    |> Option.filter (fun _ -> name.Space.Uri <> XmlText.Xml)
    |> Option.map (fun owner -> owner + ":" + identifier name.Local)

let private asWritten (name: AnyName) : string =
    if name.Qualifier = "" then name.Local else name.Qualifier + ":" + name.Local

/// The member name of a child. Data of the model has its module at the top of anydata, as at the top of a document.
let private memberName (isXml: bool) (parent: AnyNode) (node: AnyNode) : string =
    let isTopLevel = node.Schema |> Option.exists (fun one -> (nonNull one.DataParent).Kind.IsRoot)
    let isQualified =
        node.Name.Space.Key <> parent.Name.Space.Key
        || (if isXml then isTopLevel else node.Name.Qualifier <> "")
    let local = if isXml then identifier node.Name.Local else node.Name.Local
    match moduleOf node.Name.Space with
    | Some owner when isQualified && Names.isIdentifier local -> owner + ":" + local
    | _ -> local

/// The members of an object, each with its nodes.
let membersOf (isXml: bool) (parent: AnyNode) : (string * AnyNode[])[] =
    AnyNodes.children parent |> Array.groupBy (memberName isXml parent)

/// The JSON spelling of a text that was read from XML.
let jsonText (text: AnyText) : string =
    match text.Typed, text.Guessed with
    | Some value, _ -> value.Text
    | None, Some names when names.IsPortable -> names.ToString()
    | _ -> text.Written

let private value (writer: Utf8JsonWriter) (isXml: bool) (text: AnyText) : unit =
    let spelt = if isXml then jsonText text else text.Written
    match text.Form with
    | Form.JsonString -> writer.WriteStringValue spelt
    | Form.JsonEmpty -> writer.WriteRawValue("[null]", true)
    | _ -> JsonText.raw writer spelt

let private annotationsOf (isXml: bool) (node: AnyNode) : (string * AnyText) list =
    node.Attributes
    |> List.choose (fun (name, text) ->
        (if isXml then annotationName name else Some(asWritten name))
        |> Option.map (fun spelt -> spelt, text))
    |> List.distinctBy fst

let private metadata (writer: Utf8JsonWriter) (isXml: bool) (node: AnyNode) : unit =
    JsonText.object writer (fun () ->
        for name, text in annotationsOf isXml node do
            writer.WritePropertyName name
            value writer isXml text)

/// Whether the nodes of one member are written as objects. If one of them is, all are, since an array in anydata cannot
/// mix objects and values.
let areObjects (isXml: bool) (nodes: AnyNode[]) : bool =
    isXml && nodes |> Array.exists (fun node -> not node.Content.IsValue)

/// Writes the members of an object, without its braces.
let rec private members (writer: Utf8JsonWriter) (isXml: bool) (all: (string * AnyNode[])[]) : unit =
    let isAnnotated (node: AnyNode) = not (annotationsOf isXml node).IsEmpty
    for name, nodes in all do
        let isArray, areObjects = nodes.Length > 1 || nodes[0].IsEntry, areObjects isXml nodes
        let each (write: AnyNode -> unit) (items: AnyNode[]) (name: string) =
            if isArray then
                JsonText.arrayNamed writer name write items
            else
                writer.WritePropertyName name
                write items[0]
        each (instance writer isXml areObjects) nodes name
        let hasOuterMetadata (node: AnyNode) = not areObjects && node.Content.IsValue && isAnnotated node
        for last in Option.toList (Array.tryFindIndexBack hasOuterMetadata nodes) do
            each
                (fun node -> if isAnnotated node then metadata writer isXml node else writer.WriteNullValue())
                nodes[..last]
                ("@" + name)

and private instance (writer: Utf8JsonWriter) (isXml: bool) (isObject: bool) (node: AnyNode) : unit =
    match node.Content with
    | AnyContent.Value text when not isObject -> value writer isXml text
    | AnyContent.Json json -> JsonText.raw writer json
    | _ ->
        JsonText.object writer (fun () ->
            if not (annotationsOf isXml node).IsEmpty then
                writer.WritePropertyName "@"
                metadata writer isXml node
            members writer isXml (membersOf isXml node))

/// Writes the value of an instance of `node`. `annotate` writes the member `@` of anydata, if it has one.
let write (writer: Utf8JsonWriter) (node: SchemaNode) (any: AnyValue) (annotate: unit -> unit) : unit =
    match any.Top.Content with
    | AnyContent.Nodes _ ->
        JsonText.object writer (fun () ->
            annotate ()
            match membersOf any.IsXml (AnyNodes.top node [] any.Top.Content) with
            // With its module, a lone child of the node's own name would be taken for the node itself.
            | [| name, nodes |] when name = node.Owner.Name + ":" + node.DataName ->
                members writer any.IsXml [| node.DataName, nodes |]
            | all -> members writer any.IsXml all)
    | AnyContent.Markup _ -> writer.WriteStringValue(AnyXmlWriter.contentText any)
    | _ -> instance writer any.IsXml false any.Top
