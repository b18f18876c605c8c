namespace Yang.Core

open System
open System.Text
open System.Text.Json

/// The rare parts of a JSON document, which are taken from its bytes whole once their end is known: annotations
/// (RFC 7952), anydata and anyxml.
[<Sealed>]
type internal JsonSpans(job: ReadJob, bytes: ReadOnlyMemory<byte>, stack: MemberStack) =
    let model = job.Model
    let documentOptions = JsonDocumentOptions(MaxDepth = model.Limits.Nesting)

    let textAt (start: int) (limit: int) = JsonText.kept (bytes.Span.Slice(start, limit - start))

    /// The annotations in a metadata object, and the strays among them.
    let annotationsOf
        (node: SchemaNode)
        (offset: int)
        (element: JsonElement)
        : (Annotation * Scalar) list * Stray list =
        let known = Metadata.known model job.Type
        let stray code message = Choice2Of2(Scalars.stray (Problem.error code message) offset)
        let read (one: JsonProperty) =
            match
                known |> List.tryFind (fun annotation -> string annotation = one.Name), JsonFaults.scalarOf one.Value
            with
            | None, _ -> Choice2Of2(Scalars.stray (Metadata.unknown known one.Name) offset)
            | Some _, None -> stray Codes.InvalidAnnotation $"the annotation '{one.Name}' needs a single value"
            | Some annotation, Some(form, text) ->
                let home =
                    if annotation.Name.Module = "yang" then node.Module else model.Set.Named annotation.Name.Module
                Choice1Of2(
                    annotation,
                    Metadata.parse (Routes.jsonNaming model.Set model.Schema (fun () -> home)) form node annotation text
                )
        let results =
            if element.ValueKind <> JsonValueKind.Object then
                [ stray Codes.InvalidAnnotation "annotations must be in an object" ]
            else
                [
                    for name, all in element.EnumerateObject() |> Seq.groupBy _.Name do
                        if Seq.length all > 1 then
                            stray Codes.DuplicateMember $"the annotation {Names.quote name} is given more than once"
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

    let annotated (node: SchemaNode) (offset: int) (value: Datum) (element: JsonElement) : Datum =
        let annotations, unknown = annotationsOf node offset element
        let strays =
            unknown
            @ [
                for problem in Option.toList (Metadata.insertFault node annotations) -> Scalars.stray problem offset
            ]
        let plain: Datum =
            if node.Kind.IsLeaf && not node.IsKey && value.Has Traits.Faulty && Scalars.deletes annotations then
                Scalars.ofText ""
            else
                value
        let result =
            plain.WithNotes { plain.Notes with Annotations = annotations; Strays = plain.Notes.Strays @ strays }
        stack.Place(result, stack.OffsetOf value)
        result

    /// Puts one `@` member's annotations on the object itself or on the member that it names.
    let attach (parent: SchemaNode) (target: ObjectValue) (name: string, start: int, limit: int) : ObjectValue =
        use document = JsonDocument.Parse(bytes.Slice(start, limit - start), documentOptions)
        let element = document.RootElement
        let refuse message =
            let stray = Scalars.stray (Problem.error Codes.InvalidAnnotation message) start
            ObjectValue.Create(target.Members, { target.Notes with Strays = target.Notes.Strays @ [ stray ] })
        match
            Routes.byMemberName parent name
            |> Array.tryPick (fun node -> Option.ofObj (target.Find node) |> Option.map (fun value -> node, value))
        with
        | _ when name = "" && parent.Kind.IsRoot -> refuse "the top level cannot have annotations"
        | _ when name = "" && not target.Notes.Annotations.IsEmpty -> refuse "'@' is given more than once"
        | _ when name = "" -> annotated parent start target element :?> ObjectValue
        | None -> refuse $"'@{name}' annotates a member that is not there"
        | Some(node, _) when not (node.IsTerminal || node.Kind.IsAnyxml) ->
            refuse $"the annotations of {Nodes.describe node} go inside it, as the member '@'"
        | Some(_, value) when not value.Notes.Annotations.IsEmpty -> refuse $"'@{name}' is given more than once"
        | Some(node, (:? ListValue as list)) ->
            if element.ValueKind <> JsonValueKind.Array || element.GetArrayLength() > list.Count then
                refuse $"'@{name}' must be an array with at most one item for each entry"
            else
                let entries = Array.copy list.Entries
                element.EnumerateArray()
                |> Seq.iteri (fun index item ->
                    if item.ValueKind <> JsonValueKind.Null then
                        entries[index] <- annotated node start entries[index] item)
                let changed = Lists.ofEntries node entries
                stack.Place(changed, stack.OffsetOf list)
                Objects.set node changed target
        | Some(node, value) -> Objects.set node (annotated node start value element) target

    /// The content of anydata or anyxml.
    let opaque (node: SchemaNode) (start: int) (limit: int) : Datum =
        use document = JsonDocument.Parse(bytes.Slice(start, limit - start), documentOptions)
        let whole, root = textAt start limit, document.RootElement
        let refuse (what: string) (cause: string) =
            Scalars.bad
                whole
                (Some whole)
                (Problem.error Codes.WrongShape $"{Nodes.describe node} holds {what}: {cause}")
        match JsonFaults.interchangeFault root with
        | Some cause -> refuse "what is not I-JSON" cause
        | None when node.Kind.IsAnyxml -> AnyValue(whole, false, Scalars.noNotes)
        | None ->
            match JsonFaults.anydataFault root, root.TryGetProperty "@" with
            | Some cause, _ -> refuse "what YANG cannot model" cause
            | None, (true, element) ->
                let others = root.EnumerateObject() |> Seq.filter (fun one -> one.Name <> "@") |> Seq.map _.ToString()
                annotated node start (AnyValue("{" + String.Join(',', others) + "}", false, Scalars.noNotes)) element
            | None, _ -> AnyValue(whole, false, Scalars.noNotes)

    member _.Text(start: int, limit: int) : string = textAt start limit
    member _.Opaque(node: SchemaNode, start: int, limit: int) : Datum = opaque node start limit
    member _.Attach (parent: SchemaNode) (target: ObjectValue) (annotation: string * int * int) : ObjectValue =
        attach parent target annotation
