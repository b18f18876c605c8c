/// Writes a valid document as devices would: wrong in the ways that some kinds of tolerance describe, at random places.
module internal Yang.Stress.Spoiling

open System.Text.Json
open System.Xml.Linq
open Yang.Core

let private quoted (text: string) : string = JsonSerializer.Serialize text
let private isOnlyOfItsName (node: SchemaNode) : bool =
    ((nonNull node.DataParent).MembersNamed node.DataName).Length = 1

/// Whether the identity can be told by its name alone, as a value of this leaf.
let private isOnlyIdentity (leaf: SchemaNode) (name: string) : bool =
    match leaf.DataType.MemberTypes with
    | [| only |] when only.Builtin.IsIdentityref ->
        (Identity.derivedFromAll only.Type.Bases |> List.filter (fun one -> one.Name = name)).Length = 1
    | _ -> false

/// The document as JSON. `spoils` is asked at each place where a kind could apply.
let json (random: SeededRandom) (kinds: Tolerance list) (root: Instance) : string =
    let spoils (kind: Tolerance) = List.contains kind kinds && random.Below 3 = 0
    let pick (choices: string list) = choices[random.Below choices.Length]
    let scalar (leaf: Instance) =
        let plain, text = Document.toJsonValue leaf, (Instance.text leaf).Value
        match leaf.Schema.DataType.MemberTypes |> Array.map _.Builtin with
        | [| BuiltinType.Identityref |] when isOnlyIdentity leaf.Schema (Names.local text) && spoils Tolerance.Names ->
            quoted (pick [ ""; "vendor:" ] + Names.local text)
        | [| BuiltinType.Empty |] when spoils Tolerance.Spelling -> pick [ "null"; "\"\""; "{}"; "true" ]
        | [| one |] when (Builtins.isNumber one || one.IsBoolean) && spoils Tolerance.Spelling ->
            if plain.StartsWith '"' then text else quoted text
        | _ -> plain
    let braces (members: string list) = "{" + String.concat ", " members + "}"
    let rec members (parent: Instance) : string list =
        [
            if spoils Tolerance.Unknown then
                pick
                    [
                        "\"vendor:vendor-extra\": {\"a\": [1, {}]}"
                        "\"_comment\": null"
                        "\"@\": {\"vendor:seen\": true}"
                    ]
            for inner in Instance.children parent do
                let node = inner.Schema
                let isMisnamed = isOnlyOfItsName node && spoils Tolerance.Names
                let name =
                    if isMisnamed then pick [ ""; "vendor:"; node.Owner.Name + ":" ] + node.DataName else inner.Name
                if node.Kind.IsLeaf && spoils Tolerance.Unknown then
                    quoted ("@" + name) + ": " + pick [ "{\"vendor:source\": 1}"; "[{\"source\": 1}]"; "\"x\"" ]
                for value in values inner do
                    quoted name + ": " + value
        ]
    /// The JSON texts of a node. There are several if it is a container that is written in parts.
    and values (focus: Instance) : string list =
        match List.ofSeq (Instance.children focus) with
        | [ only ] when
            focus.Schema.HasEntries
            && focus.Index.IsNone
            && not focus.Schema.DataType.Builtin.IsEmpty
            && spoils Tolerance.Spelling
            ->
            values only
        | entries when focus.Schema.HasEntries && focus.Index.IsNone ->
            [ "[" + String.concat ", " (List.collect values entries) + "]" ]
        | _ when focus.Schema.IsTerminal -> [ scalar focus ]
        | _ when focus.Schema.IsAny -> [ Document.toJsonValue focus ]
        | _ :: _ :: _ when focus.Schema.Kind.IsContainer && spoils Tolerance.Spelling ->
            let parts = members focus |> List.splitInto 2 |> List.map braces
            if random.Below 2 = 0 then parts else [ "[" + String.concat ", " parts + "]" ]
        | _ -> [ braces (members focus) ]
    braces (members root)

/// The document as XML.
let xml (random: SeededRandom) (kinds: Tolerance list) (root: Instance) : string =
    let spoils (kind: Tolerance) = List.contains kind kinds && random.Below 3 = 0
    let vendor = XNamespace.Get "urn:vendor"
    let rec spoil (parent: SchemaNode) (enclosing: XElement) =
        for element in List.ofSeq (enclosing.Elements()) do
            let node =
                parent.MembersNamed element.Name.LocalName
                |> Array.find (fun one -> one.Owner.Namespace = element.Name.NamespaceName && not one.IsMessage)
            if node.IsTerminal && isOnlyIdentity node (Names.local element.Value) && spoils Tolerance.Names then
                element.Value <- "undeclared:" + Names.local element.Value
            elif not (node.IsTerminal || node.IsAny) then
                let keys = element.Elements() |> Seq.truncate node.Keys.Length |> List.ofSeq
                spoil node element
                if node.Kind.IsList && spoils Tolerance.KeyOrder then
                    keys |> List.iter _.Remove()
                    element.Add(List.rev keys)
            if not node.IsAny then
                if spoils Tolerance.Unknown then
                    element.SetAttributeValue(vendor + "changed", "today")
                if
                    isOnlyOfItsName node
                    && not (parent.Kind.IsRoot && List.contains node.Name [ "data"; "config" ])
                    && spoils Tolerance.Names
                then
                    element.SetAttributeValue(XName.Get "xmlns", null)
                    element.Name <- (if random.Below 2 = 0 then XNamespace.None else vendor) + node.DataName
                if node.Kind.IsContainer && Seq.length (element.Elements()) > 1 && spoils Tolerance.Spelling then
                    let moved = Seq.last (element.Elements())
                    moved.Remove()
                    element.AddAfterSelf(XElement(element.Name, moved))
        if spoils Tolerance.Unknown then
            enclosing.Add(XElement(vendor + "vendor-extra", XElement(vendor + "a", "1")))
    let whole =
        XElement.Parse("<all>" + Document.print DataFormat.Xml false root + "</all>", LoadOptions.PreserveWhitespace)
    spoil root.Schema whole
    let output = System.Text.StringBuilder()
    let settings =
        System.Xml.XmlWriterSettings(
            ConformanceLevel = System.Xml.ConformanceLevel.Fragment,
            NewLineHandling = System.Xml.NewLineHandling.Entitize
        )
    use writer = System.Xml.XmlWriter.Create(output, settings)
    whole.Elements() |> Seq.iter _.WriteTo(writer)
    writer.Flush()
    output.ToString()
