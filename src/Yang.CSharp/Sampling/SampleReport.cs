namespace Yang;

/// <summary>A valid document, with what was left out of it.</summary>
public sealed class SampleReport
{
    internal SampleReport(DataModel model, Core.SampleReport inner)
    {
        Instance = new(model, inner.Instance);
        Datastore = inner.Datastore.Map(root => new InstanceNode(model, root));
        Warnings = Diagnostic.All(inner.Warnings);
    }

    /// <summary>The root of the document.</summary>
    public InstanceNode Instance { get; }

    /// <summary>The data that an operation or notification is valid against, if that was asked for.</summary>
    public InstanceNode? Datastore { get; }

    /// <summary>Top-level nodes that could not be filled, and leaves whose identities are in no implemented module.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }
}
