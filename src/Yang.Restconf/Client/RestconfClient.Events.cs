namespace Yang.Restconf;

// Event streams.
public sealed partial class RestconfClient
{
    /// <summary>Subscribes to an event stream (RFC 8040 section 6). An event that is unknown or invalid is reported as such, and the stream goes on.</summary>
    /// <param name="subscription">The stream, filter and times, or null for all events of the stream <c>NETCONF</c> from now on.</param>
    /// <param name="cancellationToken">A token that cancels the subscription, also once it has started.</param>
    /// <returns>
    /// The events, once the device has accepted the subscription. They can be enumerated once, and ending that ends the subscription. If the stream
    /// ends before its stop time, the enumeration throws <see cref="RestconfException"/>.
    /// </returns>
    /// <inheritdoc cref="GetRootAsync" path="/exception"/>
    public async Task<IAsyncEnumerable<RestconfEvent>> WatchEventsAsync(StreamSubscription? subscription = null, CancellationToken cancellationToken = default)
    {
        subscription ??= new();
        DataModel model = await RequireModelAsync(cancellationToken).ConfigureAwait(false);
        XElement[] streams = [.. (await GetOwnTreeAsync("/data/ietf-restconf-monitoring:restconf-state/streams", cancellationToken).ConfigureAwait(false))?.Tree.Named("stream") ?? []];
        string? location = streams.FirstOrDefault(one => one.ChildText("name") == subscription.Stream).Named("access")
            .OrderBy(one => one.ChildText("encoding") != Xmlns.Keyword(options.Format)).FirstOrDefault()?.ChildText("location");
        string offered = streams.Length == 0 ? "it lists none" : $"it lists {string.Join(", ", streams.Select(one => one.ChildText("name")))}";
        Uri url = connection.Resolve(location, Warn) ?? throw new RestconfException(RestconfFault.Unsupported, $"the device has no event stream '{subscription.Stream}' with a location; {offered}");
        string query = Query(subscription.Parameters);
        var request = new Request(HttpMethod.Get, query.Length == 0 ? url : new($"{url.AbsoluteUri}{(url.Query.Length == 0 ? '?' : '&')}{query}"), MediaTypes.EventStream);
        HttpResponseMessage response = await connection.OpenStreamAsync(request, model, cancellationToken).ConfigureAwait(false);
        return new EventStream(response, model, options, connection.Trace).ReadAsync(mayEnd: subscription.StopTime is not null, cancellationToken);
    }
}
