namespace Yang.Netconf;

/// <summary>A notification that has been read and validated with the device's model.</summary>
public sealed class DeviceEvent
{
    private readonly ReceivedNotification received;

    internal DeviceEvent(ReceivedNotification received, DeviceEventKind kind, IReadOnlyList<Diagnostic> diagnostics, IReadOnlyList<DatastoreEdit>? edits = null) =>
        (this.received, Kind, Diagnostics, Edits) = (received, kind, diagnostics, edits ?? []);

    /// <summary>Gets the kind of event, which says whether <see cref="Node"/> or <see cref="Edits"/> has its content.</summary>
    public DeviceEventKind Kind { get; }

    /// <summary>Gets the time at which the event occurred, or null if the device gave no valid time.</summary>
    public DateTimeOffset? Time => Message is { TimeFault: null } message ? message.EventTime : null;

    /// <summary>Gets the valid notification node, or the root of the valid data of a snapshot. It is null for every other kind.</summary>
    public InstanceNode? Node { get; internal init; }

    /// <summary>Gets the edits of a change, in order. The list is empty for every other kind.</summary>
    public IReadOnlyList<DatastoreEdit> Edits { get; }

    /// <summary>Gets the errors that make the event unknown or invalid, and the warnings about what was mended, tolerated or not checked.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Gets the notification as it was received, or null if it is malformed.</summary>
    public Notification? Message => received.Message;

    /// <summary>Encodes the event on one line, in the envelope of RFC 8040 section 6.4. Content that JSON cannot carry is left out; see <see cref="InstanceNode.GetLosses"/>.</summary>
    /// <returns>The JSON text, or null unless the event is a notification, a snapshot or a change.</returns>
    public string? ToJson() => Kind is DeviceEventKind.Notification or DeviceEventKind.Snapshot or DeviceEventKind.Change ? EventJson.Of(this) : null;

    /// <summary>Returns the event as it was received.</summary>
    /// <returns>The text of the message, even if it is malformed.</returns>
    public override string ToString() => received.Source.ToString();
}
