namespace Yang.Netconf;

/// <summary>The parameters of <c>create-subscription</c>, which select the notifications to receive.</summary>
public sealed record Subscription
{
    /// <summary>Gets the name of the event stream, or null for the default stream, <c>NETCONF</c>.</summary>
    public string? Stream { get; init; }

    /// <summary>Gets the filter that selects events, or null for all events.</summary>
    public NetconfFilter? Filter { get; init; }

    /// <summary>Gets the time from which past events are replayed, or null for no replay.</summary>
    public DateTimeOffset? StartTime { get; init; }

    /// <summary>Gets the time at which a subscription with a <see cref="StartTime"/> ends, or null for no end.</summary>
    public DateTimeOffset? StopTime { get; init; }

    internal XElement ToXElement(DataModel? model)
    {
        XElement? filter = Filter?.ToXElement(model);
        filter?.Name = Xmlns.Notification + "filter";
        return new(
            Xmlns.Notification + "create-subscription",
            Xmlns.Optional(Xmlns.Notification + "stream", Stream),
            filter,
            Xmlns.Optional(Xmlns.Notification + "startTime", StartTime),
            Xmlns.Optional(Xmlns.Notification + "stopTime", StopTime));
    }
}
