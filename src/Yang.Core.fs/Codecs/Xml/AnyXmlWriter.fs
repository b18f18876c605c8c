/// Writes the content of anydata and anyxml as XML. It is always well formed; `AnyLosses` says what it could not carry.
module internal Yang.Core.AnyXmlWriter

open System
open System.IO
open System.Xml

/// The output, and the state of the XML around the content that is being written.
[<NoEquality; NoComparison>]
type Surroundings =
    {
        Output: TextWriter
        /// Whether the content came as XML, and so keeps its own prefixes and spelling.
        IsXml: bool
        /// The declarations in scope. The empty prefix is the default namespace.
        Scope: Map<string, string>
        /// The depth of indentation; none where white space would be content.
        Depth: int option
    }

/// The typed value of a text that came from JSON, which XML has to spell in its own way. Text from XML is written as it
/// came.
let private respelt (isXml: bool) (text: AnyText) : Scalar option = if isXml then None else text.Typed

/// Declares the prefixes that the node's texts and attributes rely on as they are.
let fixPrefixes (isXml: bool) (prefixes: XmlPrefixes) (node: AnyNode) : unit =
    for name, _ in node.Attributes do
        if isXml && name.Qualifier <> "" && name.Qualifier <> "xml" then
            prefixes.Fix(name.Qualifier, name.Space.Uri)
    for text in AnyNodes.texts node @ List.map snd node.Attributes do
        match respelt isXml text with
        | Some value -> prefixes.FixFor value
        | None -> List.iter prefixes.Fix text.Prefixes

let private spell (isXml: bool) (prefixes: XmlPrefixes) (text: AnyText) : string =
    respelt isXml text |> Option.fold (fun _ -> prefixes.Text) text.Written |> XmlText.escapeIllegal

/// The node's attributes as text. A JSON annotation named `xmlns` is renamed, since XML reserves that name.
let attributes (isXml: bool) (prefixes: XmlPrefixes) (node: AnyNode) : string =
    node.Attributes
    |> List.map (fun (name, value) ->
        let spelt =
            if name.Space.Uri = "" then (if name.Local = "xmlns" then "_xmlns" else name.Local)
            elif isXml then name.Qualifier + ":" + name.Local
            else prefixes.For(name.Space.Uri, name.Space.Prefix) + ":" + name.Local
        XmlText.attribute spelt (spell isXml prefixes value))
    |> String.concat ""

/// The escaped text of a node that has no children.
let text (isXml: bool) (prefixes: XmlPrefixes) (node: AnyNode) : string =
    match node.Content with
    | AnyContent.Value value -> XmlText.text (spell isXml prefixes value)
    | AnyContent.Json "null" -> ""
    | AnyContent.Json json -> XmlText.text (XmlText.escapeIllegal json)
    | _ -> ""

let private isEmptyArray (node: AnyNode) : bool =
    match node.Content with
    | AnyContent.Json json -> not node.IsEntry && String.Concat(Names.words json) = "[]"
    | _ -> false

/// The elements in a node. XML has the keys of a list entry first (RFC 7950 section 7.8.5).
let private elementsOf (isXml: bool) (nodes: AnyNode[]) : AnyNode seq =
    let rank (node: AnyNode) =
        node.Schema |> Option.filter _.IsKey |> Option.fold (fun _ key -> key.Position) Int32.MaxValue
    if isXml then nodes else nodes |> Seq.filter (isEmptyArray >> not) |> Seq.sortBy rank

let private newLine (around: Surroundings) : unit =
    for depth in Option.toList around.Depth do
        around.Output.Write("\n" + String(' ', 2 * depth))

/// Writes the children of a node, which is at the depth of `around`, up to where its end tag goes.
let rec children (around: Surroundings) (node: AnyNode) : unit =
    match node.Content with
    | AnyContent.Nodes nodes ->
        let inside = { around with Depth = around.Depth |> Option.map ((+) 1) }
        for inner in elementsOf around.IsXml nodes do
            newLine inside
            element inside inner
        newLine around
    | AnyContent.Markup parts ->
        for part in parts do
            match part with
            | AnyPart.Text run -> around.Output.Write(XmlText.text (XmlText.escapeIllegal run.Written))
            | AnyPart.Element inner -> element { around with Depth = None } inner
    | _ -> ()

and private element (around: Surroundings) (node: AnyNode) : unit =
    let prefixes, prefix = XmlPrefixes(), (if around.IsXml then node.Name.Qualifier else "")
    if prefix <> "xml" then
        prefixes.Fix(prefix, node.Name.Space.Uri)
    fixPrefixes around.IsXml prefixes node
    let attributes, text = attributes around.IsXml prefixes node, text around.IsXml prefixes node
    let declarations = prefixes.Declared |> List.filter (fun (prefix, uri) -> around.Scope.TryFind prefix <> Some uri)
    let local = node.Name.Local
    let name =
        if prefix <> "" then prefix + ":" + local
        elif around.IsXml || Names.isIdentifier local then local
        else string (XmlConvert.EncodeLocalName(if local = "" then "_" else local))
    around.Output.Write("<" + name + XmlPrefixes.Attributes declarations + attributes)
    if text = "" && Array.isEmpty (AnyNodes.children node) then
        around.Output.Write "/>"
    else
        around.Output.Write(">" + text)
        children { around with Scope = List.foldBack ((<||) Map.add) declarations around.Scope } node
        around.Output.Write("</" + name + ">")

/// What stands between the node's tags, as text in which each element declares the namespaces that it uses.
let contentText (any: AnyValue) : string =
    use output = new StringWriter()
    output.Write(text any.IsXml (XmlPrefixes()) any.Top)
    children { Output = output; IsXml = any.IsXml; Scope = Map.empty; Depth = None } any.Top
    output.ToString()
