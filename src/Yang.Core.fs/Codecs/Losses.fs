/// What writing a document in an encoding would drop or alter, with the path of each node concerned.
module internal Yang.Core.Losses

/// The losses of unknown members. XML cannot write one, since it has no namespace, and the content of an unknown XML
/// element is not kept.
let private ofAnomalies (toXml: bool) (value: Datum) : Problem list =
    [
        for anomaly in value.Notes.Anomalies do
            if anomaly.IsMissingMember && not anomaly.Excuse.Holds && (toXml || anomaly.Content.IsNone) then
                Problem.warning
                    Codes.InexactEncoding
                    $"{Names.quote anomaly.Name} is not in the schema, and is left out"
    ]

let private ofValue (model: Model) (toXml: bool) (node: SchemaNode) (value: Datum) : Problem list =
    [
        for _, content in value.Notes.Annotations do
            yield! AnyLosses.ofScalar toXml content
        match value with
        | :? Scalar as scalar -> yield! AnyLosses.ofScalar toXml scalar
        | :? AnyValue as any -> yield! AnyLosses.ofAny model toXml node any
        | _ -> yield! ofAnomalies toXml value
    ]

/// The losses at and below a node, in document order.
let rec find (toXml: bool) (focus: Instance) : Problem seq =
    if focus.Datum.Has(Traits.EncodingBound ||| Traits.Faulty) then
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
