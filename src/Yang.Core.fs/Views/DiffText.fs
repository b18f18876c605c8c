/// The text of a diff: a line for each difference.
module internal Yang.Core.DiffText

let private valueOf (focus: Instance) : string =
    let value = if focus.Datum :? ListValue then focus.Datum else focus.Datum.WithNotes Scalars.noNotes
    match value with
    // Where JSON would hide a part of it, anydata is shown as the XML that it came in.
    | :? AnyValue as any when any.IsXml && not (AnyLosses.ofAny focus.Model false focus.Schema any).IsEmpty ->
        Encoder.xmlText focus.Schema any
    | _ -> Encoder.jsonValue focus.Schema value

/// What follows the path of a created or deleted node: its value, or its subtree on the lines below.
let private contentOf (focus: Instance) : string =
    match focus.Datum with
    | :? Scalar when focus.EntryIndex >= 0 -> ""
    | :? Scalar
    | :? AnyValue -> ": " + valueOf focus
    | value ->
        let json = JsonText.text true (fun writer -> JsonWriter(writer).Value(focus.Schema, value))
        ": " + json.Replace("\n", "\n  ")

let private annotationsOf (focus: Instance) : string =
    JsonText.text false (fun writer ->
        JsonText.object writer (fun () ->
            for annotation, content in focus.Datum.Notes.Annotations do
                writer.WritePropertyName(annotation.ToString())
                JsonWriter(writer).Value(focus.Schema, content)))

/// One difference as text. It starts with `+`, `-`, `~`, `@` or `>` for created, deleted, changed, annotated or moved.
let describe (difference: Difference) : string =
    let path, old, next = difference.Route.ToString(), difference.Old, difference.New
    match difference.Kind with
    | DifferenceKind.Created -> "+ " + path + contentOf next.Value
    | DifferenceKind.Deleted -> "- " + path + contentOf old.Value
    | DifferenceKind.Changed -> $"~ {path}: {valueOf old.Value} -> {valueOf next.Value}"
    | DifferenceKind.Annotated -> $"@ {path}: {annotationsOf old.Value} -> {annotationsOf next.Value}"
    | DifferenceKind.Moved ->
        match Zipper.neighbour -1 next.Value with
        | Ok previous -> $"> {path}: moved after {RouteText.json([| previous.Steps.Head |]).Substring 1}"
        | Error _ -> $"> {path}: moved first"
