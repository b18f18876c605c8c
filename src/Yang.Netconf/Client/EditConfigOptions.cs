namespace Yang.Netconf;

/// <summary>The parameters of <c>edit-config</c>. Only those that are set are sent.</summary>
public sealed record EditConfigOptions
{
    /// <summary>What is done to nodes that name no operation.</summary>
    public DefaultOperation? DefaultOperation { get; init; }

    /// <summary>Whether the server only tests the edit.</summary>
    public bool TestOnly { get; init; }

    /// <summary>Whether the server undoes the whole edit if a part fails.</summary>
    public bool RollbackOnError { get; init; }

    internal XElement?[] ToXElements() =>
    [
        Xmlns.Optional(Xmlns.Base + "default-operation", DefaultOperation is { } operation ? Xmlns.Word(operation) : null),
        Xmlns.Optional(Xmlns.Base + "test-option", TestOnly ? "test-only" : null),
        Xmlns.Optional(Xmlns.Base + "error-option", RollbackOnError ? "rollback-on-error" : null),
    ];
}
