namespace Yang.Restconf;

/// <summary>A resource as it was read, with the entity-tag for a safe update.</summary>
public sealed class VersionedNode : ResourceVersion
{
    internal VersionedNode(Answer answer, InstanceNode node) : base(answer) => Node = node;

    /// <summary>Gets the node of the resource, in a document that has its ancestors and their keys. It has not been validated.</summary>
    public InstanceNode Node { get; }
}
