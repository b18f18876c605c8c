/// Reads the content of anydata and anyxml from JSON (RFC 7951 sections 5.5 and 5.6, and RFC 7952 for annotations).
module internal Yang.Core.AnyJsonReader

open System.Collections.Generic
open System.Text.Json

/// Resolves a member name. One that is not a YANG identifier is kept whole, in its parent's namespace.
let private nameOf (model: Model) (inherited: Namespace) (written: string) : AnyName =
    match Names.split written with
    | struct (prefix, local) when prefix <> "" && Names.isPrefixedIdentifier written ->
        { Space = Namespaces.ofName model.Set prefix; Local = local; Qualifier = prefix }
    | _ -> { Space = inherited; Local = written; Qualifier = "" }

let private isValue (element: JsonElement) : bool = (JsonFaults.scalarOf element).IsSome
let private isObject (element: JsonElement) : bool = element.ValueKind = JsonValueKind.Object

/// The entries of an array that XML can write as one element each; none for any other value.
let private entriesOf (element: JsonElement) : JsonElement[] option =
    if element.ValueKind = JsonValueKind.Array && element.GetArrayLength() > 0 && not (isValue element) then
        Some(Array.ofSeq (element.EnumerateArray()))
    else
        None

let private isMetadata (element: JsonElement) : bool =
    isObject element
    && element.EnumerateObject()
       |> Seq.forall (fun one -> Names.isPrefixedIdentifier one.Name && isValue one.Value)
    && not (Seq.isEmpty (element.EnumerateObject()))

/// The metadata that `@name` gives each instance of the member `name`, if it has a shape that RFC 7952 allows.
let private metadataOf (annotated: JsonElement) (metadata: JsonElement) : JsonElement option[] option =
    match entriesOf annotated, entriesOf metadata with
    | None, None when isValue annotated && isMetadata metadata -> Some [| Some metadata |]
    | Some entries, Some items when
        items.Length <= entries.Length
        && Array.forall isValue entries
        && isMetadata (Array.last items)
        && items |> Array.forall (fun item -> item.ValueKind = JsonValueKind.Null || isMetadata item)
        ->
        Some(items |> Array.map (fun item -> if isObject item then Some item else None))
    | _ -> None

let private attributesOf (model: Model) (node: SchemaNode option) (metadata: JsonElement) : (AnyName * AnyText) list =
    [
        for one in metadata.EnumerateObject() do
            let name = nameOf model Namespaces.none one.Name
            let home () =
                if name.Qualifier = "yang" then node |> Option.bind _.Module else model.Set.Named name.Qualifier
            let form, text = (JsonFaults.scalarOf one.Value).Value
            AnyTyping.attribute model (Routes.jsonContext model.Set model.Schema home) form node name text
    ]

/// The members of a JSON object as nodes, without the member `skipped`.
let rec private membersOf
    (model: Model)
    (enclosing: SchemaNode option)
    (inherited: Namespace)
    (skipped: string option)
    (target: JsonElement)
    : AnyNode[] =
    let values = Dictionary(target.EnumerateObject() |> Seq.map (fun one -> KeyValuePair(one.Name, one.Value)))
    let metadataFor (name: string) =
        match Lookup.find values name, Lookup.find values ("@" + name) with
        | Some annotated, Some metadata when Names.isPrefixedIdentifier name -> metadataOf annotated metadata
        | _ -> None
    let isTakenIn (name: string) = Some name = skipped || (name.StartsWith '@' && (metadataFor name[1..]).IsSome)
    [|
        for one in target.EnumerateObject() do
            if not (isTakenIn one.Name) then
                let name, entries = nameOf model inherited one.Name, entriesOf one.Value
                let node, metadata = AnyTyping.nodeNamed enclosing name, defaultArg (metadataFor one.Name) [||]
                for index, item in Array.indexed (defaultArg entries [| one.Value |]) do
                    let inside =
                        if
                            isObject item
                            && Seq.exists
                                (fun (own: JsonProperty) -> own.Name = "@" && isMetadata own.Value)
                                (item.EnumerateObject())
                        then
                            Some(item.GetProperty "@")
                        else
                            None
                    {
                        Name = name
                        Schema = node
                        IsEntry = entries.IsSome
                        Attributes =
                            Array.tryItem index metadata
                            |> Option.defaultValue inside
                            |> Option.fold (fun _ -> attributesOf model node) []
                        Content = contentOf model node name.Space (inside |> Option.map (fun _ -> "@")) item
                    }
    |]

and private contentOf
    (model: Model)
    (node: SchemaNode option)
    (inherited: Namespace)
    (skipped: string option)
    (element: JsonElement)
    : AnyContent =
    if isObject element then
        AnyContent.Nodes(membersOf model (AnyTyping.memberParent model node) inherited skipped element)
    else
        match JsonFaults.scalarOf element with
        | Some(form, text) ->
            AnyContent.Value(AnyTyping.value (model.JsonContext(defaultArg node model.Schema)) form node text)
        | None -> AnyContent.Json(element.GetRawText())

/// The content of an instance of `node`. The member `@` of anydata holds its own annotations, and is left out.
let read (model: Model) (node: SchemaNode) (element: JsonElement) : AnyValue =
    let skipped = if node.Kind.IsAnydata then Some "@" else None
    let content = contentOf model (Some model.Schema) (Namespaces.ofModule node.Owner) skipped element
    AnyValue(AnyNodes.top node [] content, false, Scalars.noNotes)
