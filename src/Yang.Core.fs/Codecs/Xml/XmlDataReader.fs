namespace Yang.Core

open System
open System.Xml

/// Reads XML (RFC 7950 and 7952) to values in one pass. Each method starts on an element and ends on its last node.
/// `source` is the text, given only on a second reading by `XmlReader`. `utf8` is the text if `reader` is a `Utf8XmlNodes`.
[<Sealed>]
type internal XmlDataReader(job: ReadJob, reader: XmlNodes, source: SourceText option, utf8: ReadOnlyMemory<byte>) =
    let model, block = job.Model, ReadAhead.Block job.Tuning
    let stack = MemberStack(job.Places, job.FaultPolicy)
    let resolve (prefix: string) = reader.LookupNamespace prefix |> Option.ofObj |> Option.bind model.Set.WithNamespace
    let valueContext = Routes.prefixContext model.Set model.Schema resolve
    do valueContext.Declared <- reader.LookupNamespace >> Option.ofObj
    let scalars =
        ScalarReader(
            valueContext,
            job.Type,
            (if job.Places.IsSome then 0
             elif utf8.IsEmpty then 100_000
             else job.Tuning.Threshold(utf8.Length, 100_000)),
            job.FaultPolicy.Tolerated
        )
    let direct =
        match reader with
        | :? Utf8XmlNodes as nodes -> Some nodes
        | _ -> None
    do scalars.Detach <- direct |> Option.map (fun nodes _ -> nodes.Scope.ValueContexts model)
    let tables = NameTables true
    // On the second reading: the number of entries of each list so far, in the object that is being read.
    let entryCounts = Collections.Generic.Dictionary<SchemaNode, int>()
    let idle = lazy Collections.Concurrent.ConcurrentStack<XmlDataReader>()
    let mutable isParallel = direct.IsSome && job.Places.IsNone
    let dropped = lazy Text.StringBuilder()
    let digests = lazy Runtime.CompilerServices.ConditionalWeakTable<string, string>()

    let here () =
        match source with
        | None -> if direct.IsSome && job.Places.IsSome then direct.Value.Start else 0
        | Some text ->
            let struct (line, column) = reader.Place
            text.OffsetOf(line, column) - (if reader.NodeType = XmlNodeType.Element then 1 else 0)

    let isText (kind: XmlNodeType) = kind = XmlNodeType.Text || kind = XmlNodeType.CDATA

    let endsEarly () : unit = raise (XmlException "the XML ends before it is complete")

    let advance () =
        if not (reader.Read()) then
            endsEarly ()

    /// Advances inside content whose depth the schema does not bound, and enforces the nesting limit.
    let advanceWithinLimit () =
        advance ()
        if reader.Depth > model.Limits.Nesting then
            let struct (line, column) = reader.Place
            raise (XmlException(ErrorCodes.LimitExceeded, null, line, column))

    /// Reads to the end of the element.
    let skip () =
        if not reader.IsEmptyElement then
            let depth = reader.Depth
            advanceWithinLimit ()
            while reader.Depth > depth do
                advanceWithinLimit ()

    /// A namespace is declared once and may apply to any number of names, so a long one stands as its digest.
    let abridged (uri: string) : string =
        if uri.Length <= 120 then
            uri
        else
            digests.Value.GetValue(
                uri,
                fun _ -> Convert.ToHexString(Security.Cryptography.SHA256.HashData(Text.Encoding.UTF8.GetBytes uri))
            )

    /// Appends the name and value of the current XML node, as text to compare. The value's length keeps it unambiguous.
    let appendNode (text: Text.StringBuilder) : Text.StringBuilder =
        let value = reader.Value
        text.Append('{').Append(abridged reader.NamespaceURI).Append('}').Append(reader.LocalName) |> ignore
        text.Append('=').Append(value.Length).Append(':').Append value

    /// Like `skip`, and gives a text that is the same for equal elements, whatever their prefixes and indentation.
    let skipToText () : string =
        let text, depth = dropped.Value.Clear(), reader.Depth
        let mutable more = true
        let isEmpty = reader.IsEmptyElement
        while more do
            if
                reader.NodeType = XmlNodeType.Element
                || (isText reader.NodeType && not (String.IsNullOrWhiteSpace reader.Value))
            then
                appendNode (text.Append('<').Append(reader.Depth - depth)) |> ignore
                while reader.MoveToNextAttribute() do
                    if reader.NamespaceURI <> XmlText.Xmlns then
                        appendNode (text.Append '@') |> ignore
                reader.MoveToElement()
            if not isEmpty then
                advanceWithinLimit ()
            more <- reader.Depth > depth
        text.ToString()

    let attributes (node: SchemaNode) : Notes =
        let mutable annotations = []
        let mutable anomalies = []
        while reader.MoveToNextAttribute() do
            if reader.NamespaceURI <> XmlText.Xmlns && not (node.Kind.IsAnyxml && reader.NamespaceURI = "") then
                let known = Metadata.known model job.Type
                // Clients leave the prefix off the attribute `operation`.
                let isIt (one: Annotation) =
                    one.Name.Name = reader.LocalName
                    && (one.Namespace = reader.NamespaceURI
                        || (reader.NamespaceURI = "" && Lookup.same one Metadata.operation))
                match List.tryFind isIt known with
                | Some annotation ->
                    annotations <-
                        annotations
                        @ [ annotation, Metadata.parse valueContext Form.Lexical node annotation reader.Value ]
                | None ->
                    anomalies <-
                        Reading.unknownAnnotation
                            job
                            node
                            reader.Name
                            (string (appendNode (Text.StringBuilder "@")))
                            (here ())
                        :: anomalies
        reader.MoveToElement()
        Reading.notes annotations (Option.toList (Metadata.insertFault node annotations (here ())) @ List.rev anomalies)

    /// The text of the current element, or none if it has elements inside.
    let textContent () : string option =
        let parts = ResizeArray<string>()
        let mutable nested = false
        if not reader.IsEmptyElement then
            advance ()
            while reader.NodeType <> XmlNodeType.EndElement do
                if reader.NodeType = XmlNodeType.Element then
                    nested <- true
                    skip ()
                elif reader.NodeType <> XmlNodeType.Comment && reader.NodeType <> XmlNodeType.ProcessingInstruction then
                    parts.Add reader.Value
                advance ()
        if nested then None
        elif parts.Count = 1 then Some parts[0]
        else Some(String.Concat parts)

    /// The value of the current element, if it is plain text that can be parsed where it stands. Otherwise it is null.
    let plainScalar (nodes: Utf8XmlNodes) (node: SchemaNode) : Scalar | null =
        let start = nodes.Offset
        match nodes.TryReadPlainText() with
        | -1 -> null
        | limit -> scalars.ReadUtf8(node, Form.Lexical, nodes.Scope.Id, nodes.Bytes(start, limit))

    let scalar (node: SchemaNode) (notes: Notes) : Datum =
        let mayBeBlank =
            not notes.Annotations.IsEmpty
            && node.Kind.IsLeaf
            && not node.IsKey
            && Scalars.deletes notes.Annotations
        let value =
            match (if direct.IsSome && not mayBeBlank then plainScalar direct.Value node else null) with
            | null ->
                match textContent () with
                | None ->
                    Scalars.bad
                        ""
                        None
                        (Problem.error ErrorCodes.WrongShape $"{Nodes.describe node} holds a value, not elements")
                | Some "" when mayBeBlank -> Scalars.ofText ""
                | Some text -> scalars.Read(node, Form.Lexical, text.AsSpan())
            | plain -> plain
        if Lookup.same notes Scalars.noNotes then
            value
        else
            value.WithNotes
                { notes with
                    Anomalies = notes.Anomalies @ value.Notes.Anomalies
                    Candidates = value.Notes.Candidates
                }

    let content (node: SchemaNode) (notes: Notes) : Datum =
        let any = AnyXmlReader(model, reader, valueContext, advanceWithinLimit).Read(node, notes)
        if node.Kind.IsAnydata && not any.Top.Content.IsNodes then
            Scalars.bad
                (AnyXmlWriter.contentText any)
                None
                (Problem.error ErrorCodes.WrongShape $"{Nodes.describe node} holds elements, not text")
        else
            any

    let candidates (parent: SchemaNode) =
        parent.MembersNamed reader.LocalName
        |> Array.filter (fun node -> node.Owner.Namespace = reader.NamespaceURI)

    let find (parent: SchemaNode) : SchemaNode | null =
        let named: SchemaNode | null =
            if direct.IsSome then
                (tables.Of parent).Find direct.Value.LocalNameBytes
            else
                match parent.MembersNamed reader.LocalName with
                | [| only |] when not only.IsMessage -> only
                | _ -> null
        if not (isNull named) && (Unchecked.nonNull named).Owner.Namespace = reader.NamespaceURI then
            named
        else
            Option.toObj (Zipper.allowedIn job.Type (candidates parent))

    /// The only member with the element's name, if the element is not in its namespace.
    let misnamed (parent: SchemaNode) : SchemaNode option =
        if (candidates parent).Length = 0 then
            Misnamed.memberNamed job.Type parent reader.LocalName
        else
            None

    let unknown (parent: SchemaNode) : Anomaly =
        let spell (node: SchemaNode) = $"<{node.DataName} xmlns=\"{node.Owner.Namespace}\">"
        let anomaly =
            Reading.unknown job.Type parent (candidates parent) reader.LocalName spell (here ())
            |> Reading.blameModule (model.Set.WithNamespace reader.NamespaceURI) reader.NamespaceURI
            |> Reading.excused job parent (reader.NamespaceURI <> "") (misnamed parent)
        let elsewhere =
            anomaly.Problem.Code = ErrorCodes.UnknownMember && (parent.MembersNamed reader.LocalName).Length > 0
        let space =
            if reader.NamespaceURI = "" then
                " without a namespace"
            else
                $" with the namespace {Names.quote reader.NamespaceURI}"
        let anomaly =
            // The second reading only looks for positions.
            if anomaly.Excuse.IsExcused || job.Places.IsSome then
                skip ()
                anomaly
            else
                { anomaly with Dropped = skipToText () }
        if elsewhere then
            { anomaly with Anomaly.Problem.Message = anomaly.Problem.Message + space }
        else
            anomaly

    /// Whether the reader is on an envelope element, which is in one of the protocols' namespaces or in none.
    let isOn (names: string list) =
        List.contains reader.LocalName names
        && isNull (find model.Schema)
        && List.contains
            reader.NamespaceURI
            [
                ""
                XmlText.Netconf
                XmlText.Restconf
                XmlText.Yang
                "urn:ietf:params:xml:ns:netconf:notification:1.0"
                "urn:ietf:params:xml:ns:yang:ietf-netconf-nmda"
            ]

    let envelopes =
        match job.Type with
        | DocumentType.Rpc -> [ "rpc"; "action" ]
        | DocumentType.Reply -> []
        | DocumentType.Notification -> [ "notification" ]
        | _ -> [ "data"; "config"; "rpc"; "rpc-reply"; "edit-config" ]

    /// The elements of an envelope that belong to the protocol, and are skipped.
    let protocolParts = [ "eventTime"; "ok"; "target"; "default-operation"; "test-option"; "error-option" ]

    /// The anomalies, with one more if the keys among the members from `first` on are out of place.
    let withKeyOrder (list: SchemaNode) (first: int) (anomalies: Anomaly list) : Anomaly list =
        let mutable lastKey = -1
        let mutable others = false
        let mutable late = -1
        let mutable swapped = -1
        for index in first .. stack.Count - 1 do
            let node = stack[index].Node
            if node.IsKey then
                if swapped < 0 && node.Position < lastKey then
                    swapped <- index
                if late < 0 && others then
                    late <- index
                lastKey <- node.Position
            else
                others <- true
        if swapped < 0 && late < 0 then
            anomalies
        else
            let offset = stack.OffsetOf stack[(if swapped >= 0 then swapped else late)].Value
            KeyOrder.anomaly job.FaultPolicy.Tolerated list (swapped >= 0) offset :: anomalies

    /// Whether the second reading can skip the current entry of a list, because no fault is in it. Misnamed entries are
    /// not counted here, so it cannot where they are tolerated.
    member private _.IsUnneeded(list: SchemaNode) : bool =
        let index = Collections.Generic.CollectionExtensions.GetValueOrDefault(entryCounts, list, 0)
        entryCounts[list] <- index + 1
        not (job.Needed.Value.Has(list, index) || Reading.tolerates job Tolerance.Names)

    /// Reads the entries of a list between two offsets, for `ReadAhead`. It stops before any other node.
    member private this.Run(list: SchemaNode, depth: int, scope: XmlScope, start: int, stop: int) : EntryRun option =
        let nodes, parent = direct.Value, nonNull list.DataParent
        let mutable limit = start
        isParallel <- false
        nodes.Restart(start, depth, scope.Declarations)
        try
            while limit < stop
                  && nodes.IsBeforeStartTag
                  && nodes.ReadPastSpace()
                  && obj.ReferenceEquals(find parent, list) do
                stack.Push(list, this.Instance list)
                job.Tuning.Note FastPath.XmlEntryReadAhead
                limit <- nodes.Offset
            if limit > start then Some { Entries = stack.PopEntries 0; Limit = limit } else None
        with
        | :? XmlException
        | :? Refusal ->
            stack.Truncate 0
            None

    /// Reads the next entries of a long list on all cores. The reader must be on the end tag of an entry, and stays there.
    member private _.LongList(nodes: Utf8XmlNodes, list: SchemaNode) : unit =
        let depth, scope, readers = nodes.Depth, nodes.OuterScope, idle.Value
        let endTag = nodes.Bytes(0, nodes.Offset).LastIndexOf '<'B
        let lead = nodes.Offset - endTag
        // The separator is `</name> <name`, whose last part is two bytes shorter than its first.
        let separator =
            utf8.Slice(
                endTag,
                min (utf8.Length - endTag) (ByteScan.skipSpace utf8.Span nodes.Offset - endTag + lead - 2)
            )
        let create () = XmlDataReader(job, nodes.Another(), None, utf8)
        let read (start: int) (stop: int) =
            ReadAhead.With(readers, create, fun worker -> worker.Run(list, depth, scope, start, stop))
        let ahead = ReadAhead(utf8, separator, lead, block, read)
        let mutable run = ahead.After nodes.Offset
        while run.IsSome do
            job.Cancellation.ThrowIfCancellationRequested()
            for entry in run.Value.Entries do
                stack.Push(list, entry)
            nodes.SkipTo run.Value.Limit
            run <- ahead.After nodes.Offset

    /// Moves to the next node in the content of an element, or at the top level, and tells whether there is one. If the
    /// content has become long since the offset `since`, the list that it is in is first read ahead.
    member private this.Next(first: int, since: byref<int>) : bool =
        match direct with
        | None -> reader.Read()
        | Some nodes ->
            if
                isParallel
                && nodes.Offset - since > 2 * block
                && stack.Count > first
                && stack[stack.Count - 1].Node.Kind.IsList
                && nodes.NodeType = XmlNodeType.EndElement
                && nodes.IsBeforeStartTag
            then
                this.LongList(nodes, stack[stack.Count - 1].Node)
                since <- nodes.Offset
            nodes.ReadPastSpace()

    member private this.Instance(node: SchemaNode) : Datum =
        let offset = here ()
        let notes = if reader.HasAttributes then attributes node else Scalars.noNotes
        let value =
            if node.IsTerminal then
                scalar node notes
            elif node.IsAny then
                content node notes
            else
                let first = stack.Count
                if entryCounts.Count > 0 then
                    for inner in node.Members do
                        entryCounts.Remove inner |> ignore
                let anomalies = this.Children(node, false)
                match (if node.Kind.IsList then withKeyOrder node first anomalies else anomalies) with
                | [] -> stack.PopObject(first, notes, true)
                | anomalies ->
                    stack.PopObject(first, { notes with Anomalies = notes.Anomalies @ List.rev anomalies }, true)
        stack.Place(value, offset)
        value

    /// Reads an element that `parent` has no member for, when wrong namespaces are tolerated.
    member private this.Misnamed(parent: SchemaNode, enveloped: bool, anomalies: Anomaly list) : Anomaly list =
        let uri, offset = reader.NamespaceURI, here ()
        match misnamed parent with
        | Some node ->
            let value = Misnamed.remarked node uri (this.Instance node)
            stack.Place(value, offset)
            stack.Push(node, value)
            anomalies
        | None when
            enveloped
            && List.contains reader.LocalName envelopes
            && (parent.MembersNamed reader.LocalName).Length = 0
            ->
            let remark = Misnamed.envelope reader.Name offset
            this.Children(parent, true) @ remark :: anomalies
        | None -> unknown parent :: anomalies

    /// Reads the current XML node as content of `parent`. `enveloped` says that envelope elements may occur here. The
    /// list of anomalies has the latest first.
    member private this.Child(parent: SchemaNode, enveloped: bool, anomalies: Anomaly list) : Anomaly list =
        if reader.NodeType = XmlNodeType.Element then
            match find parent with
            | null when enveloped && isOn envelopes -> this.Children(parent, true) @ anomalies
            | null when enveloped && reader.Depth > 0 && isOn protocolParts ->
                skip ()
                anomalies
            | null when Reading.tolerates job Tolerance.Names -> this.Misnamed(parent, enveloped, anomalies)
            | null -> unknown parent :: anomalies
            | node when job.Needed.IsSome && node.HasEntries && this.IsUnneeded node ->
                skip ()
                if entryCounts[node] <= job.Needed.Value.Last then
                    stack.Push(node, Objects.empty)
                anomalies
            | node ->
                stack.Push(node, this.Instance node)
                if stack.Count &&& 1023 = 0 then
                    job.Cancellation.ThrowIfCancellationRequested()
                anomalies
        elif isText reader.NodeType && not (String.IsNullOrWhiteSpace reader.Value) then
            let place = if parent.Kind.IsRoot then "the top level" else Nodes.describe parent
            let text = reader.Value.Trim()
            let problem = Problem.error ErrorCodes.WrongShape $"{place} holds elements, not the text {Names.quote text}"
            { Scalars.anomaly problem (here ()) with Dropped = "=" + text } :: anomalies
        else
            anomalies

    member private this.Children(parent: SchemaNode, enveloped: bool) : Anomaly list =
        let first = stack.Count
        let mutable anomalies = []
        let mutable since = if direct.IsSome then direct.Value.Offset else 0
        let mutable more = not reader.IsEmptyElement
        while more do
            if not (this.Next(first, &since)) then
                endsEarly ()
            more <- reader.NodeType <> XmlNodeType.EndElement
            if more then
                anomalies <- this.Child(parent, enveloped, anomalies)
        anomalies

    /// Reads the parameters in `<rpc-reply>`, `<input>` or `<output>`, which do not name their operation.
    member private this.Parameters(owner: string option) : unit =
        let steps, first, offset = Reading.operation job owner, stack.Count, here ()
        let anomalies = this.Children((Array.last steps).Node, true)
        let parameters = stack.PopObject(first, Reading.notes [] (List.rev anomalies), true)
        stack.Place(parameters, offset)
        let top = (Objects.membersOf (Reading.placed steps parameters))[0]
        stack.Push(
            top.Node,
            (match top.Value with
             | :? ListValue as list -> list[0]
             | value -> value)
        )

    /// Reads all top-level elements as the members of one object. With `once`, reads only the current element.
    member this.Read(parent: SchemaNode, once: bool) : Datum =
        let mutable anomalies = []
        let mutable since = 0
        let mutable more = once || reader.Read()
        while more do
            let isRoot = parent.Kind.IsRoot
            let atTop = isRoot && reader.NodeType = XmlNodeType.Element && isNull (find parent)
            if atTop && job.Type.IsReply && isOn [ "rpc-reply" ] then
                this.Parameters None
            elif
                atTop
                && ((job.Type.IsRpc && reader.LocalName = "input") || (job.Type.IsReply && reader.LocalName = "output"))
            then
                this.Parameters(model.Set.WithNamespace reader.NamespaceURI |> Option.map _.Name)
            else
                anomalies <- this.Child(parent, isRoot, anomalies)
            more <- not once && this.Next(0, &since)
        stack.PopObject(0, Reading.notes [] (List.rev anomalies), true)

    /// The diagnostic for XML that is not well formed; `text` gives the source, if it can be had.
    static member Malformed(limits: Limits, failure: XmlException, text: SourceText option) : Problem =
        let problem =
            match XmlText.explain failure with
            | ErrorCodes.LimitExceeded -> Limit.nesting limits "the XML"
            | cause -> Problem.error ErrorCodes.MalformedDocument ("this is not well-formed XML: " + cause)
        { problem with
            Position =
                text
                |> Option.map (fun source ->
                    source.PositionAt(source.OffsetOf(failure.LineNumber, failure.LinePosition)))
        }
