/// Reads YIN, the XML spelling of YANG (RFC 7950 section 13).
module internal Yang.Core.Yin

open System
open System.Collections.Generic
open System.Xml.Linq

[<Literal>]
let Namespace: string = "urn:ietf:params:xml:ns:yang:yin:1"

/// Whether XML reserves the prefix. YANG 1.1 allows `xml` and `xmlns`, so in YIN they get leading underscores.
let isReserved (prefix: string) : bool = prefix = "xml" || prefix = "xmlns"

let private attributeArgument (element: XElement) : XAttribute option =
    element.Attributes()
    |> Seq.tryFind (fun one -> not one.IsNamespaceDeclaration && one.Name.NamespaceName = "")

let private describe (element: XElement) : string = Names.quote element.Name.LocalName

/// The text of a YIN file. `Spellings` has what `spellingOf` gives, by the offset of each extension statement.
type private YinText(source: SourceText) =
    inherit SourceText(source.File, source.Text)
    member val Spellings: Dictionary<int, string * bool> = Dictionary()

/// For an extension that was read from YIN: its argument's name, and whether that was an element.
let spellingOf (statement: Statement) : (string * bool) option =
    match statement.Source with
    | :? YinText as yin -> Lookup.find yin.Spellings statement.Offset
    | _ -> None

let parse (limits: Limits) (text: SourceText) : Statement =
    let source = YinText text
    let fail (element: XElement) (message: string) : 'T =
        Problem.error ErrorCodes.SyntaxError message
        |> Problem.at (source.PositionAt(XmlText.offsetOf source element))
        |> Problem.refuse
    let root =
        match XmlText.elements limits ErrorCodes.SyntaxError source with
        | [ root ] when root.Name.NamespaceName = Namespace -> root
        | [] ->
            Problem.refuse (
                Problem.error ErrorCodes.SyntaxError "the file holds no module" |> Problem.at (source.PositionAt 0)
            )
        | all -> fail (List.last all) $"expected one <module> or <submodule> in the namespace {Namespace}"
    // The value of an attribute of a top-level statement, such as the `uri` of `namespace`.
    let own name attribute =
        XmlText.children name root
        |> List.tryPick (fun one -> Option.ofObj (one.Attribute(XName.Get attribute)))
        |> Option.map _.Value
    let ownNamespace, ownPrefix = own "namespace" "uri", own "prefix" "value"
    // The YANG prefix and the module name of each `import` and `belongs-to`.
    let linked =
        [
            for link in XmlText.children "import" root @ XmlText.children "belongs-to" root do
                for prefix in XmlText.children "prefix" link |> List.choose attributeArgument do
                    for name in Option.toList (attributeArgument link) -> prefix.Value, name.Value
        ]
    // The XML prefix of an element, read from its tag. XElement keeps only the namespace, which has two prefixes if two
    // revisions of a module are imported.
    let writtenPrefix (element: XElement) =
        let tag = source.Text.AsSpan(min source.Text.Length (XmlText.offsetOf source element + 1))
        let inTag = tag.Slice(0, max 0 (tag.IndexOfAny(":> \t\r\n".AsSpan()))).ToString()
        let isDeclared (prefix: string) = ownPrefix = Some prefix || List.exists (fst >> (=) prefix) linked
        (if inTag <> "" && element.GetNamespaceOfPrefix inTag = element.Name.Namespace then
             Some inTag
         else
             Option.ofObj (element.GetPrefixOfNamespace element.Name.Namespace))
        |> Option.map (fun prefix ->
            if isReserved (prefix.TrimStart '_') && not (isDeclared prefix) then
                prefix.TrimStart '_'
            else
                prefix)
    // The YANG prefix of an extension's element. It need not be the XML prefix, and the namespaces of imported modules
    // are not known here, so the likeliest import is chosen.
    let prefixOf (element: XElement) =
        let uri, written = element.Name.NamespaceName, writtenPrefix element
        let isBound (prefix: string, _) =
            Some prefix = written
            || (prefix <> "" && element.GetNamespaceOfPrefix prefix = element.Name.Namespace)
        // Most namespaces end in the module's name.
        let isNamed (_, name: string) = uri.Substring(uri.LastIndexOfAny [| ':'; '/' |] + 1) = name
        let likeliest =
            linked
            |> List.filter (fun link -> isBound link || isNamed link)
            |> List.sortByDescending (fun link -> isNamed link, Some(fst link) = written)
        match ownPrefix, likeliest, written with
        | Some prefix, _, _ when ownNamespace = Some uri -> prefix
        | _, (prefix, _) :: _, _
        | _, _, Some prefix -> prefix
        | _ -> fail element $"the extension {describe element} needs the prefix of its module's import"
    // For each extension that this module defines, whether it has `yin-element true`.
    let hasElementArgument = Dictionary<string, bool>()
    for extension in XmlText.children "extension" root do
        let flags = XmlText.children "argument" extension |> List.collect (XmlText.children "yin-element")
        for name in Option.toList (attributeArgument extension) do
            hasElementArgument[name.Value] <-
                flags
                |> List.exists (fun flag -> attributeArgument flag |> Option.exists (fun value -> value.Value = "true"))
    // The argument of a built-in statement, and the number of child elements that it takes up: 0 or 1.
    let builtinArgument (element: XElement) (rule: Grammar.Rule) =
        for attribute in element.Attributes() do
            let name = attribute.Name
            if
                not attribute.IsNamespaceDeclaration
                && name.NamespaceName = ""
                && (rule.YinElement || name.LocalName <> rule.YinName)
            then
                fail element $"{describe element} has no attribute '{name.LocalName}'"
        if rule.YinElement then
            match Seq.tryHead (element.Elements()) with
            | Some first when first.Name = XName.Get(rule.YinName, Namespace) && not first.HasElements ->
                Some first.Value, 1
            | _ -> fail element $"{describe element} must start with <{rule.YinName}>, which holds its text"
        else
            attributeArgument element |> Option.map _.Value, 0
    // The same for an extension. The definition of an imported one is not known here, so its first child is taken as
    // the argument if it has only text and is in the extension's namespace.
    let extensionArgument (element: XElement) =
        match attributeArgument element, Seq.tryHead (element.Elements()) with
        | Some attribute, _ -> Some attribute.Value, 0
        | None, Some first when
            first.Name.Namespace = element.Name.Namespace
            && not first.HasElements
            && (attributeArgument first).IsNone
            ->
            let known =
                ownNamespace = Some element.Name.NamespaceName
                && hasElementArgument.ContainsKey element.Name.LocalName
            if (if known then hasElementArgument[element.Name.LocalName] else not first.IsEmpty) then
                Some first.Value, 1
            else
                None, 0
        | _ -> None, 0
    let rec convert (element: XElement) =
        let builtin = element.Name.NamespaceName = Namespace
        let word = if builtin then element.Name.LocalName else prefixOf element + ":" + element.Name.LocalName
        if not (Names.isPrefixedIdentifier word) then
            fail element $"{Names.quote word} is not a YANG keyword"
        let kind = Keywords.find (word.AsSpan())
        let argument, skipped =
            if kind < Keyword.Prefixed then
                builtinArgument element (Grammar.rule kind)
            else
                extensionArgument element
        for node in element.Nodes() do
            match node with
            | :? XText as text when not (String.IsNullOrWhiteSpace text.Value) ->
                fail element $"{describe element} may not hold text"
            | _ -> ()
        let children = element.Elements() |> Seq.skip skipped |> Seq.map convert |> Array.ofSeq
        let offset = XmlText.offsetOf source element
        if not builtin && argument.IsSome then
            let name =
                if skipped > 0 then (Seq.head (element.Elements())).Name else (attributeArgument element).Value.Name
            source.Spellings[offset] <- (name.LocalName, skipped > 0)
        Statement.Create(kind, word, Option.toObj argument, children, source, offset)
    convert root
