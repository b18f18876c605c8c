namespace Yang;

/// <summary>Options for applying an edit-config or a YANG Patch.</summary>
public sealed record ChangeOptions
{
    /// <summary>Gets whether a change fails if its result is invalid. The default is true; use false to edit a candidate datastore.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>Gets the rights of the user who makes the change, or null to permit every change.</summary>
    public AccessControl? Access { get; init; }

    internal static Core.ChangeOptions ToCore(ChangeOptions? options, CancellationToken cancellationToken) =>
        new(options?.Validate ?? true, (options?.Access?.Inner).ToOption(), cancellationToken);
}
