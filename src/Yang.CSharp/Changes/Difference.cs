namespace Yang;

/// <summary>One difference of a node between two versions of a document.</summary>
public sealed class Difference
{
    private readonly DataModel model;
    private readonly Core.Difference inner;

    internal Difference(DataModel model, Core.Difference inner) => (this.model, this.inner) = (model, inner);

    /// <summary>Gets the kind of difference.</summary>
    public DifferenceKind Kind => (DifferenceKind)inner.Kind.Tag;

    /// <summary>Gets the route to the node.</summary>
    public InstanceRoute Route => new(model, inner.Route);

    /// <summary>Gets the node in the old version, or null if it was created.</summary>
    public InstanceNode? Old => inner.Old.Map(node => new InstanceNode(model, node));

    /// <summary>Gets the node in the new version, or null if it was deleted.</summary>
    public InstanceNode? New => inner.New.Map(node => new InstanceNode(model, node));

    /// <summary>Formats the difference as <see cref="InstanceDiff.ToString"/> does.</summary>
    /// <returns>A sign for the kind (<c>+</c>, <c>-</c>, <c>~</c>, <c>&gt;</c> or <c>@</c>), followed by the path and the values.</returns>
    public override string ToString() => Core.DiffModule.describe(inner);
}
