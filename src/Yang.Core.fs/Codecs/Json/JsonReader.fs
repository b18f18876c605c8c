namespace Yang.Core

open System
open System.Text
open System.Text.Json

/// The anomalies and annotations of the object that is being read. Few objects have any, so this is made on demand.
[<Sealed>]
type internal JsonExtras() =
    member val Anomalies: ResizeArray<Anomaly> = ResizeArray()
    /// Each `@` member: its name without the `@`, and the start and end of its value.
    member val Annotations: ResizeArray<string * int * int> = ResizeArray()

/// JSON (RFC 7951 and 7952) to values in one pass. Each method starts on a value's first token and ends on its last.
/// `bytes` is what the token reader was made over.
[<Sealed>]
type internal JsonReader(job: ReadJob, bytes: ReadOnlyMemory<byte>) =
    let model, block = job.Model, ReadAhead.Block job.Tuning
    let stack = MemberStack(job.Places, job.FaultPolicy)
    let leaf = ref model.Schema
    let valueContext = Routes.jsonContext model.Set model.Schema (fun () -> leaf.Value.Module)
    let scalars =
        ScalarReader(
            valueContext,
            job.Type,
            (if job.Places.IsNone then job.Tuning.Threshold(bytes.Length, 100_000) else 0),
            job.FaultPolicy.Tolerated
        )
    do scalars.Detach <- Some(ScalarReader.JsonContexts model)
    let tables = NameTables false
    let unknowns = Collections.Generic.Dictionary<struct (SchemaNode * string), Anomaly>()
    let mutable buffer = Array.Empty<char>()
    // Where in `bytes` the token reader starts.
    let mutable origin = 0
    let mutable isParallel = job.Places.IsNone && not job.Tuning.IsPlain
    let idle = lazy Collections.Concurrent.ConcurrentStack<JsonReader>()
    let fragments = JsonFragments(job, bytes, stack)
    // The schema node whose members are at the top of the text, where every name may be qualified by its module.
    let mutable top = model.Schema

    member private _.Raw(reader: byref<Utf8JsonReader>) : string =
        let start = origin + int reader.TokenStartIndex
        reader.Skip()
        fragments.Text(start, origin + int reader.BytesConsumed)

    member private this.WrongShape(reader: byref<Utf8JsonReader>, what: string, wanted: string) : Scalar =
        let found =
            match reader.TokenType with
            | JsonTokenType.StartObject -> "an object"
            | JsonTokenType.StartArray -> "an array"
            | JsonTokenType.Null -> "null"
            | _ -> "a single value"
        let raw = this.Raw &reader
        Scalars.bad
            ""
            (Some raw)
            (Problem.error ErrorCodes.WrongShape $"expected {wanted} for {what}, but found {found}")

    member private this.Scalar(reader: byref<Utf8JsonReader>, node: SchemaNode) : Datum =
        leaf.Value <- node
        let token = reader.TokenType
        if token = JsonTokenType.StartArray then
            let mutable ahead = reader
            if
                ahead.Read()
                && ahead.TokenType = JsonTokenType.Null
                && ahead.Read()
                && ahead.TokenType = JsonTokenType.EndArray
            then
                reader <- ahead
                scalars.Read(node, Form.JsonEmpty, ReadOnlySpan.Empty)
            else
                this.WrongShape(&reader, Nodes.describe node, "a single value")
        elif token = JsonTokenType.StartObject || token = JsonTokenType.Null then
            let mutable ahead = reader
            let isBlank = token = JsonTokenType.Null || (ahead.Read() && ahead.TokenType = JsonTokenType.EndObject)
            let wanted = if node.DataType.Builtin.IsEmpty then "[null]" else "a single value"
            let bad = this.WrongShape(&reader, Nodes.describe node, wanted)
            match Spelling.empty node.DataType (if token = JsonTokenType.Null then "null" else "{}") with
            | Some reading when isBlank ->
                TolerantValues.choose job.FaultPolicy.Tolerated Tolerance.Spelling reading (fun () -> bad)
            | _ -> bad
        else
            let form =
                if token = JsonTokenType.String then Form.JsonString
                elif token = JsonTokenType.Number then Form.JsonNumber
                else Form.JsonBoolean
            if reader.ValueIsEscaped then
                if reader.ValueSpan.Length > buffer.Length then
                    buffer <- Array.zeroCreate (reader.ValueSpan.Length * 2)
                let length = reader.CopyString(Span buffer)
                scalars.Read(node, form, ReadOnlySpan(buffer, 0, length))
            else
                scalars.ReadUtf8(node, form, 0, reader.ValueSpan)

    /// One instance: a leaf, a container, or an entry of a list or leaf-list.
    member this.Instance(reader: byref<Utf8JsonReader>, node: SchemaNode) : Datum =
        if node.IsTerminal then
            this.Scalar(&reader, node)
        elif reader.TokenType = JsonTokenType.StartArray && node.Kind.IsContainer then
            this.ContainerInParts(&reader, node)
        elif reader.TokenType <> JsonTokenType.StartObject && not node.Kind.IsAnyxml then
            this.WrongShape(
                &reader,
                (if node.Kind.IsList then "an entry of " else "") + Nodes.describe node,
                "an object"
            )
        elif node.IsAny then
            let start = origin + int reader.TokenStartIndex
            reader.Skip()
            fragments.AnyContent(node, start, origin + int reader.BytesConsumed)
        else
            this.Object(&reader, node, false)

    /// Reads a container that is given as an array. Some devices send a container as an array of its parts.
    member private this.ContainerInParts(reader: byref<Utf8JsonReader>, node: SchemaNode) : Datum =
        let mutable ahead = reader
        let mutable count = 0
        while ahead.Read() && ahead.TokenType = JsonTokenType.StartObject do
            ahead.Skip()
            count <- count + 1
        if count = 0 || ahead.TokenType <> JsonTokenType.EndArray then
            this.WrongShape(&reader, Nodes.describe node, "an object")
        elif Reading.tolerates job Tolerance.Spelling then
            let parts = ResizeArray<Datum>()
            while reader.Read() && reader.TokenType = JsonTokenType.StartObject do
                parts.Add(this.Object(&reader, node, false))
            if Spelling.areParts node (parts.ToArray()) then
                stack.Join(node, parts.ToArray())
            else
                let message = $"the parts of {Nodes.describe node} disagree on an annotation"
                Scalars.bad "" None (Problem.error ErrorCodes.WrongShape message)
        else
            Remarks.suggesting Tolerance.Spelling (this.WrongShape(&reader, Nodes.describe node, "an object"))

    /// Reads a list or leaf-list that is not given as an array. Some devices leave the array off a single entry.
    member private this.BareEntry(reader: byref<Utf8JsonReader>, node: SchemaNode) : Datum =
        let token, offset = reader.TokenType, origin + int reader.TokenStartIndex
        if token = JsonTokenType.Null || (token = JsonTokenType.StartObject) <> node.Kind.IsList then
            this.WrongShape(&reader, Nodes.describe node, "an array")
        elif Reading.tolerates job Tolerance.Spelling then
            let entry = this.Instance(&reader, node)
            stack.Place(entry, offset)
            Spelling.listOfOne node entry
        else
            Remarks.suggesting Tolerance.Spelling (this.WrongShape(&reader, Nodes.describe node, "an array"))

    /// The value of a member: for a list or leaf-list, all its entries.
    member this.Value(reader: byref<Utf8JsonReader>, node: SchemaNode) : Datum =
        if not node.HasEntries then
            this.Instance(&reader, node)
        elif reader.TokenType <> JsonTokenType.StartArray then
            this.BareEntry(&reader, node)
        else
            let first = stack.Count
            let start = origin + int reader.TokenStartIndex
            let mutable isLong = false
            while not isLong && this.Entry(&reader, node, first) do
                isLong <-
                    isParallel
                    && origin + int reader.BytesConsumed - start > 2 * block
                    && reader.TokenType = JsonTokenType.EndObject
                    // Beyond this depth, copies of the token reader's state would share a mutable array.
                    && reader.CurrentDepth < 60
            Lists.ofEntries node (if isLong then this.LongList(&reader, node, first) else stack.PopEntries first)

    /// Reads the next entry of a list and pushes it; false at the end of the list. The list's entries start at `first`
    /// on the stack.
    member private this.Entry(reader: byref<Utf8JsonReader>, node: SchemaNode, first: int) : bool =
        let more = reader.Read() && reader.TokenType <> JsonTokenType.EndArray
        let index = stack.Count - first
        if more && job.Needed.IsSome && not (job.Needed.Value.Has(node, index)) then
            reader.Skip()
            // A leaf-list keeps its length, since its annotations are matched to it by position.
            if index <= job.Needed.Value.Last || node.IsTerminal then
                stack.Push(node, Objects.empty)
        elif more then
            let offset = origin + int reader.TokenStartIndex
            let entry = this.Instance(&reader, node)
            stack.Place(entry, offset)
            stack.Push(node, entry)
            if stack.Count &&& 1023 = 0 then
                job.Cancellation.ThrowIfCancellationRequested()
        more

    /// Reads the entries between two offsets for `ReadAhead`. `state` is the token reader's state just after an entry.
    member private this.Run
        (node: SchemaNode, state: JsonReaderState, depth: int, start: int, stop: int)
        : EntryRun option =
        isParallel <- false
        let ordinary = OrdinaryJson(stack, scalars, tables, leaf)
        let text = bytes.Span
        let mutable limit = start
        let mutable more = true
        // How many entries in a row were not ordinary. After a few, trying again would only cost time.
        let mutable misses = 0
        try
            while more && limit < stop do
                match
                    (if misses < 8 then ordinary.NextEntry(text, limit, node, model.Limits.Nesting - depth) else -1)
                with
                | -1 ->
                    let mutable reader = Utf8JsonReader(text.Slice limit, true, state)
                    origin <- limit
                    misses <- misses + 1
                    more <- this.Entry(&reader, node, 0)
                    if more then
                        limit <- limit + int reader.BytesConsumed
                | next ->
                    job.Tuning.Note FastPath.OrdinaryJsonEntry
                    misses <- 0
                    limit <- next
            let entries = stack.PopEntries 0
            if entries.Length > 0 then Some { Entries = entries; Limit = limit } else None
        with
        | :? JsonException
        | :? InvalidOperationException ->
            stack.PopEntries 0 |> ignore
            None

    /// Reads the rest of a long list on all cores, and gives all its entries. The reader must be at the end of an
    /// entry.
    member private this.LongList(reader: byref<Utf8JsonReader>, node: SchemaNode, first: int) : Datum[] =
        let state, parts = reader.CurrentState, ResizeArray<Datum[]>()
        let rest = bytes.Slice(origin + int reader.TokenStartIndex)
        let separator = rest.Slice(0, max 1 (rest.Span.Slice(0, min 400 rest.Length).IndexOf ':'B))
        let depth, readers = reader.CurrentDepth, idle.Value
        let read (start: int) (stop: int) =
            ReadAhead.With(
                readers,
                (fun () -> JsonReader(job, bytes)),
                fun worker -> worker.Run(node, state, depth, start, stop)
            )
        let ahead = ReadAhead(bytes, separator, 1, block, read)
        let mutable more = true
        while more do
            job.Cancellation.ThrowIfCancellationRequested()
            match ahead.After(origin + int reader.BytesConsumed) with
            | Some run ->
                parts.Add(stack.PopEntries first)
                parts.Add run.Entries
                origin <- run.Limit
                reader <- Utf8JsonReader(bytes.Span.Slice origin, true, state)
            | None -> more <- this.Entry(&reader, node, first)
        parts.Add(stack.PopEntries first)
        Array.concat parts

    /// Reads a member that the name table lacks: a name with a needless or wrong module, an operation, an annotation,
    /// or an unknown member.
    member private this.RareMember
        (reader: byref<Utf8JsonReader>, parent: SchemaNode, extras: JsonExtras, enveloped: bool)
        : unit =
        let offset = origin + int reader.TokenStartIndex
        let name = string (reader.GetString())
        reader.Read() |> ignore
        let candidates = Routes.byMemberName parent name
        let struct (owner, local) = Names.split name
        let meant = if candidates.Length = 0 then Misnamed.memberNamed job.Type parent local else None
        match Zipper.allowedIn job.Type candidates with
        | Some node ->
            if name <> node.MemberName && not (Lookup.same parent top) then
                let problem =
                    Problem.warning
                        ErrorCodes.NeedlessQualifier
                        $"'{name}' should be written '{node.MemberName}', since it is in the same module as its parent"
                let anomaly = Scalars.anomaly problem offset
                extras.Anomalies.Add(
                    if Reading.tolerates job Tolerance.Names then
                        { anomaly with Excuse = Excuse.Tolerated [ Tolerance.Names ] }
                    else
                        anomaly
                )
            let value = this.Value(&reader, node)
            stack.Place(value, offset)
            stack.Push(node, value)
        | None when name.StartsWith '@' ->
            let start = origin + int reader.TokenStartIndex
            reader.Skip()
            extras.Annotations.Add((name.Substring 1, start, origin + int reader.BytesConsumed))
        | None when enveloped && name = "eventTime" -> reader.Skip()
        | None when meant.IsSome && Reading.tolerates job Tolerance.Names ->
            let value = Misnamed.remarked meant.Value owner (this.Value(&reader, meant.Value))
            stack.Place(value, offset)
            stack.Push(meant.Value, value)
        | None ->
            let describe () =
                match Reading.unknown job.Type parent candidates name Routes.jsonSpelling offset with
                | bare when owner = "" && parent.Kind.IsRoot && bare.Problem.Hint.IsNone ->
                    { bare with Problem = Misnamed.withHintAtTop local bare.Problem }
                | bare when owner = "" && bare.Problem.Hint.IsNone ->
                    { bare with
                        Anomaly.Problem.Hint =
                            Some [ Words "a node from a different module than its parent is written 'module:name'" ]
                    }
                | other -> Reading.blameModule (model.Set.Named owner) owner other
                |> Reading.excused job parent (owner <> "") meant
            // Every entry of a long list may have the same unknown member, so it is described once.
            let anomaly = Lookup.getOrAdd unknowns (struct (parent, name)) describe
            extras.Anomalies.Add { anomaly with Offset = offset; Content = Some(name, this.Raw &reader) }

    member private this.Object(reader: byref<Utf8JsonReader>, parent: SchemaNode, enveloped: bool) : ObjectValue =
        let table = tables.Of parent
        let first = stack.Count
        let mutable extras: JsonExtras option = None
        while reader.Read() && reader.TokenType <> JsonTokenType.EndObject do
            match table.Find reader.ValueSpan with
            | null ->
                if extras.IsNone then
                    extras <- Some(JsonExtras())
                this.RareMember(&reader, parent, extras.Value, enveloped)
            | node ->
                let offset = origin + int reader.TokenStartIndex
                reader.Read() |> ignore
                let value = this.Value(&reader, node)
                stack.Place(value, offset)
                stack.Push(node, value)
        match extras with
        | None -> stack.PopObject(first, Scalars.noNotes, false)
        | Some extras ->
            let plain = stack.PopObject(first, Reading.notes [] (List.ofSeq extras.Anomalies), false)
            if extras.Annotations.Count = 0 then plain else fragments.Attach(parent, plain, extras.Annotations)

    /// A whole document, in or out of a RESTCONF envelope.
    member this.Document(reader: byref<Utf8JsonReader>) : Datum =
        let root = model.Schema
        let start = origin + int reader.TokenStartIndex
        let mutable inside = reader
        let name =
            if
                reader.TokenType = JsonTokenType.StartObject
                && inside.Read()
                && inside.TokenType = JsonTokenType.PropertyName
            then
                string (inside.GetString())
            else
                ""
        let struct (owner, local) = Names.split name
        let isParameters = (local = "input" && job.Type.IsRpc) || (local = "output" && job.Type.IsReply)
        let envelope = if job.Type.IsNotification then "notification" else "data"
        let isProper = (isParameters && owner <> "") || name = "ietf-restconf:" + envelope
        let isMisnamed =
            not isProper
            && (isParameters || local = envelope)
            && Reading.tolerates job Tolerance.Names
            && (root.MembersNamed local).Length = 0
        let isEnvelope =
            (isProper || isMisnamed)
            && (Zipper.allowedIn job.Type (Routes.byMemberName root name)).IsNone
            && inside.Read()
            && inside.TokenType = JsonTokenType.StartObject
        let value: Datum =
            if reader.TokenType <> JsonTokenType.StartObject then
                this.WrongShape(&reader, "a document", "an object")
            elif not isEnvelope then
                this.Object(&reader, root, false)
            else
                reader <- inside
                let steps = if isParameters then Reading.operation job (Some owner |> Option.filter ((<>) "")) else [||]
                let content =
                    this.Object(
                        &reader,
                        (if isParameters then (Array.last steps).Node else root),
                        job.Type.IsNotification
                    )
                stack.Place(content, start)
                let whole = Reading.placed steps content
                let anomalies = ResizeArray whole.Notes.Anomalies
                if isMisnamed then
                    anomalies.Add(Misnamed.envelope name start)
                while reader.Read() && reader.TokenType = JsonTokenType.PropertyName do
                    let problem =
                        Problem.error
                            ErrorCodes.UnknownMember
                            $"the envelope '{name}' must be the only top-level member"
                    let anomaly = Scalars.anomaly problem (origin + int reader.TokenStartIndex)
                    let besideName = string (reader.GetString())
                    reader.Read() |> ignore
                    let beside = { anomaly with Name = besideName; Dropped = besideName + "=" + this.Raw &reader }
                    let isKnown = (root.MembersNamed(Names.local beside.Name)).Length > 0
                    anomalies.Add(if isKnown then beside else UnknownMembers.excuse job.FaultPolicy root beside)
                whole.WithNotes { whole.Notes with Anomalies = List.ofSeq anomalies }
        stack.Place(value, start)
        value

    /// Reads the whole text as the body of a resource: the members of `parent`, or its value if it is a leaf.
    member this.ReadBody(file: string, parent: SchemaNode, single: bool) : Datum =
        top <- parent
        this.Read(file, parent, single)

    /// Reads the whole text as the value of `node`, which is a document if that is the root. `single` asks for one
    /// entry of a list.
    member this.Read(file: string, node: SchemaNode, single: bool) : Datum =
        let mutable reader = Utf8JsonReader(bytes.Span, JsonReaderOptions(MaxDepth = model.Limits.Nesting))
        try
            reader.Read() |> ignore
            let value =
                if node.Kind.IsRoot then this.Document &reader
                elif single then this.Instance(&reader, node)
                else this.Value(&reader, node)
            reader.Read() |> ignore
            value
        with
        // A token reader that started in the middle of the text reports wrong lines, so read again from the start.
        | :? JsonException when origin > 0 ->
            isParallel <- false
            origin <- 0
            stack.PopEntries 0 |> ignore
            this.Read(file, node, single)
        | :? JsonException as failure -> Problem.refuse (JsonFaults.malformed model.Limits file bytes failure)
        | :? InvalidOperationException ->
            Problem.error ErrorCodes.MalformedDocument "a \\u escape is an unpaired surrogate, which is not a character"
            |> Problem.at (BytePositions.find file bytes [| origin + int reader.TokenStartIndex |]).[0]
            |> Problem.refuse
