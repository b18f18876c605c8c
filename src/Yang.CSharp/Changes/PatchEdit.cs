namespace Yang;

/// <summary>One edit of a YANG Patch, as it was written.</summary>
public sealed class PatchEdit
{
    private readonly Core.PatchEdit inner;

    internal PatchEdit(Core.PatchEdit inner) => this.inner = inner;

    /// <summary>The <c>edit-id</c>.</summary>
    public string Id => inner.Id;

    /// <summary>What it does.</summary>
    public PatchOperation Operation => (PatchOperation)inner.Operation.Tag;

    /// <summary>The resource identifier of its node, from the resource that the patch is applied to.</summary>
    public string Target => inner.Target;

    /// <summary>For an insert or a move: <c>first</c>, <c>last</c>, <c>before</c> or <c>after</c>.</summary>
    public string? Where => inner.Where.OrNull();

    /// <summary>The resource identifier of the entry that it goes before or after.</summary>
    public string? Point => inner.Point.OrNull();

    /// <summary>The content of <c>value</c>, in the patch's encoding.</summary>
    public string? Value => inner.Value.OrNull();

    /// <summary>The id, operation and target.</summary>
    public override string ToString() => inner.ToString();
}
