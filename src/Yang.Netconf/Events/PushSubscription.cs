namespace Yang.Netconf;

/// <summary>The parameters of a YANG-Push subscription (RFC 8641), which reports the data of a datastore periodically or when it changes.</summary>
public sealed record PushSubscription
{
    /// <summary>Gets the datastore. The default is <see cref="Datastore.Operational"/>.</summary>
    public Datastore Datastore { get; init; } = Datastore.Operational;

    /// <summary>Gets the filter that selects the data, or null for all of it.</summary>
    public NetconfFilter? Filter { get; init; }

    /// <summary>Gets the time between snapshots, or null to be told of changes instead. It is rounded up to hundredths of a second.</summary>
    public TimeSpan? Period { get; init; }

    /// <summary>Gets the least time between two reports of changes. The default is none.</summary>
    public TimeSpan Dampening { get; init; }

    /// <summary>Gets whether the reports of changes start with a snapshot. The default is true.</summary>
    public bool SyncOnStart { get; init; } = true;

    /// <summary>Gets the time at which the subscription ends, or null for no end.</summary>
    public DateTimeOffset? StopTime { get; init; }

    internal XElement ToXElement(NetconfOptions options) => new(
        Xmlns.Subscribed + "establish-subscription",
        Xmlns.DatastoreIdentity(Xmlns.Push + "datastore", Datastore),
        Filter?.ToParameter(Xmlns.Push + "datastore-subtree-filter", Xmlns.Push + "datastore-xpath-filter", options),
        Xmlns.Optional(Xmlns.Subscribed + "stop-time", StopTime),
        Period is { } period
            ? new XElement(Xmlns.Push + "periodic", new XElement(Xmlns.Push + "period", Centiseconds(period)))
            : new XElement(
                Xmlns.Push + "on-change",
                Xmlns.Optional(Xmlns.Push + "dampening-period", Dampening == TimeSpan.Zero ? null : Centiseconds(Dampening)),
                Xmlns.Optional(Xmlns.Push + "sync-on-start", SyncOnStart ? null : false)));

    private static long Centiseconds(TimeSpan time) => Math.Ceiling(time.TotalMilliseconds / 10) is > 0 and <= uint.MaxValue and var count
        ? (long)count
        : throw new ArgumentException($"A period must be positive and at most 497 days, not {time}.");
}
