namespace Yang.Core

open System.IO

/// Values to XML (RFC 7950 and 7952).
[<Sealed>]
type internal XmlDataWriter(output: TextWriter, indented: bool) =
    let startLine (depth: int) =
        if indented then
            for _ in 1..depth do
                output.Write "  "

    let endLine (text: string) =
        output.Write text
        if indented then
            output.Write '\n'

    /// The annotations as attributes.
    let annotations (prefixes: XmlPrefixes) (value: Datum) : string =
        for _, content in value.Notes.Annotations do
            prefixes.FixFor content
        value.Notes.Annotations
        |> List.map (fun (annotation, content) ->
            XmlText.attribute
                (prefixes.For(annotation.Namespace, annotation.Prefix) + ":" + annotation.Name.Name)
                (prefixes.Text content))
        |> String.concat ""

    /// The attributes, and the text of a leaf.
    let spell (value: Datum) : struct (string * string) =
        match value with
        | :? Scalar as scalar when
            value.Notes.Annotations.IsEmpty
            && (isNull scalar.Data || (scalar.MemberType.Builtin.IsString && not scalar.MemberType.IsXPath))
            && not scalar.IsBad
            ->
            struct ("", XmlText.text scalar.Text)
        | :? Scalar as scalar ->
            let prefixes = XmlPrefixes()
            prefixes.FixFor scalar
            let attributes = annotations prefixes value
            let text = XmlText.text (prefixes.Text scalar)
            struct (prefixes.Declarations + attributes, text)
        | _ when value.Notes.Annotations.IsEmpty -> struct ("", "")
        | _ ->
            let prefixes = XmlPrefixes()
            let attributes = annotations prefixes value
            struct (prefixes.Declarations + attributes, "")

    let startTag (depth: int) (above: string) (node: SchemaNode) =
        startLine depth
        output.Write '<'
        output.Write node.DataName
        if node.Owner.Namespace <> above then
            output.Write(XmlText.attribute "xmlns" node.Owner.Namespace)

    let anyElement (depth: int) (above: string) (node: SchemaNode) (any: AnyValue) =
        let prefixes = XmlPrefixes()
        prefixes.Fix("", node.Owner.Namespace)
        AnyXmlWriter.fixPrefixes any.IsXml prefixes any.Top
        let attributes = annotations prefixes any + AnyXmlWriter.attributes any.IsXml prefixes any.Top
        let text = AnyXmlWriter.text any.IsXml prefixes any.Top
        startTag depth above node
        output.Write(XmlPrefixes.Attributes prefixes.Declared.Tail + attributes)
        if text = "" && Array.isEmpty (AnyNodes.children any.Top) then
            endLine "/>"
        else
            output.Write(">" + text)
            AnyXmlWriter.children
                {
                    Output = output
                    IsXml = any.IsXml
                    Scope = Map prefixes.Declared
                    Depth = if indented && node.Kind.IsAnydata then Some depth else None
                }
                any.Top
            endLine ("</" + node.DataName + ">")

    /// Writes an element for each instance of a member. `above` is the default namespace of the enclosing element.
    member this.Member(depth: int, above: string, node: SchemaNode, value: Datum) : unit =
        match value with
        | :? ListValue as list ->
            for entry in list.Entries do
                this.Member(depth, above, node, entry)
        | :? AnyValue as any -> anyElement depth above node any
        | _ ->
            let uri, members = node.Owner.Namespace, Objects.membersOf value
            let struct (attributes, text) = spell value
            startTag depth above node
            output.Write attributes
            if text = "" && members.Length = 0 then
                endLine "/>"
            else
                if members.Length = 0 then
                    output.Write '>'
                    output.Write text
                else
                    endLine ">"
                    for one in members do
                        this.Member(depth + 1, uri, one.Node, one.Value)
                    startLine depth
                output.Write "</"
                output.Write node.DataName
                endLine ">"
