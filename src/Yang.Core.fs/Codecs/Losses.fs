/// What writing a document in an encoding would drop or alter, with the path of each node concerned.
module internal Yang.Core.Losses

let private altered (message: string) : Problem = Problem.warning ErrorCodes.InexactEncoding message

/// The losses of what the schema has no place for. Only an unknown JSON member is kept, and XML cannot write that,
/// since it has no namespace.
let private ofAnomalies (toXml: bool) (value: Datum) : Problem list =
    [
        for anomaly in value.Notes.Anomalies do
            let isKnownButUnread = anomaly.Dropped <> "" && anomaly.Problem.Code <> ErrorCodes.UnknownMember
            if anomaly.Excuse.IsExcused then
                ()
            elif anomaly.IsMissingMember && (if anomaly.Content.IsSome then toXml else not isKnownButUnread) then
                altered $"{Names.quote anomaly.Name} is not in the schema, and is left out"
            elif anomaly.Dropped <> "" && anomaly.Annotation <> "" then
                altered $"the annotation {Names.quote anomaly.Annotation} is left out: {anomaly.Problem.Message}"
            elif anomaly.Dropped <> "" then
                altered ("invalid content is left out: " + anomaly.Problem.Message)
    ]

let private ofScalar (model: Model) (toXml: bool) (dataType: DataType) (value: Scalar) : Problem list =
    [
        yield! AnyLosses.ofScalar toXml value
        for other in Option.toList (if toXml then UnionMembers.asText model dataType value else None) do
            altered
                $"XML cannot say that {Names.quote value.Text} is of the union's member {value.MemberType.Type}, so it reads back as the {other.MemberType.Type} {Names.quote other.Text}"
    ]

let private ofValue (model: Model) (toXml: bool) (node: SchemaNode) (value: Datum) : Problem list =
    [
        for annotation, content in value.Notes.Annotations do
            yield! ofScalar model toXml annotation.Type content
        yield! ofAnomalies toXml value
        match value with
        | :? Scalar as scalar when node.IsTerminal -> yield! ofScalar model toXml node.DataType scalar
        | :? Scalar as wrongShape -> yield! AnyLosses.ofScalar toXml wrongShape
        | :? AnyValue as any -> yield! AnyLosses.ofAny model toXml node any
        | _ -> ()
    ]

/// The losses at and below a node, in document order.
let rec find (toXml: bool) (focus: Instance) : Problem seq =
    if focus.Datum.Has(Traits.EncodingDependent ||| Traits.Faulty) then
        seq {
            for loss in ofValue focus.Model toXml focus.Schema focus.Datum do
                Problem.on focus.Path loss
            for child in Zipper.children focus do
                yield! find toXml child
        }
    else
        Seq.empty

/// The losses at and below a node, up to the model's limit on errors.
let all (toXml: bool) (focus: Instance) : Problem list =
    find toXml focus |> Seq.truncate focus.Model.Limits.Errors |> List.ofSeq

/// An error if the encoding would drop content.
let check (toXml: bool) (focus: Instance) : Result<unit, Problem list> =
    match find toXml focus |> Seq.filter _.IsError |> Seq.truncate focus.Model.Limits.Errors |> List.ofSeq with
    | [] -> Ok()
    | errors -> Error errors

/// Refuses a value if the encoding would drop a part of it. The value need not be in a document.
let refuseDrops (model: Model) (toXml: bool) (node: SchemaNode) (value: Datum) : unit =
    let context = (Decoder.finish (Reading.job model DocumentType.Get) 0L None Objects.empty).Context
    find toXml (Instance(context, null, node, value, -1, false, 0L))
    |> Seq.tryFind _.IsError
    |> Option.iter Problem.refuse
