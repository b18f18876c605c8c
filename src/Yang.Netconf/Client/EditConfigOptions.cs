namespace Yang.Netconf;

/// <summary>The parameters of <c>edit-config</c>. Only those that are set are sent.</summary>
public sealed record EditConfigOptions
{
    /// <summary>Gets the operation for nodes without an <c>operation</c> attribute, or null for the server's default, which is <c>merge</c>.</summary>
    public DefaultOperation? DefaultOperation { get; init; }

    /// <summary>Gets whether the server only validates the edit, without applying it.</summary>
    public bool TestOnly { get; init; }

    /// <summary>Gets whether the server rolls back the whole edit if a part of it fails.</summary>
    public bool RollbackOnError { get; init; }

    internal XElement?[] ToXElements() =>
    [
        Xmlns.Optional(Xmlns.Base + "default-operation", DefaultOperation is { } operation ? Xmlns.Keyword(operation) : null),
        Xmlns.Optional(Xmlns.Base + "test-option", TestOnly ? "test-only" : null),
        Xmlns.Optional(Xmlns.Base + "error-option", RollbackOnError ? "rollback-on-error" : null),
    ];
}
