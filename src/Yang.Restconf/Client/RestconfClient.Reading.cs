namespace Yang.Restconf;

// GET, HEAD and OPTIONS.
public sealed partial class RestconfClient
{
    /// <summary>Reads a resource: its configuration and its state, unless the query says otherwise.</summary>
    /// <param name="path">The path of the resource.</param>
    /// <param name="query">The query parameters, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The node, in a document that has its ancestors and has not been validated; or null if the device does not have it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">The path does not fit the model (<c>invalid-route</c>), or the device's model does not load.</exception>
    /// <exception cref="RestconfException">The device refused the request, or no usable answer arrived.</exception>
    /// <exception cref="TimeoutException">The answer did not arrive within <see cref="RestconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<InstanceNode?> GetAsync(string path, RestconfQuery? query = null, CancellationToken cancellationToken = default) =>
        (await GetVersionedAsync(NotNull(path), query ?? new(), cancellationToken).ConfigureAwait(false))?.Node;

    /// <summary>Reads the configuration of a resource, with the entity-tag that makes an update safe.</summary>
    /// <param name="path">The path of the resource.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The node with its version, or null if the device does not have it.</returns>
    /// <inheritdoc cref="GetAsync(string, RestconfQuery?, CancellationToken)" path="/exception"/>
    public Task<VersionedNode?> GetForUpdateAsync(string path, CancellationToken cancellationToken = default) =>
        GetVersionedAsync(NotNull(path), new() { Content = ContentType.Config }, cancellationToken);

    /// <summary>Finds out whether a resource exists, and which version its configuration has, without reading it.</summary>
    /// <param name="path">The path of the resource.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The version, or null if the device does not have the resource.</returns>
    /// <inheritdoc cref="GetAsync(string, RestconfQuery?, CancellationToken)" path="/exception"/>
    public async Task<ResourceVersion?> HeadAsync(string path, CancellationToken cancellationToken = default) =>
        await ReadAsync(HttpMethod.Head, await RouteOfAsync(NotNull(path), cancellationToken).ConfigureAwait(false), new(), cancellationToken).ConfigureAwait(false) is { } answer ? new(answer) : null;

    /// <summary>Asks which methods a resource allows.</summary>
    /// <param name="path">The path of the resource.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The methods, such as <c>GET</c> and <c>PATCH</c>.</returns>
    /// <inheritdoc cref="GetAsync(string, RestconfQuery?, CancellationToken)" path="/exception"/>
    public async Task<IReadOnlyList<string>> GetAllowedMethodsAsync(string path, CancellationToken cancellationToken = default)
    {
        Uri url = await UrlOfAsync(PathOf(await RouteOfAsync(NotNull(path), cancellationToken).ConfigureAwait(false)), [], cancellationToken).ConfigureAwait(false);
        return [.. (await connection.SendAsync(new(HttpMethod.Options, url, Accepted), cancellationToken).ConfigureAwait(false)).EnsureSuccess(Model).Allowed];
    }

    /// <summary>Sends a GET or HEAD, and returns the answer, or null if the device says that it lacks the resource. A datastore always exists.</summary>
    internal async Task<Answer?> ReadAsync(HttpMethod method, InstanceRoute route, RestconfQuery query, CancellationToken cancellationToken)
    {
        var request = new Request(method, await UrlOfAsync(PathOf(route), query.Parameters, cancellationToken).ConfigureAwait(false), Accepted);
        Answer answer = await connection.SendAsync(request, cancellationToken).ConfigureAwait(false);
        return answer.IsNotFound && route.Target is not null ? null : answer.EnsureSuccess(Model);
    }

    /// <summary>Returns the root of a document that holds the resource in the answer, if there is one.</summary>
    internal InstanceNode DocumentOf(Answer? answer, InstanceRoute route, RestconfQuery query, DataModel model, CancellationToken cancellationToken)
    {
        DocumentType type = query.Content == ContentType.Config ? DocumentType.GetConfig : DocumentType.Get;
        if (answer is { HasBody: true })
        {
            // The answer of a gateway must not pass for a resource with unknown members, or for an empty datastore.
            InstanceNode document = Parse(answer, model, new() { Type = type, Resource = route.Target is null ? null : route.ToResourceId() }, cancellationToken);
            bool isResource = Untyped.FirstName(answer.Body) is not { } name
                || (route.Target is { } target ? name.Split(':')[^1] == target.Name : name == "data" || name.Contains(':') || document.Count > 0);
            return isResource ? document : throw answer.Fault(RestconfFault.BadMessage, $"the answer does not hold the resource, but '{answer.Quoted}'");
        }

        // Devices answer 204 for a resource without content. After 200, an empty body may be one that was lost.
        return answer is { Status: not HttpStatusCode.NoContent } ? throw answer.Fault(RestconfFault.BadMessage, "the answer has no body") : model.CreateEmpty(type);
    }

    private InstanceNode Parse(Answer answer, DataModel model, ParseOptions reading, CancellationToken cancellationToken)
    {
        try
        {
            return model.Parse(answer.Body, reading with { Name = "answer", Tolerate = options.Tolerate }, cancellationToken);
        }
        catch (YangException failure) when (failure.Code is ErrorCodes.MalformedDocument or ErrorCodes.BadEncoding)
        {
            throw answer.Fault(RestconfFault.BadMessage, $"the answer is malformed or cut off: {failure.Diagnostics[0].Message}", failure);
        }
    }

    private async Task<VersionedNode?> GetVersionedAsync(string path, RestconfQuery query, CancellationToken cancellationToken)
    {
        InstanceRoute route = await RouteOfAsync(path, cancellationToken).ConfigureAwait(false);
        if (await ReadAsync(HttpMethod.Get, route, query, cancellationToken).ConfigureAwait(false) is not { } answer)
        {
            return null;
        }

        InstanceNode document = DocumentOf(answer, route, query, Model!, cancellationToken);
        return NodeIn(document, route, answer) is { } node ? new(answer, node) : null;
    }

    /// <summary>Finds the resource in its document. An answer that holds something else must not pass for an absent resource.</summary>
    private static InstanceNode? NodeIn(InstanceNode document, InstanceRoute route, Answer answer) => document.Find(route)
        ?? (document.Validate(ValidationScope.Syntax).Errors is [var first, ..] ? throw answer.Fault(RestconfFault.BadMessage, $"the answer does not hold the resource: {first.Message}") : null);
}
