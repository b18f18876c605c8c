namespace Yang.Netconf;

/// <summary>The parameters of a confirmed commit, or of the commit that confirms one (RFC 6241 section 8.4).</summary>
public sealed record CommitOptions
{
    /// <summary>Gets the time after which the server rolls the commit back unless another follows, or null to commit for good. It is rounded up to whole seconds.</summary>
    public TimeSpan? ConfirmWithin { get; init; }

    /// <summary>Gets a word that lets a confirmed commit outlive its session, and lets any session confirm or cancel it; or null.</summary>
    public string? Persist { get; init; }

    /// <summary>Gets the <see cref="Persist"/> of the earlier commit that this one confirms or extends, or null.</summary>
    public string? PersistId { get; init; }
}
