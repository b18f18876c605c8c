namespace Yang.Core

open System
open System.Text.Json

/// Reads the parts of a JSON document that `JsonReader` skips and passes on as a range of bytes: annotations (RFC
/// 7952), anydata and anyxml.
[<Sealed>]
type internal JsonFragments(job: ReadJob, bytes: ReadOnlyMemory<byte>, stack: MemberStack) =
    let model = job.Model
    let documentOptions = JsonDocumentOptions(MaxDepth = model.Limits.Nesting)

    let textAt (start: int) (limit: int) = JsonText.checkedText (bytes.Span.Slice(start, limit - start))

    let known = lazy Metadata.known model job.Type

    /// The text that an annotation compares by if it is dropped.
    let droppedText (name: string) (value: JsonElement) = "@" + name + "=" + JsonText.normalized (value.GetRawText())

    /// Whether an annotation of the model is named anywhere in the value.
    let rec namesKnown (element: JsonElement) : bool =
        match element.ValueKind with
        | JsonValueKind.Array -> Seq.exists namesKnown (element.EnumerateArray())
        | JsonValueKind.Object ->
            element.EnumerateObject()
            |> Seq.exists (fun one -> known.Value |> List.exists (string >> (=) one.Name) || namesKnown one.Value)
        | _ -> false

    /// The anomaly for annotations of the wrong shape or in the wrong place. If the model defines none of them, they
    /// can be tolerated as unknown.
    let misplaced (node: SchemaNode) (name: string) (offset: int) (element: JsonElement) (message: string) : Anomaly =
        let anomaly =
            { Scalars.anomaly (Problem.error ErrorCodes.InvalidAnnotation message) offset with
                Dropped = droppedText name element
            }
        if namesKnown element then anomaly else UnknownMembers.excuse job.FaultPolicy node anomaly

    /// The annotations in a metadata object, and the anomalies among them.
    let annotationsOf
        (node: SchemaNode)
        (offset: int)
        (element: JsonElement)
        : (Annotation * Scalar) list * Anomaly list =
        let known = known.Value
        let anomaly (all: JsonProperty seq) (code: string) (message: string) =
            Choice2Of2
                { Scalars.anomaly (Problem.error code message) offset with
                    Annotation = (Seq.head all).Name
                    Dropped = String.Concat(all |> Seq.map (fun one -> droppedText one.Name one.Value))
                }
        let read (one: JsonProperty) =
            match
                known |> List.tryFind (fun annotation -> string annotation = one.Name), JsonFaults.scalarOf one.Value
            with
            | None, _ -> Choice2Of2(Reading.unknownAnnotation job node one.Name (droppedText one.Name one.Value) offset)
            | Some _, None ->
                anomaly [ one ] ErrorCodes.InvalidAnnotation $"the annotation '{one.Name}' needs a single value"
            | Some annotation, Some(form, text) ->
                let home =
                    if annotation.Name.Module = "yang" then node.Module else model.Set.Named annotation.Name.Module
                Choice1Of2(
                    annotation,
                    Metadata.parse
                        (Routes.jsonContext model.Set model.Schema (fun () -> home))
                        form
                        node
                        annotation
                        text
                )
        let results =
            if element.ValueKind <> JsonValueKind.Object then
                [ Choice2Of2(misplaced node "" offset element "annotations must be in an object") ]
            else
                [
                    for name, all in element.EnumerateObject() |> Seq.groupBy _.Name do
                        if Seq.length all > 1 then
                            anomaly
                                all
                                ErrorCodes.DuplicateMember
                                $"the annotation {Names.quote name} is given more than once"
                        else
                            read (Seq.head all)
                ]
        List.choose
            (function
            | Choice1Of2 found -> Some found
            | _ -> None)
            results,
        List.choose
            (function
            | Choice2Of2 found -> Some found
            | _ -> None)
            results

    /// The value with the annotations of a metadata object.
    let annotated (node: SchemaNode) (offset: int) (value: Datum) (element: JsonElement) : Datum =
        let annotations, unknown = annotationsOf node offset element
        let anomalies = unknown @ Option.toList (Metadata.insertFault node annotations offset)
        let plain: Datum =
            if node.Kind.IsLeaf && not node.IsKey && value.Has Traits.Faulty && Scalars.deletes annotations then
                Scalars.ofText ""
            else
                value
        let result =
            plain.WithNotes
                { plain.Notes with Annotations = annotations; Anomalies = plain.Notes.Anomalies @ anomalies }
        stack.Place(result, stack.OffsetOf value)
        result

    /// The member that `@name` annotates.
    let annotatedMember (parent: SchemaNode) (target: ObjectValue) (name: string) : Member option =
        Routes.byMemberName parent name
        |> Array.tryFind (target.Find >> isNull >> not)
        |> Option.orElseWith (fun () ->
            Misnamed.memberNamed job.Type parent (Names.local name)
            |> Option.filter (fun _ -> Reading.tolerates job Tolerance.Names))
        |> Option.bind (fun node -> target.Members |> Array.tryFind (fun one -> Lookup.same one.Node node))

    /// Attaches one `@name` member to the member that it annotates, or `@` to the object itself. The error says why
    /// that is not possible.
    let attach
        (parent: SchemaNode)
        (target: ObjectValue)
        (name: string)
        (start: int)
        (element: JsonElement)
        : Result<ObjectValue, string> =
        match annotatedMember parent target name with
        | _ when name = "" && parent.Kind.IsRoot -> Error "the top level cannot have annotations"
        | _ when name = "" -> Ok(annotated parent start target element :?> ObjectValue)
        | None -> Error $"'@{name}' annotates a member that is not there"
        | Some { Node = node } when not (node.IsTerminal || node.Kind.IsAnyxml) ->
            Error $"the annotations of {Nodes.describe node} go inside it, as the member '@'"
        | Some { Value = value } when not value.Notes.Annotations.IsEmpty -> Error $"'@{name}' is given more than once"
        | Some { Node = node; Value = :? ListValue as list } ->
            if element.ValueKind <> JsonValueKind.Array || element.GetArrayLength() > list.Count then
                Error $"'@{name}' must be an array with at most one item for each entry"
            else
                let entries = Array.copy list.Entries
                element.EnumerateArray()
                |> Seq.iteri (fun index item ->
                    if item.ValueKind <> JsonValueKind.Null then
                        entries[index] <- annotated node start entries[index] item)
                let changed = ListValue.Create(node, entries, list.Notes)
                stack.Place(changed, stack.OffsetOf list)
                Ok(Objects.set node changed target)
        | Some one -> Ok(Objects.set one.Node (annotated one.Node start one.Value element) target)

    /// Attaches all `@` members of an object. Each is given as its name without the `@`, and the start and end of its
    /// value.
    let attachAll (parent: SchemaNode) (plain: ObjectValue) (members: (string * int * int) seq) : ObjectValue =
        // The anomalies are collected separately, because rebuilding the object for each member would otherwise take
        // quadratic time.
        let anomalies, seen = ResizeArray plain.Notes.Anomalies, Collections.Generic.HashSet<string>()
        let unknown = Collections.Generic.HashSet(anomalies |> Seq.filter _.IsMissingMember |> Seq.map _.Name)
        let add (target: ObjectValue) (name: string, start: int, limit: int) =
            use document = JsonDocument.Parse(bytes.Slice(start, limit - start), documentOptions)
            let element = document.RootElement
            match
                (if seen.Add name then
                     attach parent target name start element
                 else
                     Error $"'@{name}' is given more than once")
            with
            | Ok changed ->
                anomalies.AddRange changed.Notes.Anomalies
                changed.WithNotes { changed.Notes with Anomalies = [] } :?> ObjectValue
            | Error message ->
                let anomaly = misplaced parent name start element message
                anomalies.Add(
                    if unknown.Contains name then UnknownMembers.excuse job.FaultPolicy parent anomaly else anomaly
                )
                target
        let target = Seq.fold add (ObjectValue.Create(plain.Members, Scalars.noNotes)) members
        ObjectValue.Create(target.Members, Reading.notes target.Notes.Annotations (List.ofSeq anomalies))

    /// The content of anydata or anyxml.
    let anyContent (node: SchemaNode) (start: int) (limit: int) : Datum =
        use document = JsonDocument.Parse(bytes.Slice(start, limit - start), documentOptions)
        let whole, root = textAt start limit, document.RootElement
        let refuse (what: string) (cause: string) =
            Scalars.bad
                whole
                (Some whole)
                (Problem.error ErrorCodes.WrongShape $"{Nodes.describe node} holds {what}: {cause}")
        match JsonFaults.interchangeFault root with
        | Some cause -> refuse "content that is not I-JSON" cause
        | None when node.Kind.IsAnyxml -> AnyJsonReader.read model node root
        | None ->
            match JsonFaults.anydataFault root, root.TryGetProperty "@" with
            | Some cause, _ -> refuse "content that YANG cannot model" cause
            | None, (true, element) -> annotated node start (AnyJsonReader.read model node root) element
            | None, _ -> AnyJsonReader.read model node root

    member _.Text(start: int, limit: int) : string = textAt start limit
    member _.AnyContent(node: SchemaNode, start: int, limit: int) : Datum = anyContent node start limit
    member _.Attach(parent: SchemaNode, target: ObjectValue, members: (string * int * int) seq) : ObjectValue =
        attachAll parent target members
