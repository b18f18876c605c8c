namespace Yang;

/// <summary>One way in which a node differs between two versions.</summary>
public sealed class Difference
{
    private readonly DataModel model;
    private readonly Core.Difference inner;

    internal Difference(DataModel model, Core.Difference inner) => (this.model, this.inner) = (model, inner);

    /// <summary>How it differs.</summary>
    public DifferenceKind Kind => (DifferenceKind)inner.Kind.Tag;

    /// <summary>The route to the node.</summary>
    public InstanceRoute Route => new(model, inner.Route);

    /// <summary>The node in the old version; null if it was created.</summary>
    public InstanceNode? Old => inner.Old.Map(node => new InstanceNode(model, node));

    /// <summary>The node in the new version; null if it was deleted.</summary>
    public InstanceNode? New => inner.New.Map(node => new InstanceNode(model, node));

    /// <summary>The difference as the text of a diff has it.</summary>
    public override string ToString() => Core.DiffModule.describe(inner);
}
