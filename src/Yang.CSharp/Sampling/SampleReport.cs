namespace Yang;

/// <summary>A generated valid document, with warnings about what had to be left out.</summary>
public sealed class SampleReport
{
    internal SampleReport(DataModel model, Core.SampleReport inner)
    {
        Instance = new(model, inner.Instance);
        Datastore = inner.Datastore.Map(root => new InstanceNode(model, root));
        Warnings = Diagnostic.All(inner.Warnings);
    }

    /// <summary>Gets the root of the document.</summary>
    public InstanceNode Instance { get; }

    /// <summary>Gets the data that an operation or notification refers to, if <see cref="SampleOptions.WithDatastore"/> was set, and otherwise null.</summary>
    public InstanceNode? Datastore { get; }

    /// <summary>Gets warnings about top-level nodes that could not be generated, and about leaves whose identities are in no implemented module.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }
}
