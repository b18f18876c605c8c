/// Gives the content of anydata the types that the model has for it. Anydata often holds data of the model, as in an
/// edit or a notification, and only types tell how a value or a list is written in the other encoding.
module internal Yang.Core.AnyTyping

open System

/// The node of the model that a name means below `parent`, if there is one.
let nodeNamed (parent: SchemaNode option) (name: AnyName) : SchemaNode option =
    parent
    |> Option.bind (fun node ->
        node.MembersNamed name.Local
        |> Array.tryFind (fun one -> one.Owner.Namespace = name.Space.Uri && not one.IsMessage))

/// The schema node in which to look up the children of an instance of `node`. Inside nested anydata, that is the root.
let memberParent (model: Model) (node: SchemaNode option) : SchemaNode option =
    node |> Option.map (fun one -> if one.Kind.IsAnydata then model.Schema else one)

/// Text whose type is unknown. Each word that may be a prefix is recorded with its namespace, so that XML output can
/// declare it.
let untyped (valueContext: ValueContext) (form: Form) (text: string) : AnyText =
    let uriOf (prefix: string) =
        if valueContext.IsJson then
            valueContext.Modules.Named prefix |> Option.map _.Namespace
        else
            valueContext.Declared prefix
    let prefixes =
        Prefixes.possibleIn text
        |> List.choose (fun prefix -> uriOf prefix |> Option.map (fun uri -> prefix, uri))
    let needDeclaring =
        prefixes
        |> List.filter (fun (prefix, uri) -> (Namespaces.ofUri valueContext.Modules uri prefix).Module <> Some prefix)
    let guessed =
        if not needDeclaring.IsEmpty && (text.StartsWith '/' || Names.isPrefixedIdentifier text) then
            Some(ValueParser.readXPath valueContext form text)
        else
            None
    {
        Written = text
        Form = if form.IsLexical then Form.JsonString else form
        Prefixes = prefixes
        Typed = None
        Guessed = guessed
        Compared =
            match guessed with
            | Some names -> names.Compared
            | None -> text + String.concat "" [ for prefix, uri in needDeclaring -> $" {prefix}={{{uri}}}" ]
    }

let private typed (value: Scalar) (text: AnyText) : AnyText =
    { text with
        Form = UnionMembers.jsonFormOf value.MemberType.Builtin
        Typed = Some value
        Guessed = None
        Compared = value.ComparedText
    }

/// The text as a value of the leaf `node`, if there is such a leaf and its type accepts the text. Otherwise it is
/// untyped.
let value (valueContext: ValueContext) (form: Form) (node: SchemaNode option) (text: string) : AnyText =
    let parse (spelt: string) (leaf: SchemaNode) =
        match ValueParser.tryParse valueContext form leaf.DataType (spelt.AsSpan()) with
        | null -> None
        | parsed -> Some parsed
    let indented (leaf: SchemaNode) =
        parse (text.Trim Names.spaces) leaf
        |> Option.filter (fun one -> form.IsLexical && not one.MemberType.Builtin.IsString)
    node
    |> Option.filter _.IsTerminal
    |> Option.bind (fun leaf -> parse text leaf |> Option.orElseWith (fun () -> indented leaf))
    |> Option.foldBack typed
    <| untyped valueContext form text

/// An attribute or annotation of an instance of `node`. It gets a type if the model or NETCONF defines it.
let attribute
    (model: Model)
    (valueContext: ValueContext)
    (form: Form)
    (node: SchemaNode option)
    (name: AnyName)
    (text: string)
    : AnyName * AnyText =
    let isIt (one: Annotation) =
        one.Name.Name = name.Local
        && (if valueContext.IsJson then
                name.Space.Module = Some one.Name.Module
            else
                name.Space.Uri = one.Namespace)
    match Metadata.known model DocumentType.Edit |> List.tryFind isIt with
    | None -> name, untyped valueContext form text
    | Some annotation ->
        let parsed = Metadata.parse valueContext form (defaultArg node model.Schema) annotation text
        { name with
            Space = Namespace(annotation.Namespace, Some annotation.Name.Module, annotation.Prefix)
        },
        (if parsed.IsBad then id else typed parsed) (untyped valueContext form text)
