using System.Text.Json;
using System.Text.Json.Serialization;

namespace Yang.Typed;

/// <summary>Converts a generated identity to and from the string <c>module:name</c>. Generated code names this converter, so it needs no registration.</summary>
/// <typeparam name="T">The generated interface or class.</typeparam>
public sealed class IdentityJsonConverter<T> : JsonConverter<T> where T : class, IYangIdentity
{
    /// <summary>Reads a value.</summary>
    /// <param name="reader">The reader, at the start of the value.</param>
    /// <param name="typeToConvert">The type <typeparamref name="T"/>.</param>
    /// <param name="options">The options, which may give a model with <see cref="TypedJson.UseModelForRecords"/>.</param>
    /// <returns>The value that was read.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="typeToConvert"/> or <paramref name="options"/> is null.</exception>
    /// <exception cref="JsonException">The JSON is not the name of an identity of the type <typeparamref name="T"/>.</exception>
    /// <exception cref="InvalidOperationException"><typeparamref name="T"/> does not name its model.</exception>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);
        ArgumentNullException.ThrowIfNull(options);
        string text = reader.TokenType == JsonTokenType.String ? reader.GetString()! : throw new JsonException($"Expected an identity as a string, but found {reader.TokenType}.");
        return (text.Split(':') is [var module, var name] ? GeneratedValues.IdentityNamed(new(module, name), GeneratedJson.ModelOf(typeof(T), options), typeof(T)) as T : null)
            ?? throw new JsonException($"'{text}' is not the module:name of an identity of the type {typeof(T).Name}.");
    }

    /// <summary>Writes a value, without validating it.</summary>
    /// <param name="writer">The writer.</param>
    /// <param name="value">The value to write.</param>
    /// <param name="options">The options. Their naming policy and number handling do not apply.</param>
    /// <exception cref="ArgumentNullException"><paramref name="writer"/>, <paramref name="value"/> or <paramref name="options"/> is null.</exception>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(options);
        writer.WriteStringValue(value.QualifiedName.ToString());
    }
}
