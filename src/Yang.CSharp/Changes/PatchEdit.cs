namespace Yang;

/// <summary>One edit of a YANG Patch, as it was written.</summary>
public sealed class PatchEdit
{
    private readonly Core.PatchEdit inner;

    internal PatchEdit(Core.PatchEdit inner) => this.inner = inner;

    /// <summary>Gets the <c>edit-id</c>.</summary>
    public string Id => inner.Id;

    /// <summary>Gets the operation that the edit performs.</summary>
    public PatchOperation Operation => (PatchOperation)inner.Operation.Tag;

    /// <summary>Gets the resource identifier of the target node, relative to the resource that the patch is applied to.</summary>
    public string Target => inner.Target;

    /// <summary>Gets the position for an insert or move (<c>first</c>, <c>last</c>, <c>before</c> or <c>after</c>), or null if the edit has none.</summary>
    public string? Where => inner.Where.OrNull();

    /// <summary>Gets the resource identifier of the entry that the target goes before or after, or null if the edit has none.</summary>
    public string? Point => inner.Point.OrNull();

    /// <summary>Gets the content of <c>value</c> in the encoding of the patch, or null if the edit has none.</summary>
    public string? Value => inner.Value.OrNull();

    /// <summary>Describes the edit as error messages do.</summary>
    /// <returns>A text with the id, the operation and the target.</returns>
    public override string ToString() => inner.ToString();
}
