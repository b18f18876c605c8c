namespace Yang.Netconf;

/// <summary>The checked parameters of a dynamic subscription (RFC 8639 and RFC 8641).</summary>
internal sealed record SubscriptionTerms
{
    private static readonly string[] Modifiable = ["stream-subtree-filter", "stream-xpath-filter", "datastore", "datastore-subtree-filter", "datastore-xpath-filter", "stop-time", "periodic", "on-change"];

    /// <summary>The datastore, or null for the event stream.</summary>
    public Datastore? Datastore { get; private init; }

    public XElement? Filter { get; private init; }

    public DateTimeOffset? StopTime { get; private init; }

    /// <summary>The time between snapshots, or null for updates on change.</summary>
    public TimeSpan? Period { get; private init; }

    public DateTimeOffset? Anchor { get; private init; }

    public TimeSpan Dampening { get; private init; }

    public bool SyncOnStart { get; init; } = true;

    public IReadOnlyList<string> ExcludedChanges { get; private init; } = [];

    /// <summary>Builds an error of RFC 8640 section 7.</summary>
    public static RpcException Error(string tag, string identity, string message) => new(new RpcError(tag, message) { AppTag = identity });

    public static SubscriptionTerms Of(XElement request, NetconfServer server)
    {
        if (request.Child("replay-start-time") is not null)
        {
            throw Error(ErrorTags.OperationNotSupported, "ietf-subscribed-notifications:replay-unsupported", "this server does not support the replay of events");
        }

        if (request.ChildText("encoding")?.Split(':')[^1] is not (null or "encode-xml"))
        {
            throw Error(ErrorTags.InvalidValue, "ietf-subscribed-notifications:encoding-unsupported", "this server encodes only XML");
        }

        request.AllowOnly([.. Modifiable, "stream", "encoding"]);
        if (request.Child("datastore") is not { } named)
        {
            request.Required("stream");
            request.OneOf("stream", "NETCONF");
            return new SubscriptionTerms().With(request, server);
        }

        _ = server.Datastore ?? throw Error(ErrorTags.InvalidValue, "ietf-yang-push:datastore-not-subscribable", "this server has no datastores");
        XElement trigger = request.Child("on-change") ?? request.Required("periodic");
        string[] excluded = [.. trigger.Elements().Where(one => one.Name.LocalName == "excluded-change").Select(one => one.Value.Trim())];
        return excluded.Except(["create", "delete", "insert", "move", "replace"]).FirstOrDefault() is { } unknown
            ? throw Error(ErrorTags.OperationNotSupported, "ietf-yang-push:cant-exclude", $"'{unknown}' is not a kind of change")
            : new SubscriptionTerms { Datastore = named.AsDatastore(), SyncOnStart = trigger.Flag("sync-on-start") ?? true, ExcludedChanges = excluded }.With(request, server);
    }

    /// <summary>Applies a <c>modify-subscription</c>. What it leaves out stays as it is.</summary>
    public SubscriptionTerms Modified(XElement request, NetconfServer server)
    {
        request.AllowOnly([.. Modifiable, "id"]);
        return request.Child("datastore") is { } named && named.AsDatastore() != Datastore
            ? throw RequestChecks.ProtocolError(ErrorTags.InvalidValue, "the datastore of a subscription cannot be changed", ErrorInfo.BadElement("datastore"))
            : With(request, server);
    }

    private static TimeSpan Centiseconds(uint count) => TimeSpan.FromMilliseconds(10L * count);

    private SubscriptionTerms With(XElement request, NetconfServer server)
    {
        string[] foreign = Datastore is null ? ["datastore-subtree-filter", "datastore-xpath-filter", "periodic", "on-change"]
            : ["stream", "stream-subtree-filter", "stream-xpath-filter", request.Child("periodic") is null ? "" : "on-change"];
        request.AllowOnly([.. request.Elements().Select(one => one.Name.LocalName).Except(foreign)]);
        string kind = Datastore is null ? "stream" : "datastore";
        XElement? filter = request.FilterIn($"{kind}-subtree-filter", $"{kind}-xpath-filter");
        if (filter is not null && !server.Model.CreateEmpty(Datastore is null ? DocumentType.Notification : DocumentType.Get).TryFilter(filter, out _, out IReadOnlyList<Diagnostic> errors))
        {
            throw Error(ErrorTags.InvalidValue, "ietf-subscribed-notifications:filter-unsupported", errors[0].Message);
        }

        SubscriptionTerms terms = this with { Filter = filter ?? Filter, StopTime = request.Time("stop-time") ?? StopTime };
        if (terms.StopTime <= server.Clock.GetUtcNow())
        {
            throw RequestChecks.ProtocolError(ErrorTags.InvalidValue, "<stop-time> must be in the future", ErrorInfo.BadElement("stop-time"));
        }

        if (request.Child("periodic") is { } periodic)
        {
            periodic.AllowOnly("period", "anchor-time");
            periodic.Required("period");
            return periodic.Number("period") is > 0 and uint period
                ? terms with { Period = Centiseconds(period), Anchor = periodic.Time("anchor-time") }
                : throw Error(ErrorTags.InvalidValue, "ietf-yang-push:period-unsupported", "the period must be at least 1");
        }

        XElement? onChange = request.Child("on-change");
        onChange?.AllowOnly("dampening-period", "sync-on-start", "excluded-change");
        return onChange is null ? terms : terms with { Period = null, Dampening = Centiseconds(onChange.Number("dampening-period") ?? 0) };
    }
}
