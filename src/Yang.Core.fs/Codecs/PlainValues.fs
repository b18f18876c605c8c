namespace Yang.Core

open System
open System.Globalization

/// The content of a node just as it is stored, with its annotations. `Instance.stored` gives one.
[<Sealed>]
type StoredValue internal (model: Model, node: SchemaNode, value: Datum) =
    member internal _.Model: Model = model
    member internal _.Node: SchemaNode = node
    member internal _.Datum: Datum = value

    override _.ToString() : string = Encoder.jsonValue node value
    override _.GetHashCode() : int = hash (Content.entityTag value)
    override this.Equals(other: objnull) : bool = other :? StoredValue && (this :> IComparable).CompareTo other = 0

    interface IComparable with
        member _.CompareTo(other: objnull) : int =
            String.CompareOrdinal(Content.entityTag value, Content.entityTag (unbox<StoredValue> other).Datum)

/// A value as plain data, which is how a program gives and gets one.
[<RequireQualifiedAccess>]
type Value =
    /// A string, an enum's name or an instance identifier. As input, also the text of any other type's value.
    | String of string
    /// Any integer but a uint64.
    | Integer of int64
    | Unsigned of uint64
    | Decimal of decimal
    | Boolean of bool
    /// The one value of the type `empty`.
    | Empty
    | Binary of byte[]
    /// The names of the bits that are set.
    | Bits of string list
    | Identity of QualifiedName
    /// A container or list entry, by JSON member name.
    | Object of (string * Value) list
    /// A list or leaf-list.
    | Array of Value list
    /// RFC 7951 text: the content of anydata or anyxml. As input, also the value of any other node, with or without its
    /// name.
    | Json of string
    /// XML text: the content of anydata or anyxml. As input, also any other node's own element, or its child elements.
    | Xml of string
    /// Only as input: an exact copy of another node's content, including what JSON or XML alone could not carry.
    | Stored of StoredValue

/// Converts between `Value` and stored values. A value that does not fit its node is stored as a fault, for validation
/// to report.
module internal PlainValues =
    let ofScalar (value: Scalar) : Value =
        match value.Data, value.MemberType.Builtin with
        | (:? Fault as fault), _ -> fault.Json |> Option.fold (fun _ -> Value.Json) (Value.String value.Text)
        | (:? Identity as identity), _ -> Value.Identity identity.QualifiedName
        | _, BuiltinType.UInt64 -> Value.Unsigned(uint64 value.Number)
        | _, BuiltinType.Decimal64 ->
            // A quotient has no trailing zeros, so 5 prints as 5.
            Value.Decimal(decimal value.Number / pown 10m value.MemberType.Type.FractionDigits)
        | _, BuiltinType.Boolean -> Value.Boolean(value.Number = 1L)
        | _, BuiltinType.Empty -> Value.Empty
        | _, BuiltinType.Binary -> Value.Binary(Convert.FromBase64String value.Text)
        | _, BuiltinType.Bits -> Value.Bits(List.ofArray (Names.words value.Text))
        | _, builtin when Builtins.isInteger builtin -> Value.Integer value.Number
        | _ -> Value.String value.Text

    let rec ofDatum (node: SchemaNode) (value: Datum) : Value =
        match value with
        | :? Scalar as scalar -> ofScalar scalar
        | :? ListValue as list -> Value.Array [ for entry in list.Entries -> ofDatum node entry ]
        | :? AnyValue as any ->
            if any.IsXml then
                Value.Xml(AnyXmlWriter.contentText any)
            else
                Value.Json(Encoder.jsonValue node (any.WithNotes Scalars.noNotes))
        | _ ->
            Value.Object
                [
                    for one in Objects.membersOf value -> one.Node.MemberName, ofDatum one.Node one.Value
                    for name, json in Content.unknownMembers value -> name, Value.Json json
                ]

    let rec private writeJson (writer: Text.Json.Utf8JsonWriter) (value: Value) : unit =
        Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack()
        match value with
        | Value.Object members ->
            JsonText.object writer (fun () ->
                for name, inner in members do
                    writer.WritePropertyName name
                    writeJson writer inner)
        | Value.Array items ->
            writer.WriteStartArray()
            List.iter (writeJson writer) items
            writer.WriteEndArray()
        | Value.Json text -> writer.WriteRawValue(text, true)
        | Value.Empty -> writer.WriteRawValue("[null]", true)
        | Value.Stored stored ->
            Losses.refuseDrops stored.Model false stored.Node stored.Datum
            writer.WriteRawValue(stored.ToString(), true)
        | _ ->
            match lexical value with
            | (Form.Number | Form.JsonBoolean), text -> writer.WriteRawValue(text, true)
            | _, text -> writer.WriteStringValue text

    and private lexical (value: Value) : Form * string =
        match value with
        | Value.Integer number -> Form.Number, number.ToString CultureInfo.InvariantCulture
        | Value.Unsigned number -> Form.Number, number.ToString CultureInfo.InvariantCulture
        | Value.Decimal number ->
            Form.Number, number.ToString("0.############################", CultureInfo.InvariantCulture)
        | Value.Boolean truth -> Form.JsonBoolean, (if truth then "true" else "false")
        | Value.Empty -> Form.JsonEmpty, ""
        | Value.Binary octets -> Form.JsonString, Convert.ToBase64String octets
        | Value.Bits names -> Form.JsonString, String.Join(' ', names)
        | Value.Identity name -> Form.JsonString, name.ToString()
        | Value.String text
        | Value.Json text
        | Value.Xml text -> Form.JsonString, text
        | Value.Stored stored -> Form.JsonString, stored.ToString()
        | Value.Object _
        | Value.Array _ -> Form.JsonString, ""

    /// The form and text under which to parse a value. A string is a JSON string if the type accepts it as one, and
    /// otherwise the lexical form of any union member.
    let formOf (valueContext: ValueContext) (dataType: DataType) (value: Value) : Form * string =
        match lexical value with
        | _, json when value.IsJson || value.IsStored ->
            try
                use document = JsonText.parse json
                JsonFaults.scalarOf document.RootElement
                |> Option.defaultWith (fun () ->
                    Problem.refuse (Problem.error ErrorCodes.WrongShape "expected a single value"))
            with
            | :? Text.Json.JsonException
            | :? InvalidOperationException ->
                Problem.refuse (Problem.error ErrorCodes.MalformedDocument $"{Names.quote json} is not JSON")
        | _ when value.IsObject || value.IsArray || value.IsXml ->
            Problem.refuse (Problem.error ErrorCodes.WrongShape "expected a single value")
        | Form.JsonString, text when
            value.IsString
            && isNull (ValueParser.tryParse valueContext Form.JsonString dataType (text.AsSpan()))
            ->
            Form.Lexical, text
        | found -> found

    /// The node's value, if the text is JSON or XML with the node's own name around its content.
    let private ownText (job: ReadJob) (node: SchemaNode) (single: bool) (text: string) : Datum option =
        if text.TrimStart().StartsWith '<' then
            NamedNodeReader.ofXml job node single true text
        else
            NamedNodeReader.ofJson job node single text

    let private takesBits (dataType: DataType) : bool =
        dataType.MemberTypes
        |> Array.exists (fun memberType -> memberType.Builtin.IsBits || memberType.TakesAnything)

    /// The stored value for a node. If the node is a list or leaf-list, `single` asks for one entry.
    let rec toDatum (job: ReadJob) (node: SchemaNode) (single: bool) (value: Value) : Datum =
        let fromJson (json: string) = JsonReader(job, Decoder.utf8Of json).Read("value", node, single)
        let whole = node.HasEntries && not single
        match value with
        | Value.Stored stored -> Rebinding.datum job node single stored.Node stored.Datum
        | Value.Json json -> NamedNodeReader.ofJson job node single json |> Option.defaultWith (fun () -> fromJson json)
        | Value.Xml xml ->
            NamedNodeReader.ofXml job node single false xml
            |> Option.defaultWith (fun () ->
                if node.IsAny then
                    NamedNodeReader.anyOfXml job node xml
                elif whole || node.IsTerminal then
                    fromJson (JsonText.text false (fun writer -> writeJson writer value))
                else
                    Decoder.xmlMembers job "value" None node (Decoder.utf8Of xml))
        // For a node that cannot hold a string, a string that starts like JSON or XML is parsed as such.
        | Value.String text when
            (whole || not (node.IsTerminal || node.Kind.IsAnyxml))
            && text.TrimStart().IndexOfAny [| '{'; '['; '<' |] = 0
            ->
            ownText job node single text
            |> Option.defaultWith (fun () ->
                toDatum job node single (if text.TrimStart().StartsWith '<' then Value.Xml text else Value.Json text))
        // A set of strings arrives as `Bits`. Where the node cannot hold bits, it is an array of strings.
        | Value.Bits names when whole || (node.Type |> Option.exists (takesBits >> not)) ->
            toDatum job node single (Value.Array(List.map Value.String names))
        | Value.Array items when whole -> Lists.ofEntries node [| for item in items -> toDatum job node true item |]
        | Value.Object members when not (whole || node.IsTerminal || node.IsAny) ->
            let stack, anomalies = MemberStack(None, job.FaultPolicy), ResizeArray()
            for name, inner in members do
                let candidates = Routes.byMemberName node name
                match Zipper.allowedIn job.Type candidates with
                | Some child -> stack.Push(child, toDatum job child false inner)
                | None ->
                    anomalies.Add
                        { Reading.unknown job.Type node candidates name Routes.jsonSpelling 0 with
                            Content = Some(name, JsonText.text false (fun writer -> writeJson writer inner))
                        }
            stack.PopObject(0, Reading.notes [] (List.ofSeq anomalies), false)
        | _ when node.IsTerminal && not (whole || value.IsObject || value.IsArray || value.IsXml) ->
            let valueContext = job.Model.JsonContext node
            let form, text = formOf valueContext node.DataType value
            match
                ScalarReader(valueContext, job.Type, 0, job.FaultPolicy.Tolerated).Read(node, form, text.AsSpan())
            with
            | bad when bad.IsBad && value.IsString ->
                Problem.attempt (fun () -> ownText job node single text)
                |> Result.defaultValue None
                |> Option.defaultValue bad
            | scalar -> scalar
        | _ -> fromJson (JsonText.text false (fun writer -> writeJson writer value))
