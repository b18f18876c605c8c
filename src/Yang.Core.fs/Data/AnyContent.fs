namespace Yang.Core

open System
open System.Security.Cryptography
open System.Text

/// The name of an element, member or attribute inside anydata or anyxml.
[<NoEquality; NoComparison>]
type internal AnyName =
    {
        Space: Namespace
        Local: string
        /// What stood before the colon where it was written: an XML prefix, a module's name, or nothing.
        Qualifier: string
    }

    /// The text by which names compare, in either encoding.
    member this.Key: string = this.Space.Key + ":" + this.Local

/// A value, or a run of text, inside anydata or anyxml.
[<NoEquality; NoComparison>]
type internal AnyText =
    {
        /// The text as the document wrote it, without quotes and escapes.
        Written: string
        /// The kind of JSON value that it is. XML text is a string unless the model knows its type.
        Form: Form
        /// The XML declarations that the prefixes in it may rely on.
        Prefixes: (string * string) list
        /// The value, where the model knows the leaf or annotation that has it.
        Typed: Scalar option
        /// The text parsed as XPath, if it is XML text of unknown type that looks like a qualified name or a path.
        Guessed: XPathText option
        /// The text by which values compare, in either encoding.
        Compared: string
    }

/// An element or member inside anydata or anyxml. Each entry of an array is a node of its own, as in XML.
[<ReferenceEquality>]
type internal AnyNode =
    {
        Name: AnyName
        /// The node of the model that it is an instance of, if the content is data of the model.
        Schema: SchemaNode option
        /// Whether JSON has it in an array.
        IsEntry: bool
        /// Its XML attributes, or its annotations in JSON.
        Attributes: (AnyName * AnyText) list
        Content: AnyContent
    }

and [<RequireQualifiedAccess; NoEquality; NoComparison>] internal AnyContent =
    | Value of AnyText
    /// Child nodes. As in a container, order matters only among nodes of the same name.
    | Nodes of AnyNode[]
    /// Elements and text whose order matters: the XML of anyxml, and mixed content.
    | Markup of AnyPart[]
    /// JSON that has no counterpart in XML: null, an empty array, or an array of arrays.
    | Json of string

and [<RequireQualifiedAccess; NoEquality; NoComparison>] internal AnyPart =
    | Text of AnyText
    | Element of AnyNode

module internal AnyNodes =
    /// The child elements or members of a node.
    let children (node: AnyNode) : AnyNode[] =
        match node.Content with
        | AnyContent.Nodes nodes -> nodes
        | AnyContent.Markup parts ->
            parts
            |> Array.choose (function
                | AnyPart.Element element -> Some element
                | AnyPart.Text _ -> None)
        | _ -> [||]

    /// The texts directly inside a node.
    let texts (node: AnyNode) : AnyText list =
        match node.Content with
        | AnyContent.Value text -> [ text ]
        | AnyContent.Markup parts ->
            [
                for part in parts do
                    match part with
                    | AnyPart.Text text -> text
                    | AnyPart.Element _ -> ()
            ]
        | _ -> []

    /// Sorts sibling nodes by name, for comparing. Nodes of the same name keep their order.
    let sorted (nodes: AnyNode[]) : AnyNode[] = nodes |> Seq.sortBy _.Name.Key |> Array.ofSeq

    /// The `AnyNode` for the anydata or anyxml node itself.
    let top (node: SchemaNode) (attributes: (AnyName * AnyText) list) (content: AnyContent) : AnyNode =
        {
            Name = { Space = Namespaces.ofModule node.Owner; Local = node.DataName; Qualifier = "" }
            Schema = None
            IsEntry = false
            Attributes = attributes
            Content = content
        }

    /// A SHA-256 of the attributes and content. Prefixes, layout and the order of members do not affect it.
    let digest (top: AnyNode) : byte[] =
        use hash = IncrementalHash.CreateHash HashAlgorithmName.SHA256
        let put (tag: char) (text: string) = hash.AppendData(Encoding.UTF8.GetBytes $"{tag}{text.Length}:{text}")
        let text (value: AnyText) =
            let kind =
                match value.Form with
                | Form.JsonString -> 's'
                | Form.JsonNumber -> 'n'
                | _ -> 'b'
            put kind value.Compared
        let rec inside (node: AnyNode) =
            for name, value in node.Attributes |> List.sortBy (fun (name, _) -> name.Key) do
                put '@' name.Key
                text value
            match node.Content with
            | AnyContent.Value value -> text value
            | AnyContent.Json json -> put 'j' (JsonText.normalized json)
            | AnyContent.Nodes nodes ->
                put '{' ""
                Array.iter element (sorted nodes)
            | AnyContent.Markup parts ->
                for part in parts do
                    match part with
                    | AnyPart.Text value -> text value
                    | AnyPart.Element inner -> element inner
            put '}' ""
        and element (node: AnyNode) =
            put (if node.IsEntry then '[' else '<') node.Name.Key
            inside node
        inside top
        hash.GetHashAndReset()

/// The content of anydata or anyxml. `top` is the node itself, with those of its attributes that are not annotations.
[<Sealed>]
type internal AnyValue private (top: AnyNode, isXml: bool, digest: Lazy<byte[]>, notes: Notes) =
    inherit Datum(Datum.TraitsOf notes ||| Traits.EncodingDependent, notes)

    new(top: AnyNode, isXml: bool, notes: Notes) = AnyValue(top, isXml, lazy AnyNodes.digest top, notes)

    /// An instance of `node` with nothing in it, which both encodings can write.
    static member Empty(node: SchemaNode) : AnyValue =
        let nothing =
            { Written = ""; Form = Form.JsonString; Prefixes = []; Typed = None; Guessed = None; Compared = "" }
        let content = if node.Kind.IsAnydata then AnyContent.Nodes [||] else AnyContent.Value nothing
        AnyValue(AnyNodes.top node [] content, false, Scalars.noNotes)

    member _.Top: AnyNode = top
    /// Whether the content was read from XML. In the encoding that it came in, it is written back as it was spelt.
    member _.IsXml: bool = isXml
    member _.ContentDigest: byte[] = digest.Value

    /// Whether both hold the same, whatever their encodings. Annotations are not compared.
    member _.Same(other: AnyValue) : bool =
        Lookup.same top other.Top
        || ReadOnlySpan(digest.Value).SequenceEqual(ReadOnlySpan other.ContentDigest)

    override _.WithNotes(other: Notes) : Datum = AnyValue(top, isXml, digest, other)
