using System.Text.Json;
using System.Text.Json.Serialization;

namespace Yang.Typed;

/// <summary>Converts a generated record to and from the RFC 7951 object of its members. Generated code names this converter, so it needs no registration.</summary>
/// <typeparam name="T">The generated record.</typeparam>
public sealed class RecordJsonConverter<T> : JsonConverter<T> where T : class, IYangRecord<T>
{
    /// <summary>Reads a value.</summary>
    /// <param name="reader">The reader, at the start of the value.</param>
    /// <param name="typeToConvert">The type <typeparamref name="T"/>.</param>
    /// <param name="options">The options, which may give a model with <see cref="TypedJson.UseModelForRecords"/>.</param>
    /// <returns>The value that was read.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="typeToConvert"/> or <paramref name="options"/> is null.</exception>
    /// <exception cref="JsonException">The JSON is invalid, or has content that the record cannot hold. The inner <see cref="YangException"/> has the diagnostics.</exception>
    /// <exception cref="InvalidOperationException"><typeparamref name="T"/> does not name its model.</exception>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        ArgumentNullException.ThrowIfNull(options);
        return GeneratedJson.Read(ref reader, options, Codec.Record<T>().Read);
    }

    /// <summary>Writes a value, without validating it.</summary>
    /// <param name="writer">The writer.</param>
    /// <param name="value">The value to write.</param>
    /// <param name="options">The options. Their naming policy and number handling do not apply.</param>
    /// <exception cref="ArgumentNullException"><paramref name="writer"/>, <paramref name="value"/> or <paramref name="options"/> is null.</exception>
    /// <exception cref="JsonException">The value has content that JSON cannot carry.</exception>
    /// <exception cref="InvalidOperationException"><typeparamref name="T"/> does not name its model.</exception>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(options);
        GeneratedJson.Write(writer, typeof(T), Codec.Record<T>().Write(value), options);
    }
}
