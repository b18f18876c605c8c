/// Shows a value to people, in a form like JSON that is cut to one screen. The cost does not grow with the value.
module internal Yang.Core.Preview

open System

[<Literal>]
let private MaxLines: int = 40

[<Literal>]
let private MaxWidth: int = 100

/// A text on one line, cut to `MaxWidth` characters.
let private oneLine (text: string) : string =
    let cut =
        if text.Length <= MaxWidth then
            text
        else
            text.Substring(0, (if Char.IsHighSurrogate text[MaxWidth - 1] then MaxWidth - 1 else MaxWidth))
            + "..."
    cut
    |> String.collect (function
        | '\n' -> "\\n"
        | '\t' -> "\\t"
        | control when Char.IsControl control -> "\\u" + (int control).ToString "x4"
        | other -> string other)

let private quoted (text: string) : string = "\"" + (oneLine text).Replace("\"", "\\\"") + "\""

let private scalarText (value: Scalar) : string =
    match Scalars.faultyJson value, value.MemberType.Builtin with
    | Some json, _ -> oneLine json
    | _, BuiltinType.Empty -> "[null]"
    | _, builtin when builtin.IsBoolean || Builtins.isJsonNumber builtin -> value.Text
    | _ -> quoted value.Text

/// A value as the preview sees it. The items of a group are produced only as far as they are shown.
[<NoEquality; NoComparison>]
type private Shape =
    | Atom of string
    | Group of isArray: bool * count: int * items: (string * Shape) seq

let private labelled (name: string) (shape: Shape) : string * Shape = quoted name + ": ", shape

let rec private shapeOfAny (node: AnyNode) : Shape =
    match AnyNodes.children node, node.Content with
    | _, AnyContent.Json json -> Atom(oneLine json)
    | _, AnyContent.Value text when text.Form.IsJsonEmpty -> Atom "[null]"
    | _, AnyContent.Value text when not text.Form.IsJsonString -> Atom(oneLine text.Written)
    | [||], (AnyContent.Value _ | AnyContent.Markup _) ->
        Atom(quoted (AnyNodes.texts node |> List.map _.Written |> String.concat ""))
    | children, _ ->
        Group(false, children.Length, children |> Seq.map (fun child -> labelled child.Name.Local (shapeOfAny child)))

let rec private shapeOf (value: Datum) : Shape =
    match value with
    | :? Scalar as scalar -> Atom(scalarText scalar)
    | :? AnyValue as any -> shapeOfAny any.Top
    | :? ListValue as list -> Group(true, list.Count, Seq.init list.Count (fun index -> "", shapeOf list[index]))
    | _ ->
        let members, unknown = Objects.membersOf value, Content.unknownMembers value
        let items =
            Seq.append
                (members |> Seq.map (fun one -> labelled one.Node.MemberName (shapeOf one.Value)))
                (unknown |> Seq.map (fun (name, json) -> labelled name (Atom(oneLine json))))
        Group(false, members.Length + unknown.Length, items)

/// The shape on one line, if that takes at most `width` characters.
let rec private tryInline (width: int) (shape: Shape) : string option =
    match shape with
    | Atom text -> if text.Length <= width then Some text else None
    | Group(isArray, 0, _) -> Some(if isArray then "[]" else "{}")
    | Group(_, count, _) when count * 3 > width -> None
    | Group(isArray, _, items) ->
        let add (soFar: string option) (label: string, item: Shape) =
            soFar
            |> Option.bind (fun text ->
                let start = text + (if text = "" then "" else ", ") + label
                tryInline (width - 4 - start.Length) item |> Option.map ((+) start))
        Seq.fold add (Some "") items
        |> Option.map (fun text -> if isArray then "[" + text + "]" else "{ " + text + " }")

/// Adds the lines of a shape. `reserved` is the number of lines that the groups around it need to close.
let rec private addLines
    (lines: ResizeArray<string>)
    (reserved: int)
    (indent: string)
    (label: string, shape: Shape)
    : unit =
    match shape, tryInline (MaxWidth - indent.Length - label.Length) shape with
    | Atom text, _
    | _, Some text -> lines.Add(indent + label + text)
    | Group(isArray, _, _), None when lines.Count + reserved + 3 > MaxLines ->
        lines.Add(indent + label + (if isArray then "[...]" else "{ ... }"))
    | Group(isArray, count, items), None ->
        lines.Add(indent + label + (if isArray then "[" else "{"))
        let mutable shown = 0
        for item in items |> Seq.takeWhile (fun _ -> lines.Count + reserved + 2 < MaxLines) do
            addLines lines (reserved + 2) (indent + "  ") item
            shown <- shown + 1
            if shown < count then
                lines[lines.Count - 1] <- lines[lines.Count - 1] + ","
        if shown < count then
            lines.Add $"{indent}  ... {count - shown} more"
        lines.Add(indent + (if isArray then "]" else "}"))

/// The path, an equals sign and the value. A single value is shown without quotes.
let ofValue (path: string) (value: Datum) : string =
    match value with
    | :? Scalar as scalar -> path + " = " + oneLine (defaultArg (Scalars.faultyJson scalar) scalar.Text)
    | _ ->
        let lines = ResizeArray<string>()
        addLines lines 0 "" ("", shapeOf value)
        path + " = " + String.Join('\n', lines)
