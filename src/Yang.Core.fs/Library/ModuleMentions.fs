namespace Yang.Core

open System
open System.Collections.Generic
open System.Text
open System.Text.Json
open System.Xml

/// A path of local names in a document, without keys or modules. It names a place before there is a model to bind it
/// to.
[<Sealed>]
type internal NamePath(parent: NamePath option, name: string) =
    let children = Dictionary<string, NamePath>()
    member _.Parent: NamePath option = parent
    /// The last name, without its module. An annotation's starts with `@`.
    member _.Name: string = name
    /// The XML namespace of the last element that was seen here.
    member val LastNamespace: string = "" with get, set
    member this.Child(inner: string) : NamePath = Lookup.getOrAdd children inner (fun () -> NamePath(Some this, inner))

/// A place where a document names a module, or seems to.
[<NoEquality; NoComparison>]
type internal ModuleMention =
    {
        /// The module's name, or its XML namespace.
        Owner: string
        IsNamespace: bool
        At: NamePath
        /// The value in which the module's name or prefix occurs. None if the mention is in the name of the node at
        /// `At`.
        Value: string option
        /// The position of the mention, if it is a top-level name. The document cannot be read without such a module.
        Required: Position Lazy option
    }

/// Finds every mention of a module in a document, each place once.
module internal ModuleMentions =
    /// The prefixes in a text that could be an identity, an instance identifier or an XPath expression.
    let private prefixesIn (text: string) : string list =
        [
            for word in text.Split("/[]()=!<>|,'\" \t\r\n".ToCharArray()) do
                let struct (prefix, name) = Names.split word
                if Names.isIdentifier prefix && (Names.isIdentifier name || name = "*") then
                    prefix
        ]

    [<Sealed>]
    type private Collector() =
        let seen = HashSet<struct (NamePath * string * bool)>()
        member val Found: ResizeArray<ModuleMention> = ResizeArray()

        member this.Add
            (owner: string, isNamespace: bool, at: NamePath, value: string option, required: Position Lazy option)
            : unit =
            if seen.Add(struct (at, owner, value.IsSome)) then
                this.Found.Add { Owner = owner; IsNamespace = isNamespace; At = at; Value = value; Required = required }

    /// Collects the mentions in JSON. `top` gives the path of a top-level name. `isWhole` is false for the body of a
    /// resource, whose top-level names are not required.
    let private inJson
        (limits: Limits)
        (file: string)
        (utf8: ReadOnlyMemory<byte>)
        (top: string -> NamePath)
        (isWhole: bool)
        (found: Collector)
        : unit =
        let mutable reader = Utf8JsonReader(utf8.Span, JsonReaderOptions(MaxDepth = limits.Nesting))
        // For each depth, the member that is being read there; an array has none.
        let spans, paths = ResizeArray<struct (int * int)>(), ResizeArray<NamePath option>()
        let nameAt (depth: int) =
            let struct (start, length) = spans[depth]
            Encoding.UTF8.GetString(utf8.Span.Slice(start, length))
        let rec pathAt (depth: int) : NamePath option =
            if depth <= 0 then
                None
            elif depth >= spans.Count || spans[depth] = struct (0, -1) then
                pathAt (depth - 1)
            else
                if paths[depth].IsNone then
                    let name = nameAt depth
                    let local = (if name.StartsWith '@' then "@" else "") + Names.local (name.TrimStart '@')
                    paths[depth] <-
                        Some(pathAt (depth - 1) |> Option.fold (fun _ above -> above.Child local) (top local))
                paths[depth]
        let mutable topDepth = 1
        try
            while reader.Read() do
                let token, depth, offset = reader.TokenType, reader.CurrentDepth, int reader.TokenStartIndex
                let isName = token = JsonTokenType.PropertyName
                if isName then
                    spans[depth] <- struct (offset + 1, reader.ValueSpan.Length)
                    paths[depth] <- None
                elif token = JsonTokenType.StartObject || token = JsonTokenType.StartArray then
                    while spans.Count <= depth + 1 do
                        spans.Add(struct (0, -1))
                        paths.Add None
                    spans[depth + 1] <- struct (0, -1)
                if
                    (isName || token = JsonTokenType.String)
                    && reader.ValueSpan.Length < 2000
                    && reader.ValueSpan.Contains ':'B
                then
                    let text = Encoding.UTF8.GetString(reader.ValueSpan).Replace("\\/", "/")
                    if isName && depth = 1 && (text = "ietf-restconf:data" || text = "ietf-restconf:notification") then
                        topDepth <- 2
                    else
                        for owner in prefixesIn (text.TrimStart '@') do
                            let isRequired = isWhole && isName && depth = topDepth && not (text.StartsWith '@')
                            found.Add(
                                owner,
                                false,
                                pathAt depth |> Option.defaultWith (fun () -> top ""),
                                (if isName then None else Some text),
                                (if isRequired then Some(lazy (BytePositions.find file utf8 [| offset |]).[0]) else None)
                            )
        with :? JsonException as failure ->
            Problem.refuse (JsonFaults.malformed limits file utf8 failure)

    let private isProtocol (uri: string) : bool =
        uri = ""
        || uri = XmlText.Xmlns
        || uri = XmlText.Restconf
        || uri = XmlText.Yang
        || uri.StartsWith("urn:ietf:params:xml:ns:netconf:", StringComparison.Ordinal)

    /// Collects the mentions in XML. `positionOf` gives the position of a top-level element from its namespace, line
    /// and column.
    let private inXml
        (positionOf: string -> struct (int * int) -> Position)
        (top: string -> NamePath)
        (isWhole: bool)
        (found: Collector)
        (reader: XmlNodes)
        : unit =
        let paths = ResizeArray<NamePath>()
        let mutable topDepth = Int32.MaxValue
        let add (uri: string | null) (at: NamePath) (value: string option) (required: Position Lazy option) =
            match uri with
            | NonNull uri when not (isProtocol uri) -> found.Add(uri, true, at, value, required)
            | _ -> ()
        let addValue (at: NamePath) =
            let text = reader.Value
            if text.Length < 2000 && text.Contains ':' then
                for prefix in prefixesIn text do
                    add (reader.LookupNamespace prefix) at (Some(text.Trim())) None
        while reader.Read() do
            if (reader.NodeType = XmlNodeType.Text || reader.NodeType = XmlNodeType.CDATA) && reader.Depth > 0 then
                addValue paths[reader.Depth - 1]
            elif reader.NodeType = XmlNodeType.Element then
                paths.RemoveRange(reader.Depth, paths.Count - reader.Depth)
                let at =
                    if reader.Depth = 0 then top reader.LocalName else paths[reader.Depth - 1].Child reader.LocalName
                paths.Add at
                let uri = reader.NamespaceURI
                // Most elements are in the namespace that their place had before.
                if not (Lookup.same uri at.LastNamespace || isProtocol uri) then
                    at.LastNamespace <- uri
                    topDepth <- min topDepth reader.Depth
                    let place = reader.Place
                    add
                        uri
                        at
                        None
                        (if isWhole && reader.Depth = topDepth then Some(lazy positionOf uri place) else None)
                while reader.HasAttributes && reader.MoveToNextAttribute() do
                    if reader.NamespaceURI <> XmlText.Xmlns then
                        let annotation = at.Child("@").Child reader.LocalName
                        add reader.NamespaceURI annotation None None
                        addValue annotation

    /// Collects the mentions in the steps and keys of a resource's path, and gives the resource's `NamePath`.
    let private inPath (root: NamePath) (path: string) (found: Collector) : NamePath =
        let step (above: NamePath) (segment: RouteSyntax.Segment) =
            let owner, name = RouteSyntax.nameOf segment
            let at = above.Child name
            let keys =
                match segment with
                | RouteSyntax.Resource(_, _, values) -> defaultArg values []
                | RouteSyntax.Predicated(_, _, predicates) ->
                    predicates
                    |> List.choose (function
                        | RouteSyntax.KeyIs(_, _, key)
                        | RouteSyntax.ValueIs key -> Some key
                        | _ -> None)
            owner |> Option.iter (fun owner -> found.Add(owner, false, at, None, None))
            for key in keys do
                for prefix in prefixesIn key do
                    found.Add(prefix, false, at, Some key, None)
            at
        // A path that is malformed names nothing, and is refused when the document is read.
        List.fold step root (RouteSyntax.path path |> Result.defaultValue [])

    /// Runs `collect` with the path of a top-level name, and with whether the document is whole.
    let private collected
        (resource: string option)
        (collect: (string -> NamePath) -> bool -> Collector -> unit)
        : ModuleMention list =
        let found = Collector()
        let start = resource |> Option.fold (fun root path -> inPath root path found) (NamePath(None, ""))
        // A body holds the resource itself, or its children.
        let top (name: string) =
            if start.Parent.IsSome && (name = start.Name || name = "") then start else start.Child name
        collect top start.Parent.IsNone found
        List.ofSeq found.Found

    /// The mentions in a document, which may be the body of the resource at a path.
    let inDocument
        (limits: Limits)
        (file: string)
        (resource: string option)
        (bytes: ReadOnlyMemory<byte>)
        : ModuleMention list =
        let utf8 = Decoding.document file bytes
        let byXmlReader () =
            let source = lazy SourceText(file, Decoding.normalize (Encoding.UTF8.GetString utf8.Span))
            let positionOf _ (struct (line, column)) = source.Value.PositionAt(source.Value.OffsetOf(line, column - 1))
            Decoder.withXml limits file utf8 (fun reader ->
                collected resource (fun top isWhole found ->
                    inXml positionOf top isWhole found (XmlReaderNodes reader)))
        if Decoder.isXml utf8 then
            // Only `XmlReader` knows lines, so it reads again if a module is missing.
            let again = lazy byXmlReader ()
            let positionOf (uri: string) _ =
                (again.Value |> List.pick (fun one -> if one.Owner = uri then one.Required else None)).Value
            Decoder.refuseHtml file utf8
            Decoder.tryDirectly utf8 (fun nodes ->
                collected resource (fun top isWhole found -> inXml positionOf top isWhole found nodes))
            |> Option.defaultWith byXmlReader
        else
            collected resource (inJson limits file utf8)
