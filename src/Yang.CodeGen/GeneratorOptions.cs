namespace Yang.CodeGen;

/// <summary>Options for the names and the extent of generated code.</summary>
/// <param name="Namespace">The namespace of every type.</param>
public sealed record GeneratorOptions(string Namespace)
{
    /// <summary>The prefix of the names of the client, service and other top-level classes, or null for the last part of the namespace.</summary>
    public string? Name { get; init; }

    /// <summary>The paths of the branches to generate, in any notation of <see cref="DataModel.ParsePath"/> and with optional keys, or none for the whole model.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>The limits that the model was loaded with. The generated code uses them when it loads the model again.</summary>
    public Limits Limits { get; init; } = new();
}
