using System.Collections.Concurrent;

namespace Yang.Netconf;

/// <summary>The subscriptions of one session: one of RFC 5277, or any number of RFC 8639. Each starts when the reply that accepts it is sent.</summary>
internal sealed class SessionSubscriptions(NetconfServer server, ServerSession session)
{
    private const int MaxSubscriptions = 64;

    // The subscription of RFC 5277 has no id, and is kept under 0.
    private readonly ConcurrentDictionary<uint, Entry> entries = [];

    /// <summary>The filter, or null, of each started subscription to the event stream.</summary>
    public IEnumerable<XElement?> StreamFilters => entries.Values.Where(one => one is { IsStarted: true, IsStream: true }).Select(one => one.Filter);

    public void Create(XElement request)
    {
        request.AllowOnly("stream", "filter", "startTime", "stopTime");
        request.OneOf("stream", "NETCONF");
        if (request.Child("stopTime") is not null)
        {
            request.Required("startTime");
        }

        if (!entries.IsEmpty || request.Child("startTime") is not null)
        {
            throw entries.IsEmpty ? RequestChecks.ProtocolError(ErrorTags.OperationFailed, "this server does not support the replay of events")
                : entries.ContainsKey(0) ? RequestChecks.ProtocolError(ErrorTags.OperationFailed, "the session already has a subscription")
                : MixedKinds();
        }

        // Applying the filter to an empty document rejects an invalid one now, instead of at the first event.
        XElement? filter = request.Child("filter");
        _ = filter is null ? null : server.Model.CreateEmpty(DocumentType.Notification).Filter(filter);
        Entry entry = entries[0] = new(null, filter);
        session.WithReply = () => entry.IsStarted = true;
    }

    /// <summary>Performs an operation of RFC 8639 or RFC 8641, and returns the content of its reply.</summary>
    public XElement[] Apply(XElement request)
    {
        if (request.Name.LocalName == "establish-subscription")
        {
            var terms = SubscriptionTerms.Of(request, server);
            uint created = entries.ContainsKey(0) ? throw MixedKinds()
                : entries.Count >= MaxSubscriptions ? throw SubscriptionTerms.Error(ErrorTags.ResourceDenied, "ietf-subscribed-notifications:insufficient-resources", $"a session may have {MaxSubscriptions} subscriptions")
                : server.NextSubscriptionId();
            Start(created, terms, terms.SyncOnStart);
            return [new(Xmlns.Subscribed + "id", created)];
        }

        request.Required("id");
        uint id = request.Number("id")!.Value;
        SubscriptionTerms? own = entries.GetValueOrDefault(id)?.Terms;
        switch (request.Name.LocalName)
        {
            case "modify-subscription" when own is not null:
                Start(id, own.Modified(request, server), own.SyncOnStart);
                break;
            case "resync-subscription":
                Start(id, own is { Datastore: not null, Period: null } ? own : throw SubscriptionTerms.Error(ErrorTags.InvalidValue, "ietf-yang-push:no-such-subscription-resync", "the session has no such on-change subscription"), true);
                break;
            case "delete-subscription" when own is not null:
                Stop(id);
                break;
            case "kill-subscription" when id > 0 && server.Sessions.Values.Any(other => other.Subscriptions.Terminate(id)):
                break;
            default:
                throw SubscriptionTerms.Error(ErrorTags.InvalidValue, "ietf-subscribed-notifications:no-such-subscription", $"there is no subscription {id} for this session to change");
        }

        return [];
    }

    public void StopAll() => entries.Keys.ToList().ForEach(id => Stop(id));

    private static RpcException MixedKinds() => RequestChecks.Unsupported("subscriptions of RFC 5277 and RFC 8639 in one session");

    private void Start(uint id, SubscriptionTerms terms, bool startsWithSnapshot)
    {
        Stop(id);
        Entry entry = entries[id] = new(terms, terms.Filter);
        DatastorePush? push = terms.Datastore is null ? null : new(server, session, id, terms with { SyncOnStart = startsWithSnapshot }, entry.Stopped.Token);
        session.WithReply = () =>
        {
            entry.IsStarted = true;
            _ = push is null ? null : Task.Run(() => PushAsync(id, push, entry.Stopped.Token));
            _ = terms.StopTime is { } time ? StopAtAsync(id, time, entry.Stopped.Token) : null;
        };
    }

    private async Task PushAsync(uint id, DatastorePush push, CancellationToken stopped)
    {
        try
        {
            await push.RunAsync().ConfigureAwait(false);
        }
        catch (Exception fault) when (!stopped.IsCancellationRequested)
        {
            Terminate(id);
            server.ReportFault(fault);
        }
    }

    private async Task StopAtAsync(uint id, DateTimeOffset time, CancellationToken stopped)
    {
        await Delays.UntilAsync(time, server.Clock, stopped).ConfigureAwait(false);
        Stop(id);
    }

    private bool Stop(uint id)
    {
        entries.TryRemove(id, out Entry? entry);
        entry?.Stopped.Cancel();
        return entry is not null;
    }

    /// <summary>Stops a subscription that its owner did not ask to end, and tells the owner.</summary>
    private bool Terminate(uint id)
    {
        XElement reason = new(Xmlns.Subscribed + "reason", new XAttribute(XNamespace.Xmlns + "sn", Xmlns.Subscribed), "sn:no-such-subscription");
        XElement news = new(Xmlns.Subscribed + "subscription-terminated", new XElement(Xmlns.Subscribed + "id", id), reason);
        bool existed = Stop(id);
        _ = existed ? session.PublishAsync(new(server.Clock.GetUtcNow(), news), CancellationToken.None) : null;
        return existed;
    }

    private sealed class Entry(SubscriptionTerms? terms, XElement? filter)
    {
        public SubscriptionTerms? Terms => terms;

        public XElement? Filter => filter;

        public bool IsStream => terms?.Datastore is null;

        public bool IsStarted { get; set; }

        public CancellationTokenSource Stopped { get; } = new();
    }
}
