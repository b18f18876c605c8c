namespace Yang.Core

open System.Text.Json

/// Values to JSON (RFC 7951 and 7952).
[<Sealed>]
type internal JsonWriter(writer: Utf8JsonWriter, streaming: Streaming) =
    let raw (json: string) = JsonText.raw writer json

    let scalar (value: Scalar) =
        match value.Data, value.MemberType.Builtin with
        | (:? Fault as fault), _ when fault.Json.IsSome -> raw fault.Json.Value
        | (:? TextBlock), _ -> writer.WriteStringValue value.Packed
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

    new(writer: Utf8JsonWriter) = JsonWriter(writer, Streaming())

    member private this.Entries
        (node: SchemaNode, entries: Datum[], instances: NodeSet | null, first: int, limit: int)
        : unit =
        for index in first .. limit - 1 do
            this.Value(node, entries[index], Streaming.Instance(instances, index))

    member private this.LongList(node: SchemaNode, entries: Datum[], instances: NodeSet | null) : unit =
        this.Entries(node, entries, instances, 0, 1)
        writer.Flush()
        streaming.InParallel(
            entries.Length,
            fun buffer own ->
                // The new writer is brought to the same depth and past a first item, so that its commas and indentation fit.
                let inner = new Utf8JsonWriter(buffer, writer.Options)
                for _ in 1 .. writer.CurrentDepth do
                    inner.WriteStartArray()
                inner.WriteNullValue()
                inner.Flush()
                let values = JsonWriter(inner, own)
                fun first limit ->
                    values.Entries(node, entries, instances, first, limit)
                    inner.Flush()
        )

    member private this.List(node: SchemaNode, entries: Datum[], instances: NodeSet | null) : unit =
        writer.WriteStartArray()
        if streaming.IsLong entries then
            this.LongList(node, entries, instances)
        else
            this.Entries(node, entries, instances, 0, entries.Length)
        writer.WriteEndArray()

    member this.Value(node: SchemaNode, value: Datum) : unit = this.Value(node, value, null)

    /// `at` is the value's cursor if defaults are added, and otherwise null.
    member this.Value(node: SchemaNode, value: Datum, at: Cursor | null) : unit =
        if writer.BytesPending > 60_000 then
            writer.Flush()
        match value with
        | :? Scalar as one -> scalar one
        | :? ListValue as list -> this.List(node, list.Entries, null)
        | :? AnyValue as any ->
            AnyJsonWriter.write writer node any (fun () ->
                if node.Kind.IsAnydata then
                    annotationsAs "@" any)
        | _ ->
            writer.WriteStartObject()
            annotationsAs "@" value
            let first = streaming.Open(at, value)
            for index in first .. streaming.Members.Count - 1 do
                let one = streaming.Members[index]
                if Lists.exists one.Value then
                    this.Member(one.Node.MemberName, one.Node, one.Value, Streaming.Instances(at, one))
            streaming.Close first
            for name, json in Content.unknownMembers value do
                writer.WritePropertyName name
                raw json
            writer.WriteEndObject()

    member this.Member(name: string, node: SchemaNode, value: Datum) : unit = this.Member(name, node, value, null)

    /// The member, and after it the annotations that cannot go inside it.
    member private this.Member(name: string, node: SchemaNode, value: Datum, instances: NodeSet | null) : unit =
        writer.WritePropertyName name
        match value with
        | :? ListValue as list -> this.List(node, list.Entries, instances)
        | _ -> this.Value(node, value, Streaming.Instance(instances, 0))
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
