using Microsoft.FSharp.Core;

namespace Yang;

/// <summary>Options for generating a sample document. The same model and options always give the same data.</summary>
public sealed record SampleOptions
{
    /// <summary>Gets the seed of all random choices. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// Gets the approximate number of random nodes to add to the mandatory ones. Null gives a readable example instead, with every possible node, one
    /// entry in each list, and simple values.
    /// </summary>
    public int? Size { get; init; }

    /// <summary>Gets the type of the document. The default is <see cref="DocumentType.Data"/>.</summary>
    public DocumentType Type { get; init; } = DocumentType.Data;

    /// <summary>
    /// Gets the subtree, rpc, action, notification or structure to sample, or null for the whole model. Other nodes are added only where validity
    /// requires them.
    /// </summary>
    public SchemaNode? Node { get; init; }

    /// <summary>Gets whether an operation or notification may refer to generated data, which <see cref="SampleReport.Datastore"/> then holds.</summary>
    public bool WithDatastore { get; init; }

    internal Core.SampleOptions ToCore(CancellationToken cancellationToken) => new(
        Seed, Size is { } size ? FSharpOption<int>.Some(size) : null, Type.ToCore(), (Node?.Inner).ToOption(), WithDatastore, cancellationToken);
}
