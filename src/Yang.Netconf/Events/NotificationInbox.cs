using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Yang.Netconf;

/// <summary>Queues the notifications of a session's one subscription until they are read.</summary>
internal sealed class NotificationInbox(NetconfOptions options)
{
    private readonly Lock gate = new();
    private Channel<ReceivedNotification>? current;

    /// <summary>Starts to queue notifications, which may arrive before the reply that accepts the subscription.</summary>
    public Channel<ReceivedNotification> Open()
    {
        lock (gate)
        {
            return current is null
                ? current = Channel.CreateBounded<ReceivedNotification>(options.MaxUnreadNotifications)
                : throw new InvalidOperationException("The session already has a subscription.");
        }
    }

    public void Close(Channel<ReceivedNotification> queue, Exception? reason = null)
    {
        lock (gate)
        {
            current = current == queue ? null : current;
            queue.Writer.TryComplete(reason);
        }
    }

    /// <summary>Ends the subscription because the session has ended.</summary>
    public void End(Exception? reason) => Volatile.Read(ref current)?.Writer.TryComplete(reason);

    public void Add(IncomingMessage message)
    {
        if (Volatile.Read(ref current) is not { } queue)
        {
            options.Logger?.LogDebug("Dropped a notification, because the session has no subscription");
            return;
        }

        var received = ReceivedNotification.Of(message);
        XElement? content = received.Message?.Content;
        if (!queue.Writer.TryWrite(received))
        {
            Close(queue, new NetconfException(NetconfFault.TooBig, $"more than {options.MaxUnreadNotifications} notifications were unread"));
        }
        else if (content?.Name == Xmlns.Subscribed + "subscription-terminated")
        {
            Close(queue, new NetconfException(NetconfFault.Refused, $"the server ended the subscription: {content.ChildText("reason") ?? "it gave no reason"}"));
        }
        else if (content?.Name.LocalName == "notificationComplete" || content?.Name == Xmlns.Subscribed + "subscription-completed")
        {
            Close(queue);
        }
    }
}
