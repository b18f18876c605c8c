namespace Yang.Simulator;

/// <summary>Answers a GET or HEAD of a datastore or a data resource, from one version of the data. A null datastore is the resource <c>data</c>.</summary>
internal sealed class DataReads(Exchange exchange, SimulatedDevice device, Datastore? datastore, InstanceRoute route)
{
    private readonly InstanceNode stored = device.Datastores[datastore is null or Datastore.Operational ? Datastore.Running : datastore.Value];
    private readonly InstanceNode? state = device.Datastores.State;
    private readonly AccessControl? access = device.Server.AccessOf(exchange.User);
    private readonly ReadQuery query = ReadQuery.Of(exchange);

    private bool HasState => datastore is null or Datastore.Operational && query.Content != ContentType.Config;

    // Operational has the defaults that are in use (RFC 8527 section 3.2.1).
    private bool AddsDefaults => datastore == Datastore.Operational || query.Defaults is WithDefaults.ReportAll or WithDefaults.ReportAllTagged;

    /// <summary>Answers with a part of a document that describes the device itself.</summary>
    public static Task OwnAsync(Exchange exchange, InstanceNode document, string resource)
    {
        var query = ReadQuery.Of(exchange);
        return ReplyAsync(exchange, document.Find(document.Model.ParseResourceId(resource)) is { } node ? query.Select(node) : null);
    }

    public Task AnswerAsync(Catalog catalog)
    {
        DataFormat format = exchange.Format;
        if (route.Target is null && HasState && query.Fields is { } fields && ReadQuery.Alternatives(fields).ToLookup(Catalog.Describes) is var areOwn && areOwn.Contains(true))
        {
            IEnumerable<InstanceNode> parts = areOwn.Select(some => (query with { Fields = string.Join(';', some) }).Select(some.Key ? catalog.DocumentFor(exchange) : Find()!.ReadableBy(access)!)!);
            return exchange.ReplyAsync(Bodies.OfDatastore(parts, format, indented: true));
        }

        // What a user may not read is reported as absent (RFC 8040 section 4.3).
        InstanceNode? node = Find()?.ReadableBy(access) is { } readable ? query.Select(readable) : null;
        if (node is not null)
        {
            var version = new Validators(stored, route, access);
            version.WriteTo(exchange, format);

            // The validators say nothing of the state, nor of the nodes elsewhere on which a default depends.
            if (version.IsUnchangedFor(exchange, format) && !AddsDefaults && !(HasState && state?.Find(route) is { } own && (own.Count > 0 || !own.Schema.IsConfig)))
            {
                exchange.Http.Response.StatusCode = 304;
                return Task.CompletedTask;
            }
        }

        return route.Target is null && HasState && query.Fields is null && catalog.ImplementedPartFor(exchange, node!) is { } described
            ? exchange.ReplyAsync(Bodies.OfDatastore([node!, query.Select(described)!], format, indented: true))
            : ReplyAsync(exchange, node);
    }

    private static Task ReplyAsync(Exchange exchange, InstanceNode? node)
    {
        bool isWholeList = node is { Index: null, Schema.Kind: SchemaNodeKind.List or SchemaNodeKind.LeafList };
        return node is null || (isWholeList && node.Count == 0) ? throw Refusal.NotFound("the resource does not exist")
            : isWholeList && node.Count > 1 && exchange.Format == DataFormat.Xml ? throw Refusal.Invalid("XML cannot carry several entries without their parent; ask for JSON, or for the parent")
            : exchange.ReplyAsync(Bodies.Of(node, exchange.Format, indented: true));
    }

    private InstanceNode? Find()
    {
        bool isTerminal = route.Target?.Kind is SchemaNodeKind.Leaf or SchemaNodeKind.LeafList;

        // A default may depend on state anywhere. Without defaults, only the state of the resource is merged, however much there is elsewhere.
        InstanceNode Whole() => HasState ? device.Datastores.Merged(stored, state) : stored;
        InstanceNode? node = AddsDefaults && !isTerminal ? null : (HasState && state is not null ? stored.WithState(state, route) : stored).Find(route);

        // Below "data", a leaf that is not set is read as its default (RFC 8040 section 3.5.4).
        node ??= AddsDefaults || (isTerminal && datastore is null) ? Whole().FindImplied(route) : null;
        node = query.Defaults == WithDefaults.ReportAllTagged ? node?.TagDefaults() : AddsDefaults ? node?.AddDefaults() : node;
        return query.Defaults == WithDefaults.Trim ? node?.TrimDefaults() : node;
    }
}
