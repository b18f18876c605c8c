/// Turns the body of a RESTCONF resource, or a gNMI value, into a document by wrapping it in its ancestors.
module internal Yang.Core.ResourceBodies

open System
open System.Text.Json
open System.Xml

/// What the top level of a body is.
[<RequireQualifiedAccess>]
type BodyShape =
    /// The resource with its name: the one member of a JSON object, or its own XML elements.
    | Named
    /// The children of the resource.
    | Children
    /// The JSON value of the resource, without its name.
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
    // Malformed JSON is reported later, with its position, when the body is read.
    with
    | :? JsonException
    | :? InvalidOperationException -> Some names

/// The local names of the top-level elements.
let xmlNames (reader: XmlReader) : string list option =
    let names = Collections.Generic.HashSet<string>()
    while reader.Read() do
        if reader.NodeType = XmlNodeType.Element && reader.Depth = 0 then
            names.Add reader.LocalName |> ignore
    Some(List.ofSeq names)

/// The shape of a body with these top-level names. If the node has a child of its own name, the name is taken for the
/// node, unless the body `fits` only as its children.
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

/// Adds to an entry the keys from the resource's path that it lacks. A key with another value is an error.
let private withKeys (list: SchemaNode) (keys: Scalar[]) (entry: Datum) : Datum =
    let withKey (entry: Datum) (index: int, wanted: Scalar) : Datum =
        match Keys.at list entry index, entry with
        | null, (:? ObjectValue as target) when isNull (target.Find list.Keys[index]) ->
            Objects.set list.Keys[index] wanted target
        | NonNull given, _ when not (given.IsBad || given.Same wanted) ->
            entry
            |> withFault
                ErrorCodes.InvalidValue
                $"the body has the key {Names.quote given.Text}, but the resource has {Names.quote wanted.Text}"
        | _ -> entry
    Array.fold withKey entry (Array.indexed keys)

/// Wraps a body in the ancestors on `steps`, and gives the root. `keepPlace old made` is called for each value that is
/// made from another, so that it keeps its position.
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
                withFault
                    ErrorCodes.WrongShape
                    $"the body must hold one entry of {what}, but holds {list.Count}"
                    enclosing
            | (:? ListValue as list), Selector.Keys _ ->
                Objects.set last.Node (from list ((memberOf last list[0]).WithNotes list.Notes)) enclosing
            | null, _ when enclosing.Notes.Anomalies.IsEmpty && enclosing.Members.Length = 0 ->
                withFault ErrorCodes.WrongShape $"the body must hold {what}, but is empty" enclosing
            | _ -> enclosing
        let others = Objects.membersOf enclosing |> Array.filter (fun one -> not (Lookup.same one.Node last.Node))
        (enclosing, others)
        ||> Array.fold (fun whole one ->
            withFault
                ErrorCodes.WrongShape
                $"the body must hold only {what}, but also holds '{one.Node.DataName}'"
                whole)
        |> from body
        |> Array.foldBack around steps[.. steps.Length - 2]
    | BodyShape.Named, _ -> Array.foldBack around steps[.. steps.Length - 2] body
    | BodyShape.Children, _ when last.Node.HasEntries && last.Selector.IsWhole ->
        Array.foldBack around steps (from body (Lists.ofEntries last.Node [| body |]))
    | _ -> Array.foldBack around steps body
