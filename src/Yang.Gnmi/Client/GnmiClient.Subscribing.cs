using System.Runtime.CompilerServices;
using Grpc.Core;
using Yang.Gnmi.Wire;

namespace Yang.Gnmi;

// Subscribe.
public sealed partial class GnmiClient
{
    /// <summary>Subscribes, and gives each notification as it arrives. The subscription lasts from the start of an enumeration to its end.</summary>
    /// <param name="subscription">The paths and the mode.</param>
    /// <param name="cancellationToken">A token that ends the subscription.</param>
    /// <returns>
    /// The notifications, and the marks that all present values have been sent. Only the mode <see cref="GnmiMode.Once"/> ends by itself. If the target
    /// refuses the subscription or the stream is dropped, the enumeration throws <see cref="GnmiException"/>.
    /// </returns>
    /// <exception cref="ArgumentNullException"><paramref name="subscription"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The client has no model.</exception>
    /// <exception cref="YangException">A path does not fit the model.</exception>
    public IAsyncEnumerable<GnmiNotification> SubscribeAsync(GnmiSubscription subscription, CancellationToken cancellationToken = default)
    {
        (SubscriptionList list, InstanceNode empty) = (ListOf(NotNull(subscription)), EmptyDocument(RequiredModel, ContentType.All));
        return ReceiveAsync(list, subscription.Interval, cancellationToken).Select(one => new GnmiNotification(one is null ? null : new(one, warnings.Warn), empty, options.Tolerate));
    }

    /// <summary>Subscribes, and gives successive versions of one document that holds all that the target has sent. Versions share what has not changed.</summary>
    /// <remarks>The first version comes when all present values have arrived, and then one for each notification. A poll starts again from nothing.</remarks>
    /// <param name="subscription">The paths and the mode.</param>
    /// <param name="cancellationToken">A token that ends the subscription.</param>
    /// <returns>The root of each version. It has not been validated. The enumeration ends and fails like that of <see cref="SubscribeAsync"/>.</returns>
    /// <inheritdoc cref="SubscribeAsync" path="/exception"/>
    public IAsyncEnumerable<InstanceNode> WatchAsync(GnmiSubscription subscription, CancellationToken cancellationToken = default) =>
        FoldAsync(ListOf(NotNull(subscription)), subscription.Interval, EmptyDocument(RequiredModel, ContentType.All), cancellationToken);

    private SubscriptionList ListOf(GnmiSubscription terms) => new()
    {
        Prefix = Prefix,
        Mode = terms.Mode switch { GnmiMode.Once => ListMode.Once, GnmiMode.Poll => ListMode.Poll, _ => ListMode.Stream },
        Encoding = options.WireEncoding,
        UpdatesOnly = terms.UpdatesOnly,
        Subscription =
        {
            terms.Paths.Select(path => new Subscription
            {
                Path = PathOf(path),
                Mode = terms.Mode switch { GnmiMode.OnChange => StreamMode.OnChange, GnmiMode.Sample => StreamMode.Sample, _ => StreamMode.TargetDefined },
                SampleInterval = terms.Mode == GnmiMode.Sample ? terms.Interval.ToNanoseconds() : 0,
                SuppressRedundant = terms.SuppressRedundant,
                HeartbeatInterval = terms.Heartbeat.ToNanoseconds(),
            }),
        },
    };

    private async IAsyncEnumerable<InstanceNode> FoldAsync(SubscriptionList list, TimeSpan? pause, InstanceNode empty, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        (InstanceNode document, bool isWhole) = (empty, false);
        IAsyncEnumerable<Notification?> received = ReceiveAsync(list, pause, cancellationToken);

        // A poll is sent only when the caller asks for it.
        await foreach (Notification? one in (list.Mode == ListMode.Poll ? received : ReadAhead.Of(received, cancellationToken)).ConfigureAwait(false))
        {
            document = one is null ? document : new ReceivedChanges(one, warnings.Warn).ApplyTo(document);
            if (one is null ? !isWhole : isWhole)
            {
                yield return document;
                (document, isWhole) = list.Mode == ListMode.Poll ? (empty, false) : (document, true);
            }
        }
    }

    /// <summary>Gives each notification, and null for each sync_response. The next poll is sent when the caller asks for more after one.</summary>
    private async IAsyncEnumerable<Notification?> ReceiveAsync(SubscriptionList list, TimeSpan? pause, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using AsyncDuplexStreamingCall<SubscribeRequest, SubscribeResponse> call = connection.Service.Subscribe(connection.OptionsFor(true, cancellationToken));

        // A stream may be quiet for as long as nothing changes.
        TimeSpan patience = list.Mode == ListMode.Stream ? Timeout.InfiniteTimeSpan : options.Timeout;
        for (SubscribeRequest? request = new() { Subscribe = list }; ;)
        {
            bool hasMore;
            try
            {
                // If the write fails, the read says why.
                await (request is null ? Task.CompletedTask : WriteAsync(call, request)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                (request, hasMore) = (null, await call.ResponseStream.MoveNext(CancellationToken.None).WaitAsync(patience, CancellationToken.None).ConfigureAwait(false));
            }
            catch (TimeoutException silence)
            {
                throw connection.TimedOut(silence);
            }
            catch (RpcException failure)
            {
                throw connection.Explain(failure, cancellationToken);
            }

            SubscribeResponse response = hasMore ? connection.Trace.Received(call.ResponseStream.Current) : throw new GnmiException(GnmiFault.Disconnected, "the target has ended the subscription");
            _ = response.Error is { } error ? throw GnmiConnection.Refusal(error.Code == 0 ? StatusCode.Unknown : (StatusCode)error.Code, error.Message) : 0;
            if (response.Update is not null || response.SyncResponse)
            {
                yield return response.Update;
            }

            if (response.SyncResponse && list.Mode == ListMode.Once)
            {
                yield break;
            }

            if (response.SyncResponse && list.Mode == ListMode.Poll)
            {
                await Task.Delay(pause ?? TimeSpan.Zero, cancellationToken).ConfigureAwait(false);
                request = new() { Poll = new() };
            }
        }
    }

    private async Task WriteAsync(AsyncDuplexStreamingCall<SubscribeRequest, SubscribeResponse> call, SubscribeRequest request) =>
        await call.RequestStream.WriteAsync(connection.Trace.Sent(request)).ConfigureAwait(false);
}
