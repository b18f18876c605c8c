namespace Yang.Restconf;

/// <summary>Which events of which stream to receive (RFC 8040 section 6.3).</summary>
public sealed record StreamSubscription
{
    /// <summary>Gets the name of the stream. The default is <c>NETCONF</c>.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Stream { get; init => field = NotNull(value); } = "NETCONF";

    /// <summary>Gets an XPath expression that an event must satisfy, with module names as prefixes, or null for all events.</summary>
    public string? Filter { get; init; }

    /// <summary>Gets the time from which the device is to replay past events, or null for none.</summary>
    public DateTimeOffset? StartTime { get; init; }

    /// <summary>Gets the time at which the stream ends, or null. It needs a <see cref="StartTime"/>.</summary>
    public DateTimeOffset? StopTime { get; init; }

    internal (string Name, string? Value)[] Parameters => [("filter", Filter), ("start-time", Text(StartTime)), ("stop-time", Text(StopTime))];

    private static string? Text(DateTimeOffset? time) => time is { } given ? System.Xml.XmlConvert.ToString(given) : null;
}
