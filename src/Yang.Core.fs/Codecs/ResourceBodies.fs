/// The body of a RESTCONF resource, or a gNMI value, as a document: the node or its children, inside their ancestors.
module internal Yang.Core.ResourceBodies

open System
open System.Text.Json
open System.Xml

/// How a body gives its resource.
[<RequireQualifiedAccess>]
type BodyShape =
    /// As the one member of an object, or as its own elements.
    | Named
    | Children
    /// As a JSON value without its name.
    | Value

/// The names at the top of a JSON text, without their modules; none if it is not an object.
let jsonNames (limits: Limits) (utf8: ReadOnlyMemory<byte>) : string list option =
    let mutable reader = Utf8JsonReader(utf8.Span, JsonReaderOptions(MaxDepth = limits.Nesting))
    let mutable names = []
    try
        if reader.Read() && reader.TokenType = JsonTokenType.StartObject then
            while reader.Read() && reader.TokenType = JsonTokenType.PropertyName do
                names <- Names.local (string (reader.GetString())) :: names
                reader.Skip()
            Some names
        else
            None
    // Reading the body meets the same fault, and says where it is.
    with
    | :? JsonException
    | :? InvalidOperationException -> Some names

let xmlNames (reader: XmlReader) : string list option =
    let names = Collections.Generic.HashSet<string>()
    while reader.Read() do
        if reader.NodeType = XmlNodeType.Element && reader.Depth = 0 then
            names.Add reader.LocalName |> ignore
    Some(List.ofSeq names)

/// The shape of a body with these top-level names. If the node has a child of its own name, the body is the node unless
/// only the other reading `fits`.
let shapeOf (node: SchemaNode) (isXml: bool) (names: string list option) (fits: BodyShape -> bool) : BodyShape =
    match names with
    | None -> BodyShape.Value
    | Some all when List.contains node.DataName all ->
        if
            (node.MembersNamed node.DataName).Length > 0
            && not (fits BodyShape.Named)
            && fits BodyShape.Children
        then
            BodyShape.Children
        else
            BodyShape.Named
    | Some _ when node.IsTerminal || (node.IsAny && isXml) -> BodyShape.Named
    | Some _ -> if node.IsAny then BodyShape.Value else BodyShape.Children

let private withFault (code: string) (message: string) (value: Datum) : Datum =
    Scalars.withAnomaly (Scalars.anomaly (Problem.error code message) -1) value

/// The entry that a step selects, with the keys that it lacks, and with an error if it has other ones.
let private withKeys (list: SchemaNode) (keys: Scalar[]) (entry: Datum) : Datum =
    let withKey (entry: Datum) (index: int, wanted: Scalar) : Datum =
        match Keys.at list entry index, entry with
        | null, (:? ObjectValue as target) when isNull (target.Find list.Keys[index]) ->
            Objects.set list.Keys[index] wanted target
        | NonNull given, _ when not (given.IsBad || given.Same wanted) ->
            entry
            |> withFault
                Codes.InvalidValue
                $"the body has the key {Names.quote given.Text}, but the resource has {Names.quote wanted.Text}"
        | _ -> entry
    Array.fold withKey entry (Array.indexed keys)

/// The root around what was read from a body of that shape. `keepPlace` is told of each value that is made from another.
let enclosed (keepPlace: Datum -> Datum -> unit) (steps: RouteStep[]) (shape: BodyShape) (body: Datum) : Datum =
    let from (old: Datum) (made: Datum) =
        keepPlace old made
        made
    let memberOf (step: RouteStep) (content: Datum) : Datum =
        match step.Selector with
        | Selector.Keys keys ->
            from content (Lists.ofEntries step.Node [| from content (withKeys step.Node keys content) |])
        | _ -> content
    let around (step: RouteStep) (content: Datum) = from content (Objects.single step.Node (memberOf step content))
    let last = Array.last steps
    let what = Nodes.describe last.Node
    match shape, body with
    | BodyShape.Named, (:? ObjectValue as enclosing) ->
        let enclosing =
            match enclosing.Find last.Node, last.Selector with
            | (:? ListValue as list), Selector.Keys _ when list.Count <> 1 ->
                withFault Codes.WrongShape $"the body must hold one entry of {what}, but holds {list.Count}" enclosing
            | (:? ListValue as list), Selector.Keys _ ->
                Objects.set last.Node (from list ((memberOf last list[0]).WithNotes list.Notes)) enclosing
            | null, _ when enclosing.Notes.Anomalies.IsEmpty && enclosing.Members.Length = 0 ->
                withFault Codes.WrongShape $"the body must hold {what}, but is empty" enclosing
            | _ -> enclosing
        let others = Objects.membersOf enclosing |> Array.filter (fun one -> not (Lookup.same one.Node last.Node))
        (enclosing, others)
        ||> Array.fold (fun whole one ->
            withFault Codes.WrongShape $"the body must hold only {what}, but also holds '{one.Node.DataName}'" whole)
        |> from body
        |> Array.foldBack around steps[.. steps.Length - 2]
    | BodyShape.Named, _ -> Array.foldBack around steps[.. steps.Length - 2] body
    | BodyShape.Children, _ when last.Node.HasEntries && last.Selector.IsWhole ->
        Array.foldBack around steps (from body (Lists.ofEntries last.Node [| body |]))
    | _ -> Array.foldBack around steps body
