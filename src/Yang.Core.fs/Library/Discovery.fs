/// Loads a model of the modules that documents mention. A mention may be false: only the schema can tell a node from
/// the content of anydata, or an identity from a plain string. So a model is loaded, the mentions are checked against
/// it, and it is loaded again if the set of modules changes.
module internal Yang.Core.Discovery

open System
open System.Collections.Generic

/// The modules whose annotations are known without a module file.
let private builtIn: string list =
    [ for one in [ Metadata.operation; Metadata.insert; Metadata.defaultTag ] -> one.Name.Module ]

/// The names of the envelopes around the parameters of an operation.
let private parameterEnvelopes: string list = [ "rpc-reply"; "input"; "output" ]

/// The names of all envelopes around data.
let private envelopes: string list =
    [ "data"; "config"; "rpc"; "action"; "edit-config"; "notification" ] @ parameterEnvelopes

/// What a mention needs of its module.
[<RequireQualifiedAccess>]
type private Need =
    | Nothing
    | Imported
    | Implemented

/// What a value of this type needs of the module that it mentions. In a union, the first member that could accept the
/// value decides.
let private needOfValue (model: Model) (text: string) (dataType: DataType) : Need =
    dataType.MemberTypes
    |> Array.tryPick (fun memberType ->
        if memberType.Builtin.IsIdentityref && Names.isPrefixedIdentifier text then
            Some Need.Implemented
        elif memberType.Builtin.IsInstanceIdentifier && text.StartsWith '/' then
            Some Need.Implemented
        elif memberType.IsXPath then
            Some Need.Imported
        elif
            isNull (ValueParser.tryMemberType (model.JsonContext model.Schema) Form.Lexical memberType (text.AsSpan()))
        then
            None
        else
            Some Need.Nothing)
    |> Option.defaultValue Need.Nothing

/// Gives a function that tells, by the model's schema, what a mention needs.
let private judge (model: Model) : ModuleMention -> Need =
    let known = Dictionary<NamePath, SchemaNode list>()
    let rec operations (node: SchemaNode) : SchemaNode seq =
        node.Members
        |> Seq.collect (fun inner -> if inner.IsMessage then Seq.singleton inner else operations inner)
    // The schema nodes that a place may be. Names are matched without their modules, which may be missing or wrong.
    let rec nodesAt (path: NamePath) : SchemaNode list =
        Lookup.getOrAdd known path (fun () ->
            match path.Parent |> Option.map nodesAt with
            | None -> [ model.Schema ]
            | Some parents when path.Name = "@" -> parents
            | Some parents ->
                [
                    for parent in parents do
                        yield! parent.MembersNamed(path.Name.TrimStart '@')
                        if parent.Kind.IsRoot && List.contains path.Name envelopes then
                            parent
                            if List.contains path.Name parameterEnvelopes then
                                yield! operations parent
                ])
    fun mention ->
        let above = mention.At.Parent.Value
        let isAnnotation = above.Name.StartsWith '@'
        let typesOf (node: SchemaNode) =
            [
                for leaf in Array.append [| node |] node.Keys do
                    if leaf.IsTerminal then
                        leaf.DataType
            ]
        match mention.Value, nodesAt above with
        | _, [] -> Need.Nothing
        | None, parents ->
            if isAnnotation || not (List.forall (fun (node: SchemaNode) -> node.IsAny) parents) then
                Need.Implemented
            else
                Need.Nothing
        | Some text, parents ->
            if not isAnnotation then
                List.collect typesOf (nodesAt mention.At)
            elif mention.At.Name = Metadata.value.Name.Name then
                List.collect typesOf parents
            else
                [
                    for one in model.Annotations do
                        if one.Name.Name = mention.At.Name then
                            one.Type
                ]
            |> List.fold (fun most dataType -> max most (needOfValue model text dataType)) Need.Nothing

let private notFound (options: LoadOptions) (mention: ModuleMention) : Problem =
    let name = mention.Owner.Substring(mention.Owner.LastIndexOf ':' + 1)
    if mention.IsNamespace then
        Problem.error
            ErrorCodes.ModuleNotFound
            $"no module on the search path has the namespace {Names.quote mention.Owner}"
        |> Problem.advise (Sources.wayToGet name name)
    else
        Sources.notFound options.Limits options.Source "module" name None
    |> Problem.at mention.Required.Value.Value

/// Loads the model with `load`. A module that a top-level name mentions must be found. Any other module is left out if
/// it is not found, and its nodes are then unknown.
let model
    (options: LoadOptions)
    (load: ModuleRequest list -> Result<Model, Problem list>)
    (mentions: ModuleMention list)
    : Result<Model, Problem list> =
    let names = Dictionary<string, string option>()
    let nameOf (mention: ModuleMention) =
        Lookup.getOrAdd names mention.Owner (fun () ->
            if mention.IsNamespace then
                Sources.nameOfNamespace options.Limits options.Source mention.Owner
            else
                Some mention.Owner |> Option.filter (fun name -> not (options.Source.Find(name, None)).IsEmpty))
    let candidates =
        [
            for mention in mentions do
                for name in Option.toList (nameOf mention) do
                    if mention.Required.IsSome || mention.Value.IsSome || not (List.contains name builtIn) then
                        name, mention
        ]
    let needs (needOf: ModuleMention -> Need) : Map<string, Need> =
        candidates
        |> List.map (fun (name, mention) ->
            name, (if mention.Required.IsSome then Need.Implemented else needOf mention))
        |> List.filter (fun (_, need) -> not need.IsNothing)
        |> List.sortBy snd
        |> Map.ofList
    let loadAll (wanted: Map<string, Need>) =
        load
            [
                for pair in wanted ->
                    { ModuleRequest.Named(pair.Key, None) with Implemented = pair.Value.IsImplemented }
            ]
    let rec grow (wanted: Map<string, Need>) =
        loadAll wanted
        |> Result.bind (fun model ->
            let more =
                Map.fold
                    (fun all name need -> Map.change name (Option.fold max need >> Some) all)
                    wanted
                    (needs (judge model))
            if more = wanted then Ok model else grow more)
    match
        mentions
        |> List.filter (fun one -> one.Required.IsSome && (nameOf one).IsNone)
        |> List.distinctBy _.Owner
    with
    | _ :: _ as missing -> Error(List.map (notFound options) missing)
    | [] ->
        // Nearly always every mention is a real one, and then one load is enough.
        let all = needs (fun _ -> Need.Implemented)
        match loadAll all with
        | Ok model ->
            let justified = needs (judge model)
            if justified = all then Ok model else grow justified
        | Error _ -> grow (needs (fun _ -> Need.Nothing))
