namespace Yang.Netconf;

/// <summary>The parameters of a subscription to an event stream, which select the notifications to receive.</summary>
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

    /// <summary>Gets whether to subscribe with <c>establish-subscription</c> (RFC 8639) instead of <c>create-subscription</c> (RFC 5277).</summary>
    public bool Dynamic { get; init; }

    internal XElement ToCreate(NetconfOptions options) => new(
        Xmlns.Notification + "create-subscription",
        Xmlns.Optional(Xmlns.Notification + "stream", Stream),
        Filter?.ToXElement(Xmlns.Notification + "filter", options),
        Xmlns.Optional(Xmlns.Notification + "startTime", StartTime),
        Xmlns.Optional(Xmlns.Notification + "stopTime", StopTime));

    internal XElement ToEstablish(NetconfOptions options) => new(
        Xmlns.Subscribed + "establish-subscription",
        Filter?.ToParameter(Xmlns.Subscribed + "stream-subtree-filter", Xmlns.Subscribed + "stream-xpath-filter", options),
        new XElement(Xmlns.Subscribed + "stream", Stream ?? "NETCONF"),
        Xmlns.Optional(Xmlns.Subscribed + "replay-start-time", StartTime),
        Xmlns.Optional(Xmlns.Subscribed + "stop-time", StopTime));
}
