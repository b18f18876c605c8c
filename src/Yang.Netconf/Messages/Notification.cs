using System.Globalization;

namespace Yang.Netconf;

/// <summary>An event that a server reports (RFC 5277).</summary>
public sealed class Notification : NetconfMessage
{
    /// <summary>A notification of the event in the element.</summary>
    public Notification(DateTimeOffset eventTime, XElement content) : this(new XElement(
        Xmlns.Notification + "notification", new XElement(Xmlns.Notification + "eventTime", eventTime), NotNull(content).Detached()))
    {
    }

    /// <summary>A notification of the event in a document of type <see cref="DocumentType.Notification"/>.</summary>
    public Notification(DateTimeOffset eventTime, InstanceNode content)
        : this(eventTime, Body(NotNull(content), SchemaNodeKind.Notification).Top().ToXElement().Elements().First())
    {
    }

    internal Notification(XElement root) : base(root)
    {
        XElement time = root.Child("eventTime") ?? throw MessageReader.Bad("a notification lacks its eventTime");

        // DateTimeOffset has no leap second.
        string text = time.Value.Trim().Replace(":59:60", ":59:59", StringComparison.Ordinal);
        EventTime = DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset parsed)
            ? parsed
            : throw MessageReader.Bad($"the eventTime '{text}' is not a date and time");
        Content = root.Elements().FirstOrDefault(one => one != time) ?? throw MessageReader.Bad("a notification holds no event");
    }

    /// <summary>When the event happened.</summary>
    public DateTimeOffset EventTime { get; }

    /// <summary>The event's element, or that of its top-level ancestor.</summary>
    public XElement Content { get; }

    /// <summary>The notification as a document of the model. It is not validated yet.</summary>
    public InstanceNode ToInstance(DataModel model) => NotNull(model).FromXml(Content, DocumentType.Notification);

    /// <summary>Validates the notification; <paramref name="datastore"/> is the data that it may refer to.</summary>
    public ValidationResult Validate(DataModel model, InstanceNode? datastore = null) => ToInstance(model).Validate(datastore: datastore);
}
