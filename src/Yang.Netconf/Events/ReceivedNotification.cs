namespace Yang.Netconf;

/// <summary>A notification as it arrived. Its faults never end the session.</summary>
/// <param name="Source">The bytes.</param>
/// <param name="Message">The parsed message, or null if it cannot be read.</param>
/// <param name="Faults">Why it cannot be read, or what was mended in it.</param>
internal sealed record ReceivedNotification(IncomingMessage Source, Notification? Message, IReadOnlyList<string> Faults)
{
    public static ReceivedNotification Of(IncomingMessage source)
    {
        try
        {
            var message = new Notification(source.ToXElement(), DateTimeOffset.UtcNow);
            string?[] faults =
            [
                message.TimeFault is { } time ? $"{time}, so the time of arrival stands in for it" : null,
                source.IllegalCharacters is { } characters ? $"a notification has {characters}; U+FFFD stands in for each" : null,
            ];
            return new(source, message, [.. faults.OfType<string>()]);
        }
        catch (NetconfException malformed)
        {
            return new(source, null, [$"a notification cannot be read: {malformed.Message}"]);
        }
    }
}
