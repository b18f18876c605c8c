namespace Yang.Core

open System
open System.IO

/// The prefixes that one element declares for its value and attributes. They are chosen only here, on output.
[<Sealed>]
type internal XmlPrefixes() =
    let declared = ResizeArray<string * string>()

    member _.For(uri: string, wanted: string) : string =
        match declared |> Seq.tryFind (snd >> (=) uri) with
        | Some(prefix, _) -> prefix
        | None ->
            let stem = if wanted.StartsWith("xml", StringComparison.OrdinalIgnoreCase) then "_" + wanted else wanted
            let prefix =
                Seq.initInfinite (fun n -> if n = 0 then stem else stem + string n)
                |> Seq.find (fun one -> not (declared.Exists(fun (taken, _) -> taken = one)))
            declared.Add((prefix, uri))
            prefix

    member this.Name(owner: YangModule, name: string) : string = this.For(owner.Namespace, owner.Prefix) + ":" + name
    member this.Route(steps: RouteStep[]) : string =
        RouteText.predicated (fun node -> this.Name(node.Owner, node.DataName)) this.Text steps

    member this.Text(value: Scalar) : string =
        match value.Data with
        | :? Identity as identity -> this.Name(identity.Module, identity.Name)
        | :? Route as route -> this.Route route.Steps
        | :? PrefixedText as text -> text.Spell(fun uri wanted -> this.For(uri, wanted))
        | :? KeyPredicates as keys -> keys.Spell this.Route
        | :? Fault as fault when fault.ToString() = "" -> defaultArg fault.Json ""
        | _ -> value.Text

    member _.Declarations: string =
        String.Concat(declared |> Seq.map (fun (prefix, uri) -> XmlText.attribute ("xmlns:" + prefix) uri))

/// Values to XML (RFC 7950 and 7952). `anyXml` gives the XML of anydata or anyxml, which may be stored as JSON.
[<Sealed>]
type internal XmlDataWriter(output: TextWriter, indented: bool, anyXml: SchemaNode -> AnyValue -> string) =
    let startLine (depth: int) =
        if indented then
            for _ in 1..depth do
                output.Write "  "

    let endLine (text: string) =
        output.Write text
        if indented then
            output.Write '\n'

    /// The attributes, and the text of a leaf.
    let spell (value: Datum) : struct (string * string) =
        match value with
        | :? Scalar as scalar when
            value.Notes.Annotations.IsEmpty
            && (isNull scalar.Data || (scalar.Branch.Builtin.IsString && not scalar.Branch.IsXPath))
            && not scalar.IsBad
            ->
            struct ("", XmlText.text scalar.Text)
        | :? ObjectValue when value.Notes.Annotations.IsEmpty -> struct ("", "")
        | _ ->
            let prefixes = XmlPrefixes()
            let attribute (annotation: Annotation, content: Scalar) =
                let prefix =
                    if annotation.Namespace = "" then
                        ""
                    else
                        prefixes.For(annotation.Namespace, annotation.Prefix) + ":"
                XmlText.attribute (prefix + annotation.Name.Name) (prefixes.Text content)
            let attributes = String.Concat(List.map attribute value.Notes.Annotations)
            let text =
                match value with
                | :? Scalar as scalar -> XmlText.text (prefixes.Text scalar)
                | _ -> ""
            struct (prefixes.Declarations + attributes, text)

    /// One element for each instance. `above` is the default namespace around them.
    member this.Member(depth: int, above: string, node: SchemaNode, value: Datum) : unit =
        match value with
        | :? ListValue as list ->
            for entry in list.Entries do
                this.Member(depth, above, node, entry)
        | _ ->
            let uri, members = node.Owner.Namespace, Objects.membersOf value
            let struct (attributes, text) = spell value
            let text =
                match value with
                | :? AnyValue as any -> anyXml node any
                | _ -> text
            startLine depth
            output.Write '<'
            output.Write node.DataName
            if uri <> above then
                output.Write(XmlText.attribute "xmlns" uri)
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
