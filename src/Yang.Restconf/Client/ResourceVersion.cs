namespace Yang.Restconf;

/// <summary>What identifies one version of a resource's configuration.</summary>
public class ResourceVersion
{
    internal ResourceVersion(Answer answer) => (EntityTag, LastModified) = (answer.Header("ETag"), answer.LastModified);

    /// <summary>Gets the entity-tag as the device sent it, or null if it sent none. Give it to <see cref="EditOptions.IfMatch"/>.</summary>
    public string? EntityTag { get; }

    /// <summary>Gets the time of the last change, or null if the device sent none.</summary>
    public DateTimeOffset? LastModified { get; }
}
