namespace Yang.Netconf;

/// <summary>One change that an on-change subscription reports (RFC 8641 section 3.5.2).</summary>
public sealed class DatastoreEdit
{
    internal DatastoreEdit(string id, PatchOperation operation, InstanceRoute target) => (Id, Operation, Target) = (id, operation, target);

    /// <summary>Gets what happened to the node.</summary>
    public PatchOperation Operation { get; }

    /// <summary>Gets the route to the node.</summary>
    public InstanceRoute Target { get; }

    /// <summary>Gets the validated node with its new content, inside its ancestors, or null if it was deleted or only moved.</summary>
    public InstanceNode? Value { get; internal init; }

    /// <summary>Gets the new place of an inserted or moved entry, which is <c>first</c>, <c>last</c>, <c>before</c> or <c>after</c>, or null.</summary>
    public string? Where { get; internal init; }

    /// <summary>Gets the route to the entry that <see cref="Where"/> refers to, or null.</summary>
    public InstanceRoute? Point { get; internal init; }

    internal string Id { get; }
}
