namespace Yang.Core

open System
open System.Globalization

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
    /// RFC 7951 text: the content of anydata or anyxml. As input, also the value of any other node.
    | Json of string
    /// XML text: the content of anydata or anyxml. As input, also any other node's own element, or its child elements.
    | Xml of string

/// Between plain values and stored ones. A value that does not fit is stored as a fault, for validation to report.
module internal PlainValues =
    let ofScalar (value: Scalar) : Value =
        match value.Data, value.Branch.Builtin with
        | (:? Fault as fault), _ -> fault.Json |> Option.fold (fun _ -> Value.Json) (Value.String value.Text)
        | (:? Identity as identity), _ -> Value.Identity identity.QualifiedName
        | _, BuiltinType.UInt64 -> Value.Unsigned(uint64 value.Number)
        | _, BuiltinType.Decimal64 ->
            // A quotient has no trailing zeros, so 5 prints as 5.
            Value.Decimal(decimal value.Number / pown 10m value.Branch.Type.FractionDigits)
        | _, BuiltinType.Boolean -> Value.Boolean(value.Number = 1L)
        | _, BuiltinType.Empty -> Value.Empty
        | _, BuiltinType.Binary -> Value.Binary(Convert.FromBase64String value.Text)
        | _, BuiltinType.Bits -> Value.Bits(List.ofArray (Names.words value.Text))
        | _, builtin when Builtins.isInteger builtin -> Value.Integer value.Number
        | _ -> Value.String value.Text

    let rec ofDatum (value: Datum) : Value =
        match value with
        | :? Scalar as scalar -> ofScalar scalar
        | :? ListValue as list -> Value.Array [ for entry in list.Entries -> ofDatum entry ]
        | :? AnyValue as any -> if any.IsXml then Value.Xml any.Text else Value.Json any.Text
        | _ ->
            Value.Object
                [
                    for one in Objects.membersOf value -> one.Node.MemberName, ofDatum one.Value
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
        | Value.Object _
        | Value.Array _ -> Form.JsonString, ""

    /// The form and text of a scalar. A string is first tried as one, and then as the text of any other member.
    let formOf (naming: Naming) (dataType: DataType) (value: Value) : Form * string =
        match lexical value with
        | _, json when value.IsJson ->
            try
                use document = JsonText.parse json
                JsonFaults.scalarOf document.RootElement
                |> Option.defaultWith (fun () ->
                    Problem.refuse (Problem.error Codes.WrongShape "expected a single value"))
            with
            | :? Text.Json.JsonException
            | :? InvalidOperationException ->
                Problem.refuse (Problem.error Codes.MalformedDocument $"{Names.quote json} is not JSON")
        | _ when value.IsObject || value.IsArray || value.IsXml ->
            Problem.refuse (Problem.error Codes.WrongShape "expected a single value")
        | Form.JsonString, text when
            value.IsString && isNull (ValueParser.tryParse naming Form.JsonString dataType (text.AsSpan()))
            ->
            Form.Lexical, text
        | found -> found

    /// Whether the XML is the node's own elements, and not what goes inside one.
    let private isOwnXml (limits: Limits) (node: SchemaNode) (xml: string) : bool =
        let namesake =
            node.MembersNamed node.DataName |> Array.tryFind (fun inner -> Lookup.same inner.Owner node.Owner)
        let isOwn (element: Xml.Linq.XElement) =
            element.Name.LocalName = node.DataName
            && element.Name.NamespaceName = node.Owner.Namespace
            && namesake |> Option.forall (fun inner -> inner.IsTerminal && element.HasElements)
        not node.Kind.IsRoot
        && not node.StartsRealm
        && xml.Contains node.DataName
        && (match XmlText.elements limits Codes.MalformedDocument (SourceText("value", xml)) with
            | [] -> false
            | elements -> List.forall isOwn elements)

    let private takesBits (dataType: DataType) : bool =
        dataType.Branches |> Array.exists (fun branch -> branch.Builtin.IsBits || branch.TakesAnything)

    /// `single` asks for one entry where the node is a list or leaf-list.
    let rec toDatum (job: ReadJob) (node: SchemaNode) (single: bool) (value: Value) : Datum =
        let fromJson (json: string) = JsonReader(job, Decoder.utf8Of json).Read("value", node, single)
        let whole = node.IsSequence && not single
        match value with
        | Value.Json json -> fromJson json
        | Value.Xml xml when node.IsAny ->
            let element =
                "<"
                + node.Name
                + XmlText.attribute "xmlns" node.Owner.Namespace
                + ">"
                + xml
                + "</"
                + node.Name
                + ">"
            (Objects.membersOf (Decoder.xmlMembers job "value" None (nonNull node.Holder) (Decoder.utf8Of element)))
                .[0].Value
        | Value.Xml xml when isOwnXml job.Model.Limits node xml ->
            let holder = Decoder.xmlMembers job "value" None (nonNull node.Holder) (Decoder.utf8Of xml)
            match (Objects.membersOf holder).[0].Value with
            | :? ListValue as list when single && list.Count = 1 && holder.Notes.Strays.IsEmpty -> list[0]
            | own when (whole || not node.IsSequence) && holder.Notes.Strays.IsEmpty -> own
            | _ ->
                Problem.refuse (
                    Problem.error Codes.WrongShape $"expected one element for {Nodes.describe node}, and nothing else"
                )
        | Value.Xml xml when not (whole || node.IsTerminal) ->
            Decoder.xmlMembers job "value" None node (Decoder.utf8Of xml)
        // A program's set of strings comes as bits, and is several values wherever one value cannot be bits.
        | Value.Bits names when whole || (node.Type |> Option.exists (takesBits >> not)) ->
            toDatum job node single (Value.Array(List.map Value.String names))
        | Value.Array items when whole -> Lists.ofEntries node [| for item in items -> toDatum job node true item |]
        | Value.Object members when not (whole || node.IsTerminal || node.IsAny) ->
            let stack, strays = MemberStack None, ResizeArray()
            for name, inner in members do
                let candidates = Routes.byMemberName node name
                match Zipper.suited job.Type candidates with
                | Some child -> stack.Push(child, toDatum job child false inner)
                | None ->
                    strays.Add
                        { Reading.unknown job.Type node candidates name Routes.jsonSpelling 0 with
                            Content = Some(name, JsonText.text false (fun writer -> writeJson writer inner))
                        }
            stack.PopObject(0, Reading.notes [] (List.ofSeq strays), false)
        | _ when node.IsTerminal && not (whole || value.IsObject || value.IsArray || value.IsXml) ->
            let naming = job.Model.JsonNaming node
            let form, text = formOf naming node.DataType value
            ScalarMaker(naming, job.Type, false).Make(node, form, text.AsSpan())
        | _ -> fromJson (JsonText.text false (fun writer -> writeJson writer value))
