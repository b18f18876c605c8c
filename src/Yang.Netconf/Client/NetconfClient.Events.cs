using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Yang.Netconf;

// Subscriptions to event streams and datastores.
public sealed partial class NetconfClient
{
    /// <summary>Subscribes to notifications (RFC 5277), without reading their content.</summary>
    /// <param name="subscription">The stream, filter and replay times, or null for all new events of the default stream.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>
    /// The notifications, which end with the session or at the subscription's stop time. The enumeration throws a <see cref="NetconfException"/> if
    /// the session fails or too many notifications are unread. A malformed notification is reported to <see cref="NetconfOptions.OnWarning"/>.
    /// </returns>
    /// <exception cref="InvalidOperationException">The session already has a subscription.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<IAsyncEnumerable<Notification>> SubscribeAsync(Subscription? subscription = null, CancellationToken cancellationToken = default) =>
        MessagesAsync(await OpenStreamAsync(subscription ?? new(), subscription?.Dynamic == true, cancellationToken).ConfigureAwait(false), CancellationToken.None);

    /// <summary>Subscribes to an event stream, and validates each notification. It uses RFC 8639 if asked to, or if the server does not offer RFC 5277.</summary>
    /// <param name="subscription">The stream, filter and replay times, or null for all new events of the default stream.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>
    /// The events, including those that are unknown or invalid. The enumeration throws a <see cref="NetconfException"/> if the session fails, the server
    /// ends the subscription, or too many events are unread. Leaving it deletes a subscription of RFC 8639.
    /// </returns>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>, or the session already has a subscription.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<IAsyncEnumerable<DeviceEvent>> WatchEventsAsync(Subscription? subscription = null, CancellationToken cancellationToken = default)
    {
        bool isDynamic = subscription?.Dynamic == true || !ServerHello.Supports(Capabilities.Notification);
        return EventsAsync(RequiredModel, await OpenStreamAsync(subscription ?? new(), isDynamic, cancellationToken).ConfigureAwait(false), CancellationToken.None);
    }

    /// <summary>Subscribes to a datastore with YANG-Push (RFC 8641), and validates each update.</summary>
    /// <param name="subscription">The datastore, the filter, and when to send updates.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>
    /// The snapshots and changes, including those that are invalid. The enumeration throws a <see cref="NetconfException"/> if the session fails, the
    /// server ends the subscription, or too many events are unread. Leaving it deletes the subscription.
    /// </returns>
    /// <exception cref="ArgumentNullException"><paramref name="subscription"/> is null.</exception>
    /// <exception cref="ArgumentException">A period of the subscription is out of range.</exception>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>, or the session already has a subscription.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<IAsyncEnumerable<DeviceEvent>> WatchDatastoreAsync(PushSubscription subscription, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(subscription);
        return EventsAsync(RequiredModel, await EstablishAsync(subscription.ToXElement(options), subscription.StopTime, cancellationToken).ConfigureAwait(false), CancellationToken.None);
    }

    private Task<IAsyncEnumerable<ReceivedNotification>> OpenStreamAsync(Subscription subscription, bool isDynamic, CancellationToken cancellationToken) => isDynamic
        ? EstablishAsync(subscription.ToEstablish(options), subscription.StopTime, cancellationToken)
        : ListenAsync(async queue =>
        {
            await RequestAsync(subscription.ToCreate(options), cancellationToken).ConfigureAwait(false);
            return queue.Reader.ReadAllAsync(CancellationToken.None);
        });

    private Task<IAsyncEnumerable<ReceivedNotification>> EstablishAsync(XElement request, DateTimeOffset? stopTime, CancellationToken cancellationToken) => ListenAsync(async queue =>
    {
        RpcReply reply = await SendAsync(request, cancellationToken).ConfigureAwait(false);
        string id = reply.Root.ChildText("id") ?? throw MessageReader.BadMessage($"the reply to <establish-subscription> has no <id>: {reply.Summary}");
        return new DynamicSubscription(this, session.Inbox, queue, id, stopTime).ReadAllAsync(CancellationToken.None);
    });

    private async Task<IAsyncEnumerable<ReceivedNotification>> ListenAsync(Func<Channel<ReceivedNotification>, Task<IAsyncEnumerable<ReceivedNotification>>> subscribe)
    {
        Channel<ReceivedNotification> queue = session.Inbox.Open();
        try
        {
            return await subscribe(queue).ConfigureAwait(false);
        }
        catch
        {
            session.Inbox.Close(queue);
            throw;
        }
    }

    private async IAsyncEnumerable<Notification> MessagesAsync(IAsyncEnumerable<ReceivedNotification> all, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        await foreach (ReceivedNotification one in all.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            one.Faults.ToList().ForEach(options.Warn);
            if (one.Message is { } message)
            {
                yield return message;
            }
        }
    }

    private async IAsyncEnumerable<DeviceEvent> EventsAsync(DataModel model, IAsyncEnumerable<ReceivedNotification> all, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        await foreach (ReceivedNotification one in all.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            yield return new EventReader(model, options.Tolerate, one).Read();
        }
    }
}
