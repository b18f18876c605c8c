namespace Yang.Core

open System.Collections.Generic
open System.Text
open System.Xml

/// Reads the content of anydata and anyxml from XML. `valueContext` resolves prefixes where the reader is, and
/// `advance` moves it on by one node.
[<Sealed>]
type internal AnyXmlReader(model: Model, reader: XmlNodes, valueContext: ValueContext, advance: unit -> unit) =
    let spaces = Dictionary<struct (string * string), Namespace>()

    let currentName () : AnyName =
        let uri, prefix = reader.NamespaceURI, reader.Prefix
        {
            Space = Lookup.getOrAdd spaces (struct (uri, prefix)) (fun () -> Namespaces.ofUri model.Set uri prefix)
            Local = reader.LocalName
            Qualifier = prefix
        }

    let attributes (node: SchemaNode option) (isWanted: unit -> bool) : (AnyName * AnyText) list =
        let all =
            [
                while reader.MoveToNextAttribute() do
                    if reader.NamespaceURI <> XmlText.Xmlns && isWanted () then
                        AnyTyping.attribute model valueContext Form.Lexical node (currentName ()) reader.Value
            ]
        reader.MoveToElement()
        all

    /// The text of an element. A text that may be an identity without a prefix keeps the default namespace, if that
    /// differs from the element's own.
    let value (node: SchemaNode option) (text: string) : AnyText =
        let read = AnyTyping.value valueContext Form.Lexical node text
        match reader.LookupNamespace "" with
        | NonNull uri when uri <> "" && uri <> reader.NamespaceURI && Names.isIdentifier text ->
            { read with Prefixes = ("", uri) :: read.Prefixes }
        | _ -> read

    let isBlank (text: string) = String.forall Names.isSpace text
    let isEmptyText (node: AnyNode) = node.Content.IsValue && AnyNodes.texts node |> List.forall (_.Written >> isBlank)

    /// Marks repeated elements as list entries, which JSON writes as an array. An empty entry becomes an empty object
    /// if another entry of its name has children.
    let withEntries (nodes: AnyNode[]) : AnyNode[] =
        let byName =
            dict (
                nodes
                |> Array.groupBy _.Name.Key
                |> Array.map (fun (key, all) -> key, (all.Length, all |> Array.exists _.Content.IsNodes))
            )
        nodes
        |> Array.map (fun node ->
            match byName[node.Name.Key] with
            | 1, _ -> node
            | _, true when isEmptyText node -> { node with IsEntry = true; Content = AnyContent.Nodes [||] }
            | _ -> { node with IsEntry = true })

    /// The runs of text and the elements in the element that the reader is on. It ends on the element's last node,
    /// where the element's prefixes are still in scope.
    member private this.Parts(enclosing: SchemaNode option, isMarkup: bool) : Choice<string, AnyNode>[] =
        let parts, text = ResizeArray(), StringBuilder()
        let endText () =
            if text.Length > 0 then
                parts.Add(Choice1Of2(text.ToString()))
                text.Clear() |> ignore
        if not reader.IsEmptyElement then
            advance ()
            while reader.NodeType <> XmlNodeType.EndElement do
                if reader.NodeType = XmlNodeType.Element then
                    endText ()
                    parts.Add(Choice2Of2(this.Element(enclosing, isMarkup)))
                elif reader.NodeType <> XmlNodeType.Comment && reader.NodeType <> XmlNodeType.ProcessingInstruction then
                    text.Append reader.Value |> ignore
                advance ()
        endText ()
        parts.ToArray()

    /// The content of the current element. `isMarkup` is true inside anyxml, where white space and order matter.
    member private this.Content(node: SchemaNode option, isMarkup: bool) : AnyContent =
        let parts = this.Parts(AnyTyping.memberParent model node, isMarkup)
        let texts =
            parts
            |> Array.choose (function
                | Choice1Of2 text -> Some text
                | Choice2Of2 _ -> None)
        let elements =
            parts
            |> Array.choose (function
                | Choice2Of2 element -> Some element
                | Choice1Of2 _ -> None)
        let holdsNodes = node |> Option.exists (fun one -> not (one.IsTerminal || one.Kind.IsAnyxml))
        if not isMarkup && Array.forall isBlank texts && (holdsNodes || elements.Length > 0) then
            AnyContent.Nodes(withEntries elements)
        elif elements.Length = 0 then
            AnyContent.Value(value node (String.concat "" texts))
        else
            parts
            |> Array.map (function
                | Choice1Of2 text -> AnyPart.Text(AnyTyping.untyped valueContext Form.Lexical text)
                | Choice2Of2 element -> AnyPart.Element element)
            |> AnyContent.Markup

    member private this.Element(enclosing: SchemaNode option, isMarkup: bool) : AnyNode =
        let name = currentName ()
        let node = AnyTyping.nodeNamed enclosing name
        {
            Name = name
            Schema = node
            IsEntry = node |> Option.exists _.HasEntries
            Attributes = attributes node (fun () -> true)
            Content = this.Content(node, isMarkup)
        }

    /// The content of the element that the reader is on, an instance of `node`. The attributes of anyxml that have no
    /// namespace cannot be annotations, and so are content, as NETCONF's `select` is.
    member this.Read(node: SchemaNode, notes: Notes) : AnyValue =
        let own = attributes None (fun () -> node.Kind.IsAnyxml && reader.NamespaceURI = "")
        let content = this.Content((if node.Kind.IsAnydata then Some model.Schema else None), node.Kind.IsAnyxml)
        AnyValue(AnyNodes.top node own content, true, notes)
