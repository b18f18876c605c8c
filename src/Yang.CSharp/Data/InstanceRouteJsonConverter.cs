using System.Text.Json;
using System.Text.Json.Serialization;

namespace Yang;

/// <summary>
/// Lets <see cref="JsonSerializer"/> write a route as a string, and read one. Writing needs no set-up. To read, add a converter that has the model to
/// the serializer's options.
/// </summary>
public sealed class InstanceRouteJsonConverter : JsonConverter<InstanceRoute>
{
    private readonly DataModel? model;

    /// <summary>Creates a converter that can only write.</summary>
    public InstanceRouteJsonConverter()
    {
    }

    /// <summary>Creates a converter that can also read.</summary>
    /// <param name="model">The model of the routes to read.</param>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public InstanceRouteJsonConverter(DataModel model) => this.model = NotNull(model);

    /// <summary>Reads a path from the root, in any notation that <see cref="DataModel.ParsePath"/> accepts.</summary>
    /// <param name="reader">A reader at a string.</param>
    /// <param name="typeToConvert">Not used.</param>
    /// <param name="options">Not used.</param>
    /// <returns>The route.</returns>
    /// <exception cref="NotSupportedException">The converter has no model.</exception>
    /// <exception cref="JsonException">The value is not a path in the model. The inner exception has the diagnostics.</exception>
    public override InstanceRoute Read(ref Utf8JsonReader reader, Type? typeToConvert, JsonSerializerOptions? options)
    {
        if (model is null)
        {
            throw new NotSupportedException("Reading an InstanceRoute needs its model. Add new InstanceRouteJsonConverter(model) to JsonSerializerOptions.Converters.");
        }

        var parsed = Core.RouteModule.parse(model.Inner, reader.GetString() ?? "");
        return parsed.IsOk ? new(model, parsed.ResultValue) : throw new JsonException(string.Join('\n', parsed.Errors()), new YangException(parsed.Errors()));
    }

    /// <summary>Writes a route as diagnostics show it.</summary>
    /// <param name="writer">The writer.</param>
    /// <param name="value">The route.</param>
    /// <param name="options">Not used.</param>
    /// <exception cref="ArgumentNullException"><paramref name="writer"/> or <paramref name="value"/> is null.</exception>
    public override void Write(Utf8JsonWriter writer, InstanceRoute value, JsonSerializerOptions? options) => NotNull(writer).WriteStringValue(NotNull(value).ToString());
}
