/// The kind `spelling`: a value of the wrong JSON kind, an entry without its array, and a container given in parts.
module internal Yang.Core.Spelling

open System

/// Whether devices write values of the type in that form, though RFC 7951 does not.
let isMisspelt (form: Form) (builtin: BuiltinType) : bool =
    match form with
    | Form.JsonString -> Builtins.isJsonNumber builtin || builtin.IsBoolean
    | Form.JsonNumber -> Builtins.isNumber builtin && not (Builtins.isJsonNumber builtin)
    | _ -> false

/// The value of the type `empty` with a remark for the warning, if the type has such a member. `written` is what the
/// document had instead of `[null]`.
let empty (dataType: DataType) (written: string) : (Scalar * string) option =
    dataType.MemberTypes
    |> Array.tryFind _.Builtin.IsEmpty
    |> Option.map (fun memberType -> Scalars.ofData memberType "", $"{written} was read as the value of the type empty")

/// Parses a value that has the wrong JSON kind, such as "5" for an int8. Gives the value and a remark for the warning.
let scalar (valueContext: ValueContext) (form: Form) (dataType: DataType) (text: string) : (Scalar * string) option =
    let written = if form.IsJsonNumber || form.IsJsonBoolean then text else Names.quote text
    dataType.MemberTypes
    |> Array.tryPick (fun memberType ->
        if isMisspelt form memberType.Builtin then
            match ValueParser.tryMemberType valueContext Form.Lexical memberType (text.AsSpan()) with
            | null -> None
            | value -> Some value
        else
            None)
    |> Option.map (fun value ->
        let quotes = if form.IsJsonString then "in" else "without"
        value, $"{text}, {quotes} quotes, was read as a value of the type {value.MemberType.Builtin.ToString()}")
    |> Option.orElseWith (fun () ->
        if not form.IsJsonEmpty && List.contains (text.Trim Names.spaces) [ ""; "true" ] then
            empty dataType written
        else
            None)

/// Makes a list of an entry that came without its array.
let listOfOne (list: SchemaNode) (entry: Datum) : Datum =
    Lists.ofEntries list [| entry |]
    |> Remarks.tolerated Tolerance.Spelling $"a single entry of {Nodes.describe list} was read without its array"

let private annotationsOf (parts: Datum[]) : (Annotation * Scalar) list =
    parts
    |> Seq.collect _.Notes.Annotations
    |> Seq.distinctBy (fun (annotation, content) -> annotation.Name, content.Text)
    |> List.ofSeq

/// Whether the values are parts of one container or list, and do not disagree on an annotation.
let areParts (node: SchemaNode) (parts: Datum[]) : bool =
    let annotations = annotationsOf parts
    parts
    |> Array.forall (fun part -> part :? ListValue || (node.Kind.IsContainer && part :? ObjectValue))
    && (List.distinctBy (fun (annotation: Annotation, _) -> annotation.Name) annotations).Length = annotations.Length

/// Joins the parts of a container or list. `gather` makes an object from members, and joins those that are parts in
/// turn.
let join (gather: Member[] -> Notes -> Datum) (node: SchemaNode) (parts: Datum[]) : Datum =
    let notes =
        { Scalars.noNotes with
            Annotations = annotationsOf parts
            Anomalies = parts |> Seq.collect _.Notes.Anomalies |> List.ofSeq
        }
    if node.HasEntries then
        ListValue.Create(node, parts |> Array.collect (fun part -> (part :?> ListValue).Entries), notes) :> Datum
    else
        gather (Array.collect Objects.membersOf parts) notes
    |> Remarks.tolerated Tolerance.Spelling $"the parts of {Nodes.describe node} were joined"
