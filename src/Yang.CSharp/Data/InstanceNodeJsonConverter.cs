using System.Text.Json;
using System.Text.Json.Serialization;

namespace Yang;

/// <summary>
/// Lets <see cref="JsonSerializer"/> write a node as <see cref="InstanceNode.ToJson"/> does, and read a document. Writing needs no set-up. To read, add a
/// converter that has the model to the serializer's options.
/// </summary>
public sealed class InstanceNodeJsonConverter : JsonConverter<InstanceNode>
{
    private readonly DataModel? model;
    private readonly ParseOptions? parseOptions;

    /// <summary>Creates a converter that can only write.</summary>
    public InstanceNodeJsonConverter()
    {
    }

    /// <summary>Creates a converter that can also read.</summary>
    /// <param name="model">The model of the documents to read.</param>
    /// <param name="options">The document type and other settings. To read what a node below the root wrote, set <see cref="ParseOptions.Resource"/>.</param>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public InstanceNodeJsonConverter(DataModel model, ParseOptions? options = null) => (this.model, parseOptions) = (NotNull(model), options);

    /// <summary>Reads a document. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="reader">A reader at the start of an object.</param>
    /// <param name="typeToConvert">Not used.</param>
    /// <param name="options">Not used.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="NotSupportedException">The converter has no model.</exception>
    /// <exception cref="JsonException">The value is not an object, or cannot be read as a document. The inner exception has the diagnostics.</exception>
    public override InstanceNode Read(ref Utf8JsonReader reader, Type? typeToConvert, JsonSerializerOptions? options)
    {
        if (model is null)
        {
            throw new NotSupportedException("Reading an InstanceNode needs its model. Add new InstanceNodeJsonConverter(model) to JsonSerializerOptions.Converters.");
        }

        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException("A YANG document must be a JSON object.");
        }

        bool isLenient = reader.CurrentState.Options is { AllowTrailingCommas: true } or { CommentHandling: not JsonCommentHandling.Disallow };
        string text = isLenient ? Typed.GeneratedJson.Normalize(ref reader) : JsonElement.ParseValue(ref reader).GetRawText();
        return model.TryParse(text, out InstanceNode? root, out IReadOnlyList<Diagnostic> errors, parseOptions)
            ? root
            : throw new JsonException(string.Join('\n', errors), new YangException(errors));
    }

    /// <summary>Writes a node as RFC 7951 JSON.</summary>
    /// <param name="writer">The writer, whose indentation and escaping apply.</param>
    /// <param name="value">The root, or any other node, which is wrapped in an object with its name.</param>
    /// <param name="options">Not used.</param>
    /// <exception cref="ArgumentNullException"><paramref name="writer"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="YangException">JSON cannot represent part of the content (<c>not-encodable</c>).</exception>
    public override void Write(Utf8JsonWriter writer, InstanceNode value, JsonSerializerOptions? options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        using JsonDocument json = JsonDocument.Parse(NotNull(value).ToUtf8(indented: false), Values.AnyDepth);
        json.WriteTo(writer);
    }
}
