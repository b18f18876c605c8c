using Microsoft.FSharp.Core;

namespace Yang;

/// <summary>What sample to make. The same model and options give the same data.</summary>
public sealed record SampleOptions
{
    /// <summary>The seed of all random choices.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// About how many nodes to add to those that must be there. Without it, the sample is one to read: it has every
    /// node that can be had, one entry for each list, and plain values.
    /// </summary>
    public int? Size { get; init; }

    /// <summary>What the document is; by default configuration and state.</summary>
    public DocumentType Type { get; init; } = DocumentType.Data;

    /// <summary>The subtree, rpc, action, notification or structure to sample. All else is there only if it is needed.</summary>
    public SchemaNode? Node { get; init; }

    /// <summary>Whether an operation or notification comes with a datastore that it may refer to: <see cref="SampleReport.Datastore"/>.</summary>
    public bool WithDatastore { get; init; }

    internal Core.SampleOptions ToCore(CancellationToken cancellationToken) => new(
        Seed, Size is { } size ? FSharpOption<int>.Some(size) : null, Type.ToCore(), (Node?.Inner).ToOption(), WithDatastore, cancellationToken);
}
