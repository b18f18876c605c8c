namespace Yang.Core

open System
open System.Collections.Generic
open System.IO

/// Values to XML (RFC 7950 and 7952).
[<Sealed>]
type internal XmlDataWriter(output: TextWriter, indented: bool, streaming: Streaming) =
    let buffer = Array.zeroCreate<char> TextBlock.Longest
    // The texts that repeat all over a document: the declaration of each namespace, and the spelling of each identity.
    let declarations = Dictionary<string, string>(HashIdentity.Reference)
    let identities = Dictionary<Identity, struct (string * string)>(HashIdentity.Reference)

    let startLine (depth: int) =
        if indented then
            for _ in 1 .. depth / 8 do
                output.Write "                "
            output.Write("                ".AsSpan(0, 2 * (depth % 8)))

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
            output.Write(
                Lookup.getOrAdd declarations node.Owner.Namespace (fun () ->
                    XmlText.attribute "xmlns" node.Owner.Namespace)
            )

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

    let endTag (node: SchemaNode) =
        output.Write "</"
        output.Write node.DataName
        endLine ">"

    /// Writes the rest of a leaf's element, after its name and namespace.
    let leaf (node: SchemaNode) (value: Scalar) =
        let isPlain = value.Notes.Annotations.IsEmpty && (isNull value.Data || value.IsPacked || value.Data :? string)
        let plain = if isPlain then value.TextIn(Span buffer) else ReadOnlySpan.Empty
        if not plain.IsEmpty && not (plain.ContainsAny XmlText.escapedInText) then
            output.Write '>'
            output.Write plain
            endTag node
        else
            let struct (attributes, text) =
                match value.Data with
                | :? Identity as identity when value.Notes.Annotations.IsEmpty ->
                    Lookup.getOrAdd identities identity (fun () -> spell value)
                | _ -> spell value
            output.Write attributes
            if text = "" then
                endLine "/>"
            else
                output.Write '>'
                output.Write text
                endTag node

    new(output: TextWriter, indented: bool) = XmlDataWriter(output, indented, Streaming())

    /// Writes the members of an object, which `Streaming.Open` has put from `first` on.
    member private this.Members(depth: int, above: string, at: Cursor | null, first: int) : unit =
        for index in first .. streaming.Members.Count - 1 do
            let one = streaming.Members[index]
            this.Member(depth, above, one.Node, one.Value, Streaming.Instances(at, one))
        streaming.Close first

    /// `at` is the value's cursor if defaults are added, and otherwise null.
    member private this.Element(depth: int, above: string, node: SchemaNode, value: Datum, at: Cursor | null) : unit =
        match value with
        | :? AnyValue as any -> anyElement depth above node any
        | :? Scalar as scalar ->
            startTag depth above node
            leaf node scalar
        | _ ->
            let struct (attributes, _) = spell value
            let first = streaming.Open(at, value)
            startTag depth above node
            output.Write attributes
            if streaming.Members.Count = first then
                endLine "/>"
            else
                endLine ">"
                this.Members(depth + 1, node.Owner.Namespace, at, first)
                startLine depth
                endTag node

    member private this.Member
        (depth: int, above: string, node: SchemaNode, value: Datum, instances: NodeSet | null)
        : unit =
        match value with
        | :? ListValue as list ->
            let entries = list.Entries
            let isLong = streaming.IsLong entries
            for index in 0 .. (if isLong then 0 else entries.Length - 1) do
                this.Element(depth, above, node, entries[index], Streaming.Instance(instances, index))
            if isLong then
                output.Flush()
                streaming.InParallel(
                    entries.Length,
                    fun stream own ->
                        let text = XmlText.encode stream
                        let inner = XmlDataWriter(text, indented, own)
                        fun first limit ->
                            for index in first .. limit - 1 do
                                inner.Element(depth, above, node, entries[index], Streaming.Instance(instances, index))
                            text.Flush()
                )
        | _ -> this.Element(depth, above, node, value, Streaming.Instance(instances, 0))

    /// Writes an element for each instance of a member. `above` is the default namespace of the enclosing element.
    member this.Member(depth: int, above: string, node: SchemaNode, value: Datum) : unit =
        this.Member(depth, above, node, value, null)

    /// Writes the members of the root. `at` is its cursor if defaults are added, and otherwise null.
    member this.Root(value: Datum, at: Cursor | null) : unit = this.Members(0, "", at, streaming.Open(at, value))
