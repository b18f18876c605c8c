namespace Yang.Netconf;

/// <summary>A notification whose event has been converted to a generated record.</summary>
/// <typeparam name="T">The common type of the generated events.</typeparam>
/// <param name="Event">The event, or null if it is invalid or the generated model lacks it, as it lacks <c>replayComplete</c>.</param>
/// <param name="Route">The route to the notification node, with the keys of its ancestors, or null if the model lacks the event.</param>
/// <param name="Message">The notification as it was received.</param>
/// <exception cref="ArgumentNullException"><paramref name="Message"/> is null.</exception>
public sealed record Notification<T>(T? Event, InstanceRoute? Route, Notification Message) where T : class
{
    /// <summary>Gets the notification as it was received.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public Notification Message { get; init => field = NotNull(value); } = NotNull(Message);

    /// <summary>Gets the time at which the event occurred.</summary>
    public DateTimeOffset EventTime => Message.EventTime;
}
