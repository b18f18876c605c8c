/// Finds what an encoding cannot carry of anydata, anyxml and scalars. An error means that content would be dropped. A
/// warning means that it is written, but does not read back as the same.
module internal Yang.Core.AnyLosses

open System

let private dropped (message: string) : Problem = Problem.error ErrorCodes.NotEncodable message
let private altered (message: string) : Problem = Problem.warning ErrorCodes.InexactEncoding message

let private ofCharacters (text: string) : Problem list =
    match XmlText.illegalCharacter text with
    | -1 -> []
    | index -> [ dropped $"XML cannot hold the character {Names.codePoint (text.AsSpan()) index}" ]

let private ofModule (space: Namespace) : Problem list =
    if Namespaces.isStandIn space then
        [
            altered $"the model lacks the module '{space.Key}', so '{space.Uri}' stands in for its namespace"
        ]
    else
        []

let private ofPrefix (prefix: string, uri: string) : Problem =
    altered $"JSON cannot say that the prefix '{prefix}' in a text stands for the namespace '{uri}'"

let ofScalar (toXml: bool) (value: Scalar) : Problem list =
    match value.Data with
    | :? Fault when toXml -> ofCharacters value.Text
    | :? XPathText as xpath when toXml -> List.collect ofModule xpath.Namespaces
    | :? XPathText as xpath ->
        [
            for space in xpath.Namespaces do
                if space.Module.IsNone then
                    dropped
                        $"JSON cannot name the namespace '{space.Uri}' in an XPath value, since no module of the model has it"
                    |> Problem.hint (Some "add the module that has this namespace to the model")
            yield! List.map ofPrefix xpath.XmlOnlyPrefixes
            for name in List.distinct xpath.NamesWithoutNamespace do
                altered $"JSON cannot say that '{name}' in an XPath value is in no namespace"
                |> Problem.hint (Some "give the name a prefix; JSON puts it in the module of the name before it")
        ]
    | _ -> []

let rec private descendants (node: AnyNode) : AnyNode seq =
    Seq.append [ node ] (AnyNodes.children node |> Seq.collect descendants)

let private textToJson (text: AnyText) : Problem list =
    match text.Typed with
    | Some value -> ofScalar false value
    | None when AnyJsonWriter.jsonText text <> text.Written ->
        [
            altered
                $"the text {Names.quote text.Written} is taken to have prefixes, and is written {Names.quote (AnyJsonWriter.jsonText text)}"
        ]
    | None when text.Compared <> text.Written -> text.Prefixes |> List.filter (fst >> (<>) "") |> List.map ofPrefix
    | None -> []

let private nameToJson (name: AnyName) : Problem list =
    [
        match name.Space.Module, AnyJsonWriter.moduleOf name.Space with
        | Some _, _ -> ()
        | None, Some guess ->
            altered $"no module of the model has the namespace '{name.Space.Uri}', so JSON calls it '{guess}'"
        | None, None when name.Space.Uri = "" -> altered $"JSON cannot say that '{name.Local}' is in no namespace"
        | None, None ->
            altered $"no module of the model has the namespace '{name.Space.Uri}', so JSON omits the namespace"
        if not (Names.isIdentifier name.Local) then
            altered $"'{name.Local}' is not a YANG identifier, and is written '{AnyJsonWriter.identifier name.Local}'"
    ]

let private attributesToJson (node: AnyNode) : Problem list =
    let written = Collections.Generic.HashSet<string>()
    [
        for name, text in node.Attributes do
            if AnyJsonWriter.annotationName name |> Option.exists written.Add then
                yield! nameToJson name @ textToJson text
            else
                dropped
                    $"JSON cannot hold the attribute '{name.Local}' of '{node.Name.Local}', since it is not an annotation of a module"
    ]

let private nodeToJson (node: AnyNode) : Problem list =
    [
        yield! nameToJson node.Name @ attributesToJson node
        match node.Content with
        | AnyContent.Value text -> yield! textToJson text
        | AnyContent.Markup _ -> dropped $"JSON cannot hold the text between the elements of '{node.Name.Local}'"
        | _ -> ()
        for name, nodes in AnyJsonWriter.membersOf true node do
            if AnyJsonWriter.areObjects true nodes && nodes |> Array.exists _.Content.IsValue then
                dropped $"JSON cannot hold the text of a '{name}' beside another that has elements"
    ]

let private toJson (any: AnyValue) : Problem seq =
    match any.Top.Content with
    | AnyContent.Markup _ ->
        attributesToJson any.Top @ [ altered "the elements in anyxml are written as one JSON string" ]
    | _ -> descendants any.Top |> Seq.collect nodeToJson

let private kindOf (node: AnyNode) : string =
    match node.Content with
    | AnyContent.Value { Form = Form.JsonString } -> "a string"
    | AnyContent.Value { Form = Form.JsonNumber } -> "a number"
    | AnyContent.Value { Form = Form.JsonBoolean } -> "a boolean"
    | AnyContent.Value _ -> "[null]"
    | AnyContent.Json json -> Names.quote json
    | AnyContent.Nodes _
    | AnyContent.Markup _ -> "an object"

/// Describes the first difference between a node from JSON and the same node after a round trip through XML.
let rec private firstDifference (node: AnyNode) (again: AnyNode) : string option =
    let ours, theirs = AnyNodes.sorted (AnyNodes.children node), AnyNodes.sorted (AnyNodes.children again)
    let names = Collections.Generic.HashSet(theirs |> Seq.map _.Name.Key)
    if node.IsEntry <> again.IsEntry then
        Some $"""that '{node.Name.Local}' is {if node.IsEntry then "an array" else "not an array"}"""
    elif kindOf node <> kindOf again then
        Some $"that '{node.Name.Local}' is {kindOf node}"
    else
        match ours |> Array.tryFind (fun one -> not (names.Contains one.Name.Key)) with
        | Some missing when Names.isIdentifier missing.Name.Local ->
            Some $"that '{missing.Name.Local}' is {kindOf missing}"
        | Some missing -> Some $"the name {Names.quote missing.Name.Local}"
        | None -> Seq.zip ours theirs |> Seq.tryPick (fun (one, other) -> firstDifference one other)

/// XML does not mark numbers, booleans or arrays. This writes the content as XML and reads it back, to see whether the
/// model's types restore them.
let private ofReadingBack (model: Model) (node: SchemaNode) (any: AnyValue) : Problem list =
    let xml = Decoder.utf8Of (Encoder.xmlText node (any.WithNotes Scalars.noNotes))
    let read () = Decoder.xmlMembers (Reading.job model DocumentType.Get) "" None (nonNull node.DataParent) xml
    match Problem.attempt read |> Result.map (fun enclosing -> (Objects.membersOf enclosing).[0].Value) with
    | Ok(:? AnyValue as again) when again.Same any -> []
    | Ok(:? AnyValue as again) ->
        let what = defaultArg (firstDifference any.Top again.Top) $"all that the JSON of '{node.Name}' says"
        [ altered ("without a schema for it, XML cannot say " + what) ]
    | Ok _ -> [ dropped $"XML cannot hold the content of {Nodes.describe node}" ]
    | Error problem -> [ dropped $"XML cannot hold the content of {Nodes.describe node}: {problem.Message}" ]

let private nodeToXml (node: AnyNode) : Problem list =
    [
        for name in node.Name :: List.map fst node.Attributes do
            yield! ofModule name.Space
        for text in AnyNodes.texts node @ List.map snd node.Attributes do
            yield! text.Typed |> Option.fold (fun _ -> ofScalar true) (ofCharacters text.Written)
    ]

/// The losses of an instance of `node`, without repeats. Nothing is lost in the encoding that it came in.
let ofAny (model: Model) (toXml: bool) (node: SchemaNode) (any: AnyValue) : Problem list =
    let found =
        if any.IsXml = toXml then Seq.empty
        elif toXml then descendants any.Top |> Seq.collect nodeToXml
        else toJson any
    match found |> Seq.distinctBy _.Message |> List.ofSeq with
    | all when toXml && not any.IsXml && not (Problem.anyError all) -> all @ ofReadingBack model node any
    | all -> all
