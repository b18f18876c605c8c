using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Yang.Typed;

/// <summary>Converts a <see cref="YangList{T}"/> to and from a JSON array. The list names this converter, so it needs no registration.</summary>
public sealed class YangListJsonConverter : JsonConverterFactory
{
    /// <summary>Lets a list make the converter for its own item type, which native code could not do by reflection.</summary>
    internal interface IList
    {
        JsonConverter CreateConverter();
    }

    /// <summary>Tests whether a type is a <see cref="YangList{T}"/>.</summary>
    /// <param name="typeToConvert">The type to test.</param>
    /// <returns>True if this converter handles the type.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="typeToConvert"/> is null.</exception>
    public override bool CanConvert(Type typeToConvert) => NotNull(typeToConvert).IsAssignableTo(typeof(IList));

    /// <summary>Creates the converter for one type of list.</summary>
    /// <param name="typeToConvert">The type of the list.</param>
    /// <param name="options">The options, which convert the items.</param>
    /// <returns>The converter, or null if the type is not a <see cref="YangList{T}"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="typeToConvert"/> or <paramref name="options"/> is null.</exception>
    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "No constructor runs, and the list is only asked for its converter.")]
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return CanConvert(typeToConvert) ? ((IList)RuntimeHelpers.GetUninitializedObject(typeToConvert)).CreateConverter() : null;
    }

    internal sealed class Of<T> : JsonConverter<YangList<T>>
    {
        private JsonSerializerOptions? withReflection;

        public override YangList<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartArray)
            {
                throw new JsonException($"Expected an array of {typeof(T).Name}, but found {reader.TokenType}.");
            }

            List<T> items = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                items.Add(JsonSerializer.Deserialize(ref reader, ItemInfo(options))!);
            }

            return [.. items];
        }

        public override void Write(Utf8JsonWriter writer, YangList<T> value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (T item in value)
            {
                JsonSerializer.Serialize(writer, item, ItemInfo(options));
            }

            writer.WriteEndArray();
        }

        [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Reflection is used only where the application allows it.")]
        [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Reflection is used only where the application allows it.")]
        private JsonTypeInfo<T> ItemInfo(JsonSerializerOptions options)
        {
            // The source generator does not look inside a type that has a converter, so a context may lack the item type.
            if (JsonSerializer.IsReflectionEnabledByDefault && !options.TryGetTypeInfo(typeof(T), out _))
            {
                options = withReflection ??= new(options) { TypeInfoResolver = JsonTypeInfoResolver.Combine(options.TypeInfoResolver, new DefaultJsonTypeInfoResolver()) };
                options.MakeReadOnly();
            }

            return (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
        }
    }
}
