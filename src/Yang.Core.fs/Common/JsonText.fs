/// Helpers for JSON text, so that all of the core uses the same layout and escaping.
module internal Yang.Core.JsonText

open System.IO
open System.Text
open System.Text.Json

/// A nesting limit that is never reached, for JSON whose depth has already been checked.
[<Literal>]
let AnyDepth: int = 100_000

/// Leaves characters beyond the basic plane as they are. .NET would escape them as surrogate pairs, which libyang
/// refuses.
[<Sealed>]
type private Escaping() =
    inherit Encodings.Web.JavaScriptEncoder()
    let relaxed = Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping
    override _.MaxOutputCharactersPerInputCharacter: int = relaxed.MaxOutputCharactersPerInputCharacter
    override _.WillEncode(code: int) : bool = code < 0x10000 && relaxed.WillEncode code
    override _.FindFirstCharacterToEncode(text: nativeptr<char>, length: int) : int =
        relaxed.FindFirstCharacterToEncode(text, length)
    override _.FindFirstCharacterToEncodeUtf8(text: System.ReadOnlySpan<byte>) : int =
        relaxed.FindFirstCharacterToEncodeUtf8 text
    override _.TryEncodeUnicodeScalar(code: int, buffer: nativeptr<char>, length: int, written: byref<int>) : bool =
        relaxed.TryEncodeUnicodeScalar(code, buffer, length, &written)

let private escaping: Encodings.Web.JavaScriptEncoder = Escaping()

let write (indented: bool) (output: Stream) (content: Utf8JsonWriter -> unit) : unit =
    let options =
        JsonWriterOptions(
            Indented = indented,
            NewLine = "\n",
            MaxDepth = AnyDepth,
            SkipValidation = true,
            Encoder = escaping
        )
    use writer = new Utf8JsonWriter(output, options)
    content writer

let text (indented: bool) (content: Utf8JsonWriter -> unit) : string =
    use output = new MemoryStream()
    write indented output content
    Encoding.UTF8.GetString(output.GetBuffer(), 0, int output.Length)

/// Decodes a JSON value that is to be stored as text. Its escapes are checked now, so that a bad one fails in the
/// reader and not in a later writer.
let checkedText (raw: System.ReadOnlySpan<byte>) : string =
    if System.MemoryExtensions.Contains(raw, '\\'B) then
        let mutable tokens = Utf8JsonReader(raw, JsonReaderOptions(MaxDepth = AnyDepth))
        while tokens.Read() do
            if tokens.ValueIsEscaped then
                tokens.GetString() |> ignore
    Encoding.UTF8.GetString raw

let parse (json: string) : JsonDocument = JsonDocument.Parse(json, JsonDocumentOptions(MaxDepth = AnyDepth))

let object (writer: Utf8JsonWriter) (content: unit -> unit) : unit =
    writer.WriteStartObject()
    content ()
    writer.WriteEndObject()

let objectNamed (writer: Utf8JsonWriter) (name: string) (content: unit -> unit) : unit =
    writer.WritePropertyName name
    object writer content

let arrayNamed (writer: Utf8JsonWriter) (name: string) (item: 'T -> unit) (items: 'T seq) : unit =
    writer.WriteStartArray name
    Seq.iter item items
    writer.WriteEndArray()

/// JSON in a form for comparing: without white space, with uniform escapes, and with members sorted by name.
let normalized (json: string) : string =
    let rec write (writer: Utf8JsonWriter) (element: JsonElement) =
        match element.ValueKind with
        | JsonValueKind.Object ->
            object writer (fun () ->
                for one in element.EnumerateObject() |> Seq.sortBy _.Name do
                    writer.WritePropertyName one.Name
                    write writer one.Value)
        | JsonValueKind.Array ->
            writer.WriteStartArray()
            Seq.iter (write writer) (element.EnumerateArray())
            writer.WriteEndArray()
        | _ -> element.WriteTo writer
    try
        use document = parse json
        text false (fun writer -> write writer document.RootElement)
    with
    | :? JsonException
    | :? System.InvalidOperationException -> json

/// Writes JSON that was kept as text, in the writer's own layout.
let raw (writer: Utf8JsonWriter) (json: string) : unit =
    use document = parse json
    try
        document.WriteTo writer
    with :? System.InvalidOperationException ->
        Problem.refuse (
            Problem.error ErrorCodes.MalformedDocument "a \\u escape is an unpaired surrogate, which is not a character"
        )
