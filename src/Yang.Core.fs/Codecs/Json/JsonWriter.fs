namespace Yang.Core

open System.Text.Json

/// Values to JSON (RFC 7951 and 7952).
[<Sealed>]
type internal JsonWriter(writer: Utf8JsonWriter) =
    let raw (json: string) = JsonText.raw writer json

    let scalar (value: Scalar) =
        match value.Data, value.MemberType.Builtin with
        | (:? Fault as fault), _ when fault.Json.IsSome -> raw fault.Json.Value
        | _, BuiltinType.Boolean -> writer.WriteBooleanValue(value.Number = 1L)
        | _, BuiltinType.Empty -> writer.WriteRawValue("[null]", true)
        | _, builtin when Builtins.isJsonNumber builtin -> writer.WriteNumberValue value.Number
        | _ -> writer.WriteStringValue value.Text

    let metadata (value: Datum) =
        writer.WriteStartObject()
        for annotation, content in value.Notes.Annotations do
            writer.WritePropertyName(annotation.ToString())
            scalar content
        writer.WriteEndObject()

    let isAnnotated (value: Datum) = not value.Notes.Annotations.IsEmpty

    let annotationsAs (name: string) (value: Datum) =
        if isAnnotated value then
            writer.WritePropertyName name
            metadata value

    member this.Value(node: SchemaNode, value: Datum) : unit =
        if writer.BytesPending > 60_000 then
            writer.Flush()
        match value with
        | :? Scalar as one -> scalar one
        | :? ListValue as list ->
            writer.WriteStartArray()
            for entry in list.Entries do
                this.Value(node, entry)
            writer.WriteEndArray()
        | :? AnyValue as any ->
            AnyJsonWriter.write writer node any (fun () ->
                if node.Kind.IsAnydata then
                    annotationsAs "@" any)
        | _ ->
            writer.WriteStartObject()
            annotationsAs "@" value
            for one in Objects.membersOf value do
                if Lists.exists one.Value then
                    this.Member(one.Node.MemberName, one.Node, one.Value)
            for name, json in Content.unknownMembers value do
                writer.WritePropertyName name
                raw json
            writer.WriteEndObject()

    /// The member, and after it the annotations that cannot go inside it.
    member this.Member(name: string, node: SchemaNode, value: Datum) : unit =
        writer.WritePropertyName name
        this.Value(node, value)
        match value with
        | :? ListValue as list when node.Kind.IsLeafList ->
            let entries = list.Entries
            for last in Option.toList (Array.tryFindIndexBack isAnnotated entries) do
                writer.WriteStartArray("@" + name)
                for entry in entries[..last] do
                    if isAnnotated entry then metadata entry else writer.WriteNullValue()
                writer.WriteEndArray()
        | _ ->
            if isAnnotated value && (node.Kind.IsLeaf || node.Kind.IsAnyxml) then
                annotationsAs ("@" + name) value
