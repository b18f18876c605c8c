namespace Yang.CodeGen;

/// <summary>What the generated code is called.</summary>
/// <param name="Namespace">The namespace of every type.</param>
public sealed record GeneratorOptions(string Namespace)
{
    /// <summary>What the names of the client, the service and their like start with; by default the namespace's last part.</summary>
    public string? Name { get; init; }

    /// <summary>The limits that the model was loaded with, and is to be loaded with again.</summary>
    public Limits Limits { get; init; } = new();
}
