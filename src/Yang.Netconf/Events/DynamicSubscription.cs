using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Yang.Netconf;

/// <summary>A client's side of a subscription of RFC 8639, which lasts as long as it is read.</summary>
internal sealed class DynamicSubscription(NetconfClient client, NotificationInbox inbox, Channel<ReceivedNotification> queue, string id, DateTimeOffset? stopTime)
{
    // A server sends nothing when a dynamic subscription reaches its stop time, so the client waits this much longer for the last events.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);
    private readonly bool isOnlyReplay = stopTime <= DateTimeOffset.UtcNow - Grace;

    public async IAsyncEnumerable<ReceivedNotification> ReadAllAsync([EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var left = new CancellationTokenSource();
        _ = stopTime is null || isOnlyReplay ? null : CloseAtStopTimeAsync(left.Token);
        try
        {
            await foreach (ReceivedNotification one in queue.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
            {
                yield return one;
                if (isOnlyReplay && one.Message?.Content.Name == Xmlns.Subscribed + "replay-completed")
                {
                    break;
                }
            }
        }
        finally
        {
            await left.CancelAsync().ConfigureAwait(false);
            await DeleteAsync().ConfigureAwait(false);
        }
    }

    private async Task CloseAtStopTimeAsync(CancellationToken cancellationToken)
    {
        await Delays.UntilAsync(stopTime!.Value + Grace, TimeProvider.System, cancellationToken).ConfigureAwait(false);
        inbox.Close(queue);
    }

    private async Task DeleteAsync()
    {
        try
        {
            await client.RequestAsync(new(Xmlns.Subscribed + "delete-subscription", new XElement(Xmlns.Subscribed + "id", id)), CancellationToken.None).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is NetconfException or TimeoutException)
        {
            // A subscription that has ended, or whose session has, needs no deleting.
            if (client.IsConnected && failure is not RpcException { Error.Tag: ErrorTags.InvalidValue })
            {
                client.Options.Warn($"the subscription {id} could not be deleted: {failure.Message}");
            }
        }

        inbox.Close(queue);
    }
}
