using System.Threading.Channels;
using Grpc.Core;
using Yang.Gnmi.Wire;
using Notification = Yang.Gnmi.Wire.Notification;
using Subscription = Yang.Gnmi.Wire.Subscription;

namespace Yang.Simulator;

/// <summary>One call of Subscribe (section 3.5). A slow subscriber gets fewer and larger changes, and holds up nobody else.</summary>
internal sealed class GnmiSubscriber(SimulatedDevice device, string user, IAsyncStreamReader<SubscribeRequest> requests, IServerStreamWriter<SubscribeResponse> responses)
{
    // Clients accept messages of 4 MB unless they are told otherwise.
    private const int MaxBytesOfNotification = 1 << 20;
    private const int MaxWaitingVersions = 256;
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(100);

    private SubscriptionList list = new();

    private TimeProvider Clock => device.Options.TimeProvider;

    public async Task RunAsync(CancellationToken ended)
    {
        list = await NextRequestAsync(ended).ConfigureAwait(false) is { Subscribe.Subscription.Count: > 0 } first ? first.Subscribe
            : throw GnmiFront.Refusal(StatusCode.InvalidArgument, "the first request must be a subscription to at least one path");
        GnmiFront.RequirePlain(0, list.UseModels.Count, list.Encoding);
        Feed[] feeds = [.. list.Subscription.Select(FeedOf)];
        if (list.Mode == ListMode.Stream)
        {
            using var over = CancellationTokenSource.CreateLinkedTokenSource(ended);
            Task streaming = StreamAsync(feeds, over.Token);
            Task ending = await Task.WhenAny(streaming, RefuseMoreAsync(over.Token)).ConfigureAwait(false);
            await over.CancelAsync().ConfigureAwait(false);
            await streaming.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await ending.ConfigureAwait(false);
            return;
        }

        for (bool sendsValues = !list.UpdatesOnly; ; sendsValues = true)
        {
            await StartAsync(feeds, ViewOf((device.Running, device.Datastores.State)), sendsValues, ended).ConfigureAwait(false);
            if (list.Mode == ListMode.Once || await NextRequestAsync(ended).ConfigureAwait(false) is not { } next)
            {
                return;
            }

            _ = next.Poll ?? throw GnmiFront.Refusal(StatusCode.InvalidArgument, "a subscription cannot be changed; this call takes only polls");
        }
    }

    private static TimeSpan IntervalOf(ulong nanoseconds, string name) => TimeSpan.FromTicks((long)(nanoseconds / TimeSpan.NanosecondsPerTick)) is var interval && interval >= ShortestInterval ? interval
        : throw GnmiFront.Refusal(StatusCode.InvalidArgument, $"the {name} must be at least {ShortestInterval.TotalMilliseconds} ms, in nanoseconds");

    private Feed FeedOf(Subscription terms)
    {
        bool isStream = list.Mode == ListMode.Stream;
        string? problem = !Enum.IsDefined(list.Mode) || !Enum.IsDefined(terms.Mode) ? "there is no such mode"
            : isStream && terms is { Mode: StreamMode.TargetDefined, SampleInterval: > 0 } ? "a sample_interval needs the mode SAMPLE" : null;
        return new(
            problem is null ? GnmiFront.PathOf(device.Model, list.Prefix, terms.Path).CheckedFor(device.Model) : throw GnmiFront.Refusal(StatusCode.InvalidArgument, problem),
            !isStream || terms.Mode != StreamMode.Sample ? null : terms.SampleInterval == 0 ? ShortestInterval : IntervalOf(terms.SampleInterval, "sample_interval"),
            !isStream || terms.HeartbeatInterval == 0 ? null : IntervalOf(terms.HeartbeatInterval, "heartbeat_interval"),
            terms.SuppressRedundant);
    }

    private GnmiView ViewOf((InstanceNode Running, InstanceNode? State) version) => new(device, version.Running, version.State, user, ContentType.All);

    private async Task<SubscribeRequest?> NextRequestAsync(CancellationToken ended)
    {
        SubscribeRequest? request = await requests.MoveNext(ended).ConfigureAwait(false) ? requests.Current : null;
        GnmiFront.RequirePlain(request?.Extension.Count ?? 0);
        return request;
    }

    /// <summary>A client may close its own half and go on listening.</summary>
    private async Task RefuseMoreAsync(CancellationToken ended) => await (await NextRequestAsync(ended).ConfigureAwait(false) is null ? Task.Delay(Timeout.Infinite, ended)
        : throw GnmiFront.Refusal(StatusCode.InvalidArgument, "a streaming subscription takes no further request")).ConfigureAwait(false);

    private async Task StartAsync(Feed[] feeds, GnmiView view, bool sendsValues, CancellationToken ended)
    {
        foreach (Feed feed in feeds)
        {
            IEnumerable<InstanceNode> all = feed.Advance(view, wantsAll: true).Written;
            await SendAsync([(feed.Path, [], sendsValues ? all : [])], ended).ConfigureAwait(false);
        }

        await responses.WriteAsync(new() { SyncResponse = true }, ended).ConfigureAwait(false);
    }

    private async Task StreamAsync(Feed[] feeds, CancellationToken ended)
    {
        // Each version is compared with the last one that was sent, so one that is dropped hides only values that were changed again.
        Channel<(InstanceNode, InstanceNode?)> versions = Channel.CreateBounded<(InstanceNode, InstanceNode?)>(new BoundedChannelOptions(MaxWaitingVersions) { FullMode = BoundedChannelFullMode.DropNewest });
        using CancellationTokenRegistration watching = ended.Register(device.Datastores.Watch(Datastore.Running, _ => versions.Writer.TryWrite((device.Running, device.Datastores.State))));
        (InstanceNode, InstanceNode?) known = await versions.Reader.ReadAsync(ended).ConfigureAwait(false);
        DateTimeOffset start = Clock.GetUtcNow();
        await StartAsync(feeds, ViewOf(known), !list.UpdatesOnly, ended).ConfigureAwait(false);
        for (DateTimeOffset then = start; ;)
        {
            DateTimeOffset due = feeds.Min(feed => feed.NextDue(start, then));
            using (var waiting = CancellationTokenSource.CreateLinkedTokenSource(ended))
            {
                await Task.WhenAny(versions.Reader.WaitToReadAsync(waiting.Token).AsTask(), Delays.UntilAsync(due, Clock, waiting.Token)).ConfigureAwait(false);
                await waiting.CancelAsync().ConfigureAwait(false);
            }

            ended.ThrowIfCancellationRequested();
            bool isChanged = versions.Reader.TryRead(out (InstanceNode, InstanceNode?) next) && !next.Equals(known);
            (known, DateTimeOffset now) = (isChanged ? next : known, Clock.GetUtcNow());
            GnmiView view = ViewOf(known);
            await SendAsync([.. feeds.Select(feed => (feed.Path, Changes: feed.AdvanceIfDue(view, isChanged, start, then, now))).Select(one => (one.Path, one.Changes.Deleted, one.Changes.Written))], ended).ConfigureAwait(false);
            then = now;
        }
    }

    /// <summary>Sends one notification, or several if it would be too large. All deletions come first.</summary>
    private async Task SendAsync(IReadOnlyList<(Core.GnmiPath Path, IEnumerable<InstanceNode> Deleted, IEnumerable<InstanceNode> Written)> changes, CancellationToken ended)
    {
        var blank = new Notification { Timestamp = Clock.GetUtcNow().ToNanoseconds(), Prefix = GnmiFront.EchoOf(list.Prefix) };
        (Notification message, int size) = (blank.Clone(), 0);
        IEnumerable<Google.Protobuf.IMessage> deletes = changes.SelectMany(some => some.Deleted.Select(node => node.Route.ToGnmiPath(some.Path.Origin).ToWire()));
        foreach (Google.Protobuf.IMessage part in deletes.Concat(changes.SelectMany(some => some.Written.SelectMany(GnmiData.GnmiLeaves).Select(leaf => GnmiView.UpdateOf(leaf, some.Path, list.Encoding)))))
        {
            if (size > MaxBytesOfNotification)
            {
                await responses.WriteAsync(new() { Update = message }, ended).ConfigureAwait(false);
                (message, size) = (blank.Clone(), 0);
            }

            size += 1 + part.CalculateSize();
            message.Delete.Add(part is WirePath path ? [path] : []);
            message.Update.Add(part is Update update ? [update] : []);
        }

        await (size == 0 ? Task.CompletedTask : responses.WriteAsync(new() { Update = message }, ended)).ConfigureAwait(false);
    }
}
