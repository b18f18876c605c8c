namespace Yang;

/// <summary>How a change is applied.</summary>
public sealed record ChangeOptions
{
    /// <summary>Whether an invalid result fails the change, as it does by default. A candidate datastore is edited without.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>The rights of the user who makes the change; by default, anyone may.</summary>
    public AccessControl? Access { get; init; }

    internal static Core.ChangeOptions ToCore(ChangeOptions? options, CancellationToken cancellationToken) =>
        new(options?.Validate ?? true, (options?.Access?.Inner).ToOption(), cancellationToken);
}
