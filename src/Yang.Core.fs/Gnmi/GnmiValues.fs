namespace Yang.Core

open System.Text.Json

/// A gNMI path with a value. `Value.Json` is a `json_ietf_val` or, if `isPlainJson`, a `json_val`, which need not spell
/// names and numbers as RFC 7951 does. Any other value is a scalar or an array of scalars.
[<Sealed>]
type GnmiUpdate(path: GnmiPath, value: Value, isPlainJson: bool) =
    /// The path.
    member _.Path: GnmiPath = path
    /// The value.
    member _.Value: Value = value
    /// Whether the value is a `json_val`.
    member _.IsPlainJson: bool = isPlainJson

/// Reads and writes the values of updates (sections 2.2.3 and 2.3).
module internal GnmiValues =
    let private tolerating (kinds: Tolerance list) (job: ReadJob) : ReadJob =
        let policy = job.FaultPolicy
        { job with FaultPolicy = { policy with Tolerated = List.distinct (kinds @ policy.Tolerated) } }

    let private ofJson (job: ReadJob) (node: SchemaNode) (single: bool) (json: string) : Datum =
        let read (single: bool) =
            (if node.Kind.IsRoot then None else NamedNodeReader.ofJson job node single json)
            |> Option.defaultWith (fun () -> JsonReader(job, Decoder.utf8Of json).ReadBody("value", node, single))
        match (if single && node.Kind.IsList && json.TrimStart().StartsWith '[' then Some(read false) else None) with
        | Some(:? ListValue as list) when list.Count = 1 ->
            let problem =
                Problem.error
                    ErrorCodes.WrongShape
                    $"an entry of {Nodes.describe node} must be an object, not an array of one"
            Scalars.withAnomaly
                (Remarks.excusable job.FaultPolicy.Tolerated Tolerance.Spelling (Scalars.anomaly problem -1))
                list[0]
        | _ -> read single

    /// A string is read as JSON's strings are, except that an identity needs no module.
    let private ofText (job: ReadJob) (leaf: SchemaNode) (text: string) : Datum =
        let read (kinds: Tolerance list) (text: string) =
            ScalarReader(job.Model.JsonContext leaf, job.Type, 0, kinds)
                .Read(leaf, Form.JsonString, System.MemoryExtensions.AsSpan text)
        match read job.FaultPolicy.Tolerated text with
        | value when value.Has(Traits.Faulty ||| Traits.Excused) && not (text.Contains ':') ->
            match (read [ Tolerance.Names ] text).Data with
            | :? Identity as identity -> read job.FaultPolicy.Tolerated (identity.QualifiedName.ToString())
            | _ -> value
        | value -> value

    let rec private ofScalar (job: ReadJob) (node: SchemaNode) (single: bool) (value: Value) : Datum =
        let takes (wanted: BuiltinType) = node.DataType.MemberTypes |> Array.exists (fun one -> one.Builtin = wanted)
        match value with
        | Value.Array items when node.Kind.IsLeafList && not single ->
            Lists.ofEntries node [| for item in items -> ofScalar job node true item |]
        | _ when node.Kind.IsLeafList && not single -> ofScalar job node false (Value.Array [ value ])
        | Value.String text when node.IsTerminal -> ofText job node text
        | Value.String text -> ofJson job node single (JsonText.text false _.WriteStringValue(text))
        // A scalar has no other way to be the value of the type `empty`.
        | Value.Boolean true when node.IsTerminal && takes BuiltinType.Empty && not (takes BuiltinType.Boolean) ->
            PlainValues.toDatum job node single Value.Empty
        | _ -> PlainValues.toDatum job node single value

    /// What `read` gives for a valid `uint_val` of a leaf of 32 or 64 bits, which most of a stream is; otherwise null.
    let counter (context: ValueContext) (node: SchemaNode) (update: GnmiUpdate) : Scalar | null =
        match update.Value with
        | Value.Unsigned number when
            node.Kind.IsLeaf && (node.DataType.Builtin.IsUInt64 || node.DataType.Builtin.IsUInt32)
            ->
            let text = number.ToString System.Globalization.CultureInfo.InvariantCulture
            ValueParser.tryParse context Form.Lexical node.DataType (System.MemoryExtensions.AsSpan text)
        | _ -> null

    /// The value for a node, or for one entry of it if `single`. A value that does not fit is kept with its fault.
    let read (job: ReadJob) (node: SchemaNode) (single: bool) (update: GnmiUpdate) : Datum =
        let isOne = single || not node.HasEntries
        match update.Value with
        | Value.Json json when update.IsPlainJson ->
            let value = ofJson (tolerating [ Tolerance.Names; Tolerance.Spelling ] job) node isOne json
            // Such spellings are no fault in this encoding, so the value is read again without the remarks on them.
            let leavesOut = List.contains Tolerance.Unknown job.FaultPolicy.Tolerated
            let remarks = value.Has Traits.Excused && not (value.Has Traits.Faulty || leavesOut)
            if remarks then ofJson job node isOne (Encoder.jsonValue node value) else value
        | Value.Json json -> ofJson job node isOne json
        | scalar -> ofScalar job node isOne scalar

    /// The node's value in RFC 7951. The members at its top have their modules, as those of any document do.
    let json (node: SchemaNode) (value: Datum) : string =
        let qualified (name: string) =
            let mark, rest = if name.StartsWith '@' then "@", name.Substring 1 else "", name
            if rest = "" || rest.Contains ':' then name else mark + node.Owner.Name + ":" + rest
        let rec write (writer: Utf8JsonWriter) (element: JsonElement) =
            if element.ValueKind = JsonValueKind.Array then
                writer.WriteStartArray()
                Seq.iter (write writer) (element.EnumerateArray())
                writer.WriteEndArray()
            else
                JsonText.object writer (fun () ->
                    for one in element.EnumerateObject() do
                        writer.WritePropertyName(qualified one.Name)
                        writer.WriteRawValue(one.Value.GetRawText(), true))
        let text = Encoder.jsonValue node value
        if (node.Kind.IsContainer || node.Kind.IsList) && not (value :? Scalar) then
            use document = JsonText.parse text
            JsonText.text false (fun writer -> write writer document.RootElement)
        else
            text
