namespace Yang.Restconf;

/// <summary>The conditions of an edit, and the place of a new entry.</summary>
public sealed record EditOptions
{
    /// <summary>
    /// Gets the <see cref="ResourceVersion.EntityTag"/> that the resource must still have, or null. If it has changed, the edit fails with
    /// <see cref="RestconfFault.Conflict"/>. For a POST, the resource is the parent.
    /// </summary>
    public string? IfMatch { get; init; }

    /// <summary>Gets the time after which the resource must not have changed, or null. It counts whole seconds, so <see cref="IfMatch"/> is safer.</summary>
    public DateTimeOffset? IfUnmodifiedSince { get; init; }

    /// <summary>Gets where a POST or PUT places an entry of a list that is ordered by user. Null adds a new entry last, and leaves an old one where it is.</summary>
    public InsertPosition? Insert { get; init; }

    /// <summary>Gets the path of the entry that <see cref="InsertPosition.Before"/> or <see cref="InsertPosition.After"/> refers to, or null.</summary>
    public string? Point { get; init; }
}
