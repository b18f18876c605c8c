/// The modules that a document names, so that a model can be loaded from the document alone.
module internal Yang.Core.Discovery

open System
open System.Collections.Generic
open System.Text.Json
open System.Xml

/// A module's name or namespace, the identity that a value names in it if that is how it came up, and whether the
/// document cannot be read without it.
type private Mention = { Owner: string; Identity: string option; Essential: bool }

/// The prefixes in a value, each with the name after it if the value could be an identity.
let private inValue (text: string) : (string * string option) list =
    let struct (prefix, name) = Names.split text
    if text.StartsWith '/' then
        [
            for word in text.Split("/[]='\" ".ToCharArray()) do
                let struct (prefix, name) = Names.split word
                if Names.isIdentifier prefix && Names.isIdentifier name then
                    prefix, None
        ]
    elif Names.isIdentifier prefix && Names.isIdentifier name then
        [ prefix, Some name ]
    else
        []

let private inJson (limits: Limits) (file: string) (utf8: ReadOnlyMemory<byte>) (found: HashSet<Mention>) : unit =
    let mutable reader = Utf8JsonReader(utf8.Span, JsonReaderOptions(MaxDepth = limits.Nesting))
    let mutable top = 1
    try
        while reader.Read() do
            let isName = reader.TokenType = JsonTokenType.PropertyName
            if
                (isName || reader.TokenType = JsonTokenType.String)
                && reader.ValueSpan.Length < 2000
                && reader.ValueSpan.Contains ':'B
            then
                let text = Text.Encoding.UTF8.GetString(reader.ValueSpan).Replace("\\/", "/")
                if text = "ietf-restconf:data" || text = "ietf-restconf:notification" then
                    top <- 2
                else
                    for owner, identity in inValue (text.TrimStart '@') do
                        found.Add
                            {
                                Owner = owner
                                Identity = (if isName then None else identity)
                                Essential = isName && reader.CurrentDepth = top
                            }
                        |> ignore
    with :? JsonException as failure ->
        Problem.refuse (JsonFaults.malformed limits file utf8 failure)

let private isProtocol (uri: string) : bool =
    uri = ""
    || uri = XmlText.Xmlns
    || uri = XmlText.Restconf
    || uri = Metadata.YangNamespace
    || uri.StartsWith("urn:ietf:params:xml:ns:netconf:", StringComparison.Ordinal)

let private inXml (found: HashSet<Mention>) (reader: XmlReader) : unit =
    let mutable top = Int32.MaxValue
    let add (uri: string | null) identity essential =
        match uri with
        | NonNull uri when not (isProtocol uri) ->
            found.Add { Owner = uri; Identity = identity; Essential = essential } |> ignore
        | _ -> ()
    let addValue () =
        if reader.Value.Length < 2000 && reader.Value.Contains ':' then
            for prefix, identity in inValue (reader.Value.Trim()) do
                add (reader.LookupNamespace prefix) identity false
    while reader.Read() do
        if reader.NodeType = XmlNodeType.Text then
            addValue ()
        elif reader.NodeType = XmlNodeType.Element then
            if not (isProtocol reader.NamespaceURI) then
                top <- min top reader.Depth
            add reader.NamespaceURI None (reader.Depth = top)
            while reader.MoveToNextAttribute() do
                if reader.NamespaceURI <> XmlText.Xmlns then
                    add reader.NamespaceURI None false
                    addValue ()

/// Their annotations are known without a module file.
let private builtIn: string list =
    [ for one in [ Metadata.operation; Metadata.insert; Metadata.defaultTag ] -> one.Name.Module ]

/// A module named at the top level must be found. One named deeper is left out if it is not, and its nodes are then unknown.
let requests (options: LoadOptions) (file: string) (bytes: ReadOnlyMemory<byte>) : ModuleRequest list =
    let utf8, found, limits = Decoding.document file bytes, HashSet<Mention>(), options.Limits
    let xml = Decoder.isXml utf8
    if xml then Decoder.withXml limits file utf8 (inXml found) else inJson limits file utf8 found
    let rec definesIdentity (depth: int) (name: string) (identity: string) =
        Sources.pick limits None (options.Source.Find(name, None))
        |> Option.bind (fun one -> one.Parse(limits).Root)
        |> Option.exists (fun root ->
            Statements.all Keyword.Identity root |> List.exists (fun one -> one.Arg = identity)
            || (depth < 2
                && Statements.all Keyword.Include root
                   |> List.exists (fun link -> definesIdentity (depth + 1) link.Arg identity)))
    [
        for owner, mentions in found |> Seq.groupBy _.Owner do
            let essential = mentions |> Seq.exists _.Essential
            match (if xml then Sources.nameOfNamespace limits options.Source owner else Some owner) with
            | None when essential ->
                let name = owner.Substring(owner.LastIndexOf ':' + 1)
                Problem.error
                    Codes.ModuleNotFound
                    $"no module on the search path has the namespace {Names.quote owner}, which {file} uses"
                |> Problem.hint (
                    Some(
                        if Sources.isStandardName name then
                            $"get it with: yang fetch {name}"
                        else
                            "add its folder to the search path (-p)"
                    )
                )
                |> Problem.refuse
            | Some name when
                essential
                || (not (options.Source.Find(name, None)).IsEmpty
                    && mentions |> Seq.exists (fun one -> one.Identity |> Option.forall (definesIdentity 0 name)))
                ->
                if essential || not (List.contains name builtIn) then
                    ModuleRequest.Named(name, None)
            | _ -> ()
    ]
