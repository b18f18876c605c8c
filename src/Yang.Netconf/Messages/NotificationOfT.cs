namespace Yang.Netconf;

/// <summary>A notification with its event as a generated record.</summary>
/// <param name="Event">The event; null if the generated model lacks it, as it lacks <c>replayComplete</c>.</param>
/// <param name="Route">Where in the data it arose, with the keys of its ancestors.</param>
/// <param name="Message">The notification as it came.</param>
public sealed record Notification<T>(T? Event, InstanceRoute? Route, Notification Message) where T : class
{
    /// <summary>The message as it came.</summary>
    public Notification Message { get; init => field = NotNull(value); } = NotNull(Message);

    /// <summary>When the event happened.</summary>
    public DateTimeOffset EventTime => Message.EventTime;
}
