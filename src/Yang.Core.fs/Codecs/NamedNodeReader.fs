/// Reads a node from text that has the node's own name around its content, as the encoder writes it. This lets an edit
/// accept a node's own output.
module internal Yang.Core.NamedNodeReader

open System.Text.Json
open System.Xml.Linq

/// Takes the node's value out of the parent object that was read. The parent must hold nothing else.
let private valueIn (node: SchemaNode) (single: bool) (parent: Datum) : Datum =
    let wrong () =
        Problem.error ErrorCodes.WrongShape $"expected one instance of {Nodes.describe node}, and nothing else"
        |> Problem.hint (parent.Notes.Anomalies |> List.tryHead |> Option.map _.Problem.Message)
        |> Problem.refuse
    match Objects.membersOf parent with
    | _ when parent.Notes.Anomalies |> List.exists _.Problem.IsError -> wrong ()
    | [||] when node.HasEntries && not single -> Lists.ofEntries node [||]
    | [| { Value = :? ListValue as list } |] when single -> if list.Count = 1 then list[0] else wrong ()
    | [| one |] -> one.Value
    | _ -> wrong ()

let private ofElements (job: ReadJob) (node: SchemaNode) (single: bool) (xml: string) : Datum =
    Decoder.xmlMembers job "value" None (nonNull node.DataParent) (Decoder.utf8Of xml)
    |> valueIn node single

/// The instance of anydata or anyxml that has this XML between its tags.
let anyOfXml (job: ReadJob) (node: SchemaNode) (content: string) : Datum =
    ofElements job node true $"""<{node.Name}{XmlText.attribute "xmlns" node.Owner.Namespace}>{content}</{node.Name}>"""

/// The child that has the node's own name, if there is one. The top-level name of a text is then ambiguous.
let private namesake (node: SchemaNode) : SchemaNode option =
    node.MembersNamed node.DataName |> Array.tryFind (fun inner -> Lookup.same inner.Owner node.Owner)

let private isWritable (job: ReadJob) (node: SchemaNode) : bool =
    not node.Kind.IsRoot && (Zipper.allowedIn job.Type [| node |]).IsSome

/// The node's value, if the XML consists of the node's own elements, with or without NETCONF's `data` around them. For
/// anydata and anyxml without that envelope, the XML is taken as content unless `isWhole` is set.
let ofXml (job: ReadJob) (node: SchemaNode) (single: bool) (isWhole: bool) (xml: string) : Datum option =
    let isOwn (element: XElement) = element.Name = XName.Get(node.DataName, node.Owner.Namespace)
    let isSound (read: unit -> Datum) =
        Problem.attempt read |> Result.exists (fun value -> not (value.Has Traits.Faulty))
    let readChildren (text: string) = Decoder.xmlMembers job "value" None node (Decoder.utf8Of text)
    let elements () = XmlText.elements job.Model.Limits ErrorCodes.MalformedDocument (SourceText("value", xml))
    let contentOf (envelope: XElement) = String.concat "" (envelope.Elements() |> Seq.map XmlText.standalone)
    // If a child has the node's name, the elements are taken for the child, unless they are valid only as the node.
    let isNoChild () =
        (namesake node).IsNone
        || (not (isSound (fun () -> readChildren xml)) && isSound (fun () -> ofElements job node single xml))
    if node.Kind.IsRoot && job.Type.IsOperation then
        match elements () with
        | [ envelope ] when envelope.Name = XName.Get("data", XmlText.Netconf) ->
            Some(readChildren (contentOf envelope))
        | _ -> None
    elif
        not (
            isWritable job node
            && (xml.Contains XmlText.Netconf || (xml.Contains node.DataName && (isWhole || not node.IsAny)))
        )
    then
        None
    else
        match elements () with
        | [ envelope ] when
            envelope.Name = XName.Get("data", XmlText.Netconf)
            && Seq.forall isOwn (envelope.Elements())
            && (envelope.HasElements || (node.HasEntries && not single))
            ->
            Some(ofElements job node single (contentOf envelope))
        | _ :: _ as elements when List.forall isOwn elements && (isWhole || (not node.IsAny && isNoChild ())) ->
            Some(ofElements job node single xml)
        | _ -> None

/// The node's value, if the JSON is an object that has only the node, under its qualified name, and its annotations.
let ofJson (job: ReadJob) (node: SchemaNode) (single: bool) (json: string) : Datum option =
    let name = node.QualifiedName.Module + ":" + node.DataName
    let isNamed () =
        try
            use document = JsonDocument.Parse(json, JsonDocumentOptions(MaxDepth = job.Model.Limits.Nesting))
            document.RootElement.ValueKind = JsonValueKind.Object
            && (match
                    [ for one in document.RootElement.EnumerateObject() -> one.Name ] |> List.except [ "@" + name ]
                with
                | [ only ] -> only = name
                | _ -> false)
        with
        | :? JsonException
        | :? System.InvalidOperationException -> false
    let read () =
        JsonReader(job, Decoder.utf8Of json).ReadBody("value", nonNull node.DataParent, true)
        |> valueIn node single
    if not (isWritable job node && json.Contains name && isNamed ()) then
        None
    elif node.IsAny || (namesake node).IsSome then
        Problem.attempt read
        |> Result.toOption
        |> Option.filter (fun value -> not (value.Has Traits.Faulty))
    else
        Some(read ())
