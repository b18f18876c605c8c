/// Finds union values that change their member where text has no JSON type: in XML, and in the keys of a path. The JSON
/// string "05" of `int8 | string` is an example, which is the number 5 there (RFC 7951 section 6.10).
module internal Yang.Core.UnionMembers

/// The form in which JSON writes the values of a type.
let jsonFormOf (builtin: BuiltinType) : Form =
    if builtin.IsBoolean then Form.JsonBoolean
    elif builtin.IsEmpty then Form.JsonEmpty
    elif Builtins.isJsonNumber builtin then Form.JsonNumber
    else Form.JsonString

/// The value that the text has for an earlier member of the union, which JSON had ruled out. Null if there is none.
let private earlierValue (valueContext: ValueContext) (dataType: DataType) (value: Scalar) : Scalar | null =
    let memberTypes, form = dataType.MemberTypes, jsonFormOf value.MemberType.Builtin
    let mutable found: Scalar | null = null
    let mutable index = 0
    while isNull found && index < memberTypes.Length && not (Lookup.same memberTypes[index] value.MemberType) do
        if not (ValueParser.suits form memberTypes[index].Builtin) then
            found <-
                ValueParser.tryMemberType
                    valueContext
                    Form.Lexical
                    memberTypes[index]
                    (System.MemoryExtensions.AsSpan value.Text)
        index <- index + 1
    found

/// Gives such a value the trait `EncodingDependent`. The search for losses then skips every subtree without one.
let rec flag (valueContext: ValueContext) (dataType: DataType) (value: Scalar) : Scalar =
    if dataType.MemberTypes.Length = 1 || value.IsBad then
        value
    else
        let own =
            if isNull (earlierValue valueContext dataType value) then
                value
            else
                let data: objnull = if value.IsPacked then value.Text else value.Data
                Scalar(value.MemberType, data, value.Number, value.Traits ||| Traits.EncodingDependent, value.Notes)
        match value.Notes.Candidates with
        | [] -> own
        | all -> Scalars.withNotes { own.Notes with Candidates = List.map (flag valueContext dataType) all } own

/// The value that a flagged value becomes when its text is read without a JSON type, if that is of another member.
let asText (model: Model) (dataType: DataType) (value: Scalar) : Scalar option =
    if value.Has Traits.EncodingDependent && not value.IsBad then
        Option.ofObj (earlierValue (model.JsonContext model.Schema) dataType value)
    else
        None

/// Whether a path with these keys would name another entry of the list, or of the leaf-list.
let namesOtherEntry (model: Model) (list: SchemaNode) (keys: Scalar[]) : bool =
    (if list.Kind.IsLeafList then [| list |] else list.Keys)
    |> Seq.zip keys
    |> Seq.exists (fun (key, leaf) -> asText model leaf.DataType key |> Option.exists (key.Same >> not))
