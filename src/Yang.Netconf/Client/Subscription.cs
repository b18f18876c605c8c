namespace Yang.Netconf;

/// <summary>Which notifications to get: the parameters of <c>create-subscription</c>.</summary>
public sealed record Subscription
{
    /// <summary>The stream of events; by default <c>NETCONF</c>.</summary>
    public string? Stream { get; init; }

    /// <summary>Only the events that it selects.</summary>
    public NetconfFilter? Filter { get; init; }

    /// <summary>Replay the events since then.</summary>
    public DateTimeOffset? StartTime { get; init; }

    /// <summary>End a replay then.</summary>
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
