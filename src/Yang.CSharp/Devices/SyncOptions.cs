namespace Yang.Devices;

/// <summary>Options for <see cref="DeviceSync.SyncAsync"/>.</summary>
public sealed record SyncOptions
{
    /// <summary>Gets the route to the only node to compare and change, or null for the whole configuration.</summary>
    public InstanceRoute? Resource { get; init; }

    /// <summary>Gets whether the difference is only worked out. Nothing is then locked or changed.</summary>
    public bool DryRun { get; init; }

    /// <summary>Gets a callback that sees the difference before anything is sent, or null. It can throw to stop the sync.</summary>
    public Action<InstanceDiff>? OnDifference { get; init; }
}
