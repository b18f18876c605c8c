namespace Yang.Core

open System
open System.Text.Json
open System.Text.Json.Serialization

[<Sealed>]
type private Converter<'T>(write: JsonSerializerOptions -> Utf8JsonWriter -> 'T -> unit, read: JsonElement -> 'T) =
    inherit JsonConverter<'T>()
    override _.Write(writer: Utf8JsonWriter, value: 'T, options: JsonSerializerOptions) : unit =
        write options writer value

    override _.Read(reader: byref<Utf8JsonReader>, _: Type, _: JsonSerializerOptions) : 'T =
        let element = JsonElement.ParseValue &reader
        try
            read element
        with :? DiagnosticException as failure ->
            raise (JsonException(failure.Message, failure))

/// Lets `JsonSerializer` write instances, routes, diagnostics, reports and diffs, and read the first two.
[<RequireQualifiedAccess>]
module JsonConverters =
    let private writeInstance (writer: Utf8JsonWriter) (focus: Instance) : unit =
        JsonText.raw writer (Document.print DataFormat.Json false focus)

    /// Writes an object whose property names follow the options' naming policy.
    let private writeObject
        (options: JsonSerializerOptions)
        (writer: Utf8JsonWriter)
        (properties: (string * (unit -> unit)) list)
        : unit =
        JsonText.object writer (fun () ->
            for name, write in properties do
                writer.WritePropertyName(
                    match options.PropertyNamingPolicy with
                    | null -> name
                    | policy -> policy.ConvertName name
                )
                write ())

    let private writeArray (writer: Utf8JsonWriter) (write: 'T -> unit) (items: 'T list) : unit =
        writer.WriteStartArray()
        List.iter write items
        writer.WriteEndArray()

    let private writeDiagnostic (options: JsonSerializerOptions) (writer: Utf8JsonWriter) (one: Diagnostic) : unit =
        let texts =
            [
                "Code", Some one.Code
                "Message", Some one.Message
                "Severity", Some(if one.IsError then "Error" else "Warning")
                "Position", one.Position |> Option.map string
                "Path", one.Path
                "ErrorTag", one.ErrorTag
                "AppTag", one.AppTag
                "Hint", one.Hint
            ]
        writeObject
            options
            writer
            [ for name, text in texts -> name, fun () -> writer.WriteStringValue(Option.toObj text) ]

    let private writeReport (options: JsonSerializerOptions) (writer: Utf8JsonWriter) (report: Report) : unit =
        writeObject
            options
            writer
            [
                "IsValid", (fun () -> writer.WriteBooleanValue report.IsValid)
                "Diagnostics", (fun () -> writeArray writer (writeDiagnostic options writer) report.Diagnostics)
                "IgnoredCount", (fun () -> writer.WriteNumberValue report.IgnoredCount)
            ]

    let private kindName (kind: DifferenceKind) : string =
        match kind with
        | DifferenceKind.Created -> "Created"
        | DifferenceKind.Deleted -> "Deleted"
        | DifferenceKind.Changed -> "Changed"
        | DifferenceKind.Moved -> "Moved"
        | DifferenceKind.Annotated -> "Annotated"

    let private writeDifference (options: JsonSerializerOptions) (writer: Utf8JsonWriter) (one: Difference) : unit =
        let version (node: Instance option) () =
            if node.IsSome then writeInstance writer node.Value else writer.WriteNullValue()
        writeObject
            options
            writer
            [
                "Kind", (fun () -> writer.WriteStringValue(kindName one.Kind))
                "Route", (fun () -> writer.WriteStringValue(one.Route.ToString()))
                "Old", version one.Old
                "New", version one.New
            ]

    let private writeDiff (options: JsonSerializerOptions) (writer: Utf8JsonWriter) (diff: Diff) : unit =
        writeObject
            options
            writer
            [
                "IsEmpty", (fun () -> writer.WriteBooleanValue diff.IsEmpty)
                "Differences", (fun () -> writeArray writer (writeDifference options writer) diff.Differences)
            ]

    let private writeOnly (write: JsonSerializerOptions -> Utf8JsonWriter -> 'T -> unit) : JsonConverter =
        Converter<'T>(write, fun _ -> raise (NotSupportedException $"A {typeof<'T>.Name} cannot be read from JSON."))

    /// Adds the converters to the options, and gives the options. An instance is written as `Document.toJson` writes it,
    /// and is read as a document of the model with these settings. A route is written as its instance identifier.
    let add (model: Model) (settings: ReadSettings) (options: JsonSerializerOptions) : JsonSerializerOptions =
        let readInstance (json: JsonElement) =
            if json.ValueKind <> JsonValueKind.Object then
                raise (JsonException "A YANG document must be a JSON object.")
            // The options may allow comments and trailing commas, which the model's reader does not.
            let isLenient = options.AllowTrailingCommas || options.ReadCommentHandling <> JsonCommentHandling.Disallow
            let text = if isLenient then JsonText.text false json.WriteTo else json.GetRawText()
            Diagnostic.orFail (Document.load model settings (DocumentSource.Text text))
        let readRoute (json: JsonElement) = Diagnostic.orFail (Route.parse model (string (json.GetString())))
        options.Converters.Add(Converter<Instance>((fun _ -> writeInstance), readInstance))
        options.Converters.Add(
            Converter<Route>((fun _ writer route -> writer.WriteStringValue(string route)), readRoute)
        )
        options.Converters.Add(writeOnly writeDiagnostic)
        options.Converters.Add(writeOnly writeReport)
        options.Converters.Add(writeOnly writeDifference)
        options.Converters.Add(writeOnly writeDiff)
        options
