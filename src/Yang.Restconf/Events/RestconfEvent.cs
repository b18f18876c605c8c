using System.Globalization;
using System.Text;

namespace Yang.Restconf;

/// <summary>An event of a stream, read and validated with the device's model.</summary>
public sealed class RestconfEvent
{
    private readonly byte[] data;
    private readonly string? time;

    internal RestconfEvent(byte[] data, DataModel model, Tolerances tolerate)
    {
        XElement? envelope = Untyped.Read(data);
        (this.data, time) = (data, envelope?.ChildText("eventTime"));
        Time = DateTimeOffset.TryParse(time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset parsed) ? parsed : null;
        string? name = envelope?.Elements().FirstOrDefault(one => one.Name.LocalName != "eventTime")?.Name.LocalName;
        try
        {
            InstanceNode root = model.Parse(data, new ParseOptions { Type = DocumentType.Notification, Tolerate = tolerate, Name = "event" });
            ValidationResult result = root.ValidateMessage();
            (Kind, Diagnostics) = NetconfMessage.Body(root) is not null ? (result.IsValid ? DeviceEventKind.Notification : DeviceEventKind.Invalid, result.Diagnostics)
                : name is "replayComplete" or "notificationComplete" ? (DeviceEventKind.SubscriptionState, [])
                : (DeviceEventKind.Unknown, [new(ErrorCodes.UnknownMember, $"the model has no notification at or in '{name}'")]);
            Node = Kind == DeviceEventKind.Notification ? NetconfMessage.Body(root) : null;
        }
        catch (YangException malformed)
        {
            (Kind, Diagnostics) = (DeviceEventKind.Invalid, malformed.Diagnostics);
        }
    }

    /// <summary>Gets the kind of event: a notification, news of the subscription, or one that is unknown or invalid.</summary>
    public DeviceEventKind Kind { get; }

    /// <summary>Gets the time at which the event occurred, or null if the device gave no valid time.</summary>
    public DateTimeOffset? Time { get; }

    /// <summary>Gets the valid notification node. It is null for every other kind of event.</summary>
    public InstanceNode? Node { get; }

    /// <summary>Gets the errors that make the event unknown or invalid, and the warnings about what was tolerated or not checked.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Encodes the event on one line, in the envelope of RFC 8040 section 6.4. Content that JSON cannot carry is left out; see <see cref="InstanceNode.GetLosses"/>.</summary>
    /// <returns>The JSON text, or null unless the event is a valid notification.</returns>
    public string? ToJson()
    {
        using var text = new MemoryStream();
        Node?.Top().WriteLossyTo(text, DataFormat.Json, indented: false);
        return Node is null ? null : Bodies.OfNotification(Encoding.UTF8.GetString(text.ToArray()), time);
    }

    /// <summary>Returns the event as it was received.</summary>
    /// <returns>The text of the event, even if it is malformed.</returns>
    public override string ToString() => Encoding.UTF8.GetString(data);
}
