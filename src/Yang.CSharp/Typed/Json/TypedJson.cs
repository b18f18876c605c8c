using System.Text.Json;

namespace Yang.Typed;

/// <summary>Configures <see cref="JsonSerializer"/> for generated types. They need no configuration to be read with the model that they were generated from.</summary>
public static class TypedJson
{
    /// <summary>Makes generated types use a larger model than their own, so that its further identities are valid.</summary>
    /// <param name="options">Options that have not been used yet.</param>
    /// <param name="model">A model that extends the generated one, such as that of a device.</param>
    /// <returns><paramref name="options"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="options"/> or <paramref name="model"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The options have been used, and so are read-only.</exception>
    public static JsonSerializerOptions UseModelForRecords(this JsonSerializerOptions options, DataModel model)
    {
        var carrier = new GeneratedJsonModel(NotNull(model));
        NotNull(options).Converters.Insert(0, carrier);
        return options;
    }
}
