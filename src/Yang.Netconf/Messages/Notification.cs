using System.Globalization;

namespace Yang.Netconf;

/// <summary>An event that a server reports (RFC 5277).</summary>
public sealed class Notification : NetconfMessage
{
    /// <summary>Creates a notification from XML.</summary>
    /// <param name="eventTime">The time at which the event occurred.</param>
    /// <param name="content">The element of the event or, for a nested notification, of its top-level ancestor. It is copied.</param>
    /// <exception cref="ArgumentNullException"><paramref name="content"/> is null.</exception>
    public Notification(DateTimeOffset eventTime, XElement content) : this(new XElement(
        Xmlns.Notification + "notification", new XElement(Xmlns.Notification + "eventTime", eventTime), NotNull(content).CopyWithPrefixes()))
    {
    }

    /// <summary>Creates a notification from a document, without validating it.</summary>
    /// <param name="eventTime">The time at which the event occurred.</param>
    /// <param name="content">The root or the notification node of a document of type <see cref="DocumentType.Notification"/>.</param>
    /// <exception cref="ArgumentNullException"><paramref name="content"/> is null.</exception>
    /// <exception cref="ArgumentException">The document contains no notification.</exception>
    /// <exception cref="YangException">XML cannot represent part of the content (<c>not-encodable</c>).</exception>
    public Notification(DateTimeOffset eventTime, InstanceNode content)
        : this(eventTime, Body(NotNull(content), SchemaNodeKind.Notification).Top().ToXElement().Elements().First())
    {
    }

    /// <summary>Reads a notification. A missing or bad time is refused, unless <paramref name="arrival"/> can stand in for it.</summary>
    internal Notification(XElement root, DateTimeOffset? arrival = null) : base(root)
    {
        XElement? time = root.Child("eventTime");

        // DateTimeOffset has no leap second.
        string? text = time?.Value.Trim().Replace(":59:60", ":59:59", StringComparison.Ordinal);
        bool isTime = DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset parsed);
        TimeFault = isTime ? null : time is null ? "a notification lacks its eventTime" : $"the eventTime '{text}' is not a date and time";
        EventTime = isTime ? parsed : arrival ?? throw MessageReader.BadMessage(TimeFault!);
        Content = root.Elements().FirstOrDefault(one => one != time) ?? throw MessageReader.BadMessage("a notification holds no event");
    }

    /// <summary>Gets the time at which the event occurred or, if a server sent no valid time, at which it arrived.</summary>
    public DateTimeOffset EventTime { get; }

    /// <summary>Gets the element of the event or, for a nested notification, of its top-level ancestor.</summary>
    public XElement Content { get; }

    /// <summary>Why <see cref="EventTime"/> is only the time of arrival, or null.</summary>
    internal string? TimeFault { get; }

    /// <summary>Reads the event as YANG data.</summary>
    /// <param name="model">The model that defines the notification.</param>
    /// <returns>The root of a document of type <see cref="DocumentType.Notification"/>, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    /// <exception cref="YangException">The XML exceeds a limit of the model (<c>limit-exceeded</c>).</exception>
    public InstanceNode ToInstance(DataModel model) => NotNull(model).FromXml(Content, DocumentType.Notification);

    /// <summary>Validates the event against a model.</summary>
    /// <param name="model">The model that defines the notification.</param>
    /// <param name="datastore">The data that leafrefs and XPath expressions may refer to. Null stands for an empty datastore.</param>
    /// <returns>All errors and warnings. Invalid data does not throw.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="datastore"/> belongs to a model with different modules.</exception>
    /// <exception cref="YangException">The XML exceeds a limit of the model (<c>limit-exceeded</c>).</exception>
    public ValidationResult Validate(DataModel model, InstanceNode? datastore = null) => ToInstance(model).Validate(datastore: datastore);
}
