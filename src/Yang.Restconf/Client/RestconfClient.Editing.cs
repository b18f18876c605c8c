using System.Globalization;
using System.Text;

namespace Yang.Restconf;

// POST, PUT, PATCH and DELETE.
public sealed partial class RestconfClient
{
    /// <summary>Creates or replaces the resource at a node's own place with that node. Its parent must exist on the device.</summary>
    /// <param name="node">The new configuration: a container, leaf or entry, or a root for the whole datastore.</param>
    /// <param name="edit">The conditions of the edit and the place of an entry, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <returns>The new version of the resource, as far as the device tells it.</returns>
    /// <exception cref="ArgumentNullException">An argument that may not be null is null.</exception>
    /// <exception cref="YangException">The edit is invalid, and nothing was sent. The exception holds the validation errors.</exception>
    /// <exception cref="RestconfException">The device refused the request, or could not be reached. Nothing has changed.</exception>
    /// <exception cref="OutcomeUnknownException">The request was sent, but no answer says whether it took effect.</exception>
    /// <exception cref="TimeoutException">A read that had to come first was not answered in time. Nothing has changed.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<ResourceVersion> PutAsync(InstanceNode node, EditOptions? edit = null, CancellationToken cancellationToken = default) =>
        new(await EditAsync(HttpMethod.Put, NotNull(node).Route, BodyOf(node, isWhole: true), edit, cancellationToken).ConfigureAwait(false));

    /// <summary>Creates a node in its parent, and fails if it exists.</summary>
    /// <param name="node">The new container, leaf or entry.</param>
    /// <param name="edit">The conditions on the parent and the place of an entry, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <returns>The version of the new resource, as far as the device tells it.</returns>
    /// <inheritdoc cref="PutAsync" path="/exception"/>
    public async Task<ResourceVersion> PostAsync(InstanceNode node, EditOptions? edit = null, CancellationToken cancellationToken = default)
    {
        InstanceNode parent = (NotNull(node).Index is null ? node.Parent : node.Parent?.Parent) ?? throw EditChecks.Invalid(node.Route, "a POST creates a node in its parent, and this node has none");
        EditChecks.RequireOneNode(node.Route);
        return new(await EditAsync(HttpMethod.Post, parent.Route, BodyOf(node, isWhole: true), edit, cancellationToken).ConfigureAwait(false));
    }

    /// <summary>Merges a node into the resource at its own place, which must exist on the device.</summary>
    /// <param name="node">The configuration to merge: a container, leaf or entry, or a root for the whole datastore.</param>
    /// <param name="edit">The conditions of the edit, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <returns>The new version of the resource, as far as the device tells it.</returns>
    /// <inheritdoc cref="PutAsync" path="/exception"/>
    public async Task<ResourceVersion> PatchAsync(InstanceNode node, EditOptions? edit = null, CancellationToken cancellationToken = default) =>
        new(await EditAsync(HttpMethod.Patch, NotNull(node).Route, BodyOf(node, isWhole: false), edit, cancellationToken).ConfigureAwait(false));

    /// <summary>Applies a YANG Patch (RFC 8072), either completely or not at all.</summary>
    /// <param name="path">The path of the resource at which the targets of the patch start.</param>
    /// <param name="patch">The JSON or XML text of the patch, such as that of <see cref="InstanceDiff.ToYangPatch"/> for the path <c>/</c>.</param>
    /// <param name="edit">The conditions of the edit, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <returns>The new version of the resource, as far as the device tells it.</returns>
    /// <inheritdoc cref="PutAsync" path="/exception"/>
    public async Task<ResourceVersion> ApplyPatchAsync(string path, string patch, EditOptions? edit = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        var parsed = YangPatch.Parse(patch ?? throw new ArgumentNullException(nameof(patch)));
        InstanceRoute route = await RouteOfAsync(path, cancellationToken).ConfigureAwait(false);
        if (options.Validate)
        {
            EditChecks.RequireValid(parsed, route, Model!);
        }

        return new(await SendPatchAsync(route, parsed.Format, patch, edit, cancellationToken).ConfigureAwait(false));
    }

    /// <summary>Deletes a resource, and fails if it does not exist.</summary>
    /// <param name="path">The path of a container, leaf or entry.</param>
    /// <param name="edit">The conditions of the edit, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <inheritdoc cref="PutAsync" path="/exception"/>
    public async Task DeleteAsync(string path, EditOptions? edit = null, CancellationToken cancellationToken = default) =>
        await DeleteAsync(await RouteOfAsync(NotNull(path), cancellationToken).ConfigureAwait(false), edit, cancellationToken).ConfigureAwait(false);

    /// <summary>Makes the configuration like the intended one: it reads, and sends just the difference, unless someone else has changed it meanwhile.</summary>
    /// <remarks>This is <see cref="DeviceSync.SyncAsync"/> on a <see cref="RestconfDevice"/>.</remarks>
    /// <inheritdoc cref="DeviceSync.SyncAsync" path="/returns|/exception|/param[@name='intended' or @name='cancellationToken']"/>
    public Task<SyncResult> SyncAsync(InstanceNode intended, SyncOptions? syncOptions = null, CancellationToken cancellationToken = default) =>
        new RestconfDevice(this).SyncAsync(intended, syncOptions, cancellationToken);

    internal Task<Answer> SendPatchAsync(InstanceRoute route, DataFormat format, string patch, EditOptions? edit, CancellationToken cancellationToken) =>
        EditAsync(HttpMethod.Patch, route, (MediaTypes.Patch(format), Encoding.UTF8.GetBytes(patch.TrimStart('\uFEFF'))), edit, cancellationToken);

    internal async Task<Answer> EditAsync(HttpMethod method, InstanceRoute route, (string MediaType, byte[] Content)? body, EditOptions? edit, CancellationToken cancellationToken)
    {
        edit ??= new();
        EditChecks.RequireOneNode(route);
        if (edit.Point is not null != edit.Insert is InsertPosition.Before or InsertPosition.After || (edit.Insert is not null && method != HttpMethod.Post && method != HttpMethod.Put))
        {
            throw EditChecks.Invalid(route, "only a POST or PUT can insert, and it takes a point if, and only if, it inserts before or after");
        }

        DataModel? model = route.Target?.Model ?? Model;
        string? point = edit.Point is null ? null : (model ?? await RequireModelAsync(cancellationToken).ConfigureAwait(false)).ParsePath(edit.Point).ToResourceId();
        Uri url = await UrlOfAsync(PathOf(route), [("insert", edit.Insert is { } where ? Xmlns.Keyword(where) : null), ("point", point)], cancellationToken).ConfigureAwait(false);
        (string, string?)[] conditions = [("If-Match", edit.IfMatch), ("If-Unmodified-Since", edit.IfUnmodifiedSince?.ToString("R", CultureInfo.InvariantCulture))];
        return await WriteAsync(new(method, url, Accepted) { Body = body, Headers = conditions }, model, answer => RequireOk(answer, route), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>An edit is answered with no body, a status that says ok, or mere warnings. Some devices send the resource or its new child back.</summary>
    private static Answer RequireOk(Answer answer, InstanceRoute route)
    {
        XElement? body = answer.HasBody ? Untyped.Read(answer.Body) : null;
        bool saysOk = !answer.HasBody || body?.Name.LocalName switch
        {
            null => false,
            "yang-patch-status" => body.Child("ok") is not null,
            "errors" => ErrorBodies.Read(body, null) is [_, ..] errors && errors.All(one => one.Severity == Severity.Warning),
            var name => name == (route.Target?.Name ?? "data") || (answer.Status == HttpStatusCode.Created && answer.Location is not null),
        };
        return answer.Status == HttpStatusCode.Accepted ? throw answer.Fault(RestconfFault.BadMessage, "the device has only accepted the request for later")
            : saysOk ? answer : throw answer.Fault(RestconfFault.BadMessage, $"the answer does not say that the edit was made, or is cut off: '{answer.Quoted}'");
    }

    /// <summary>Whether a failure says that the device has not carried out the request. A gateway's error, or a redirect to another page, does not.</summary>
    private static bool IsFinal(RestconfException failure) => failure.Fault switch
    {
        RestconfFault.Unreachable or RestconfFault.Certificate => true,
        RestconfFault.Redirected => failure.Status is not (null or HttpStatusCode.Found or HttpStatusCode.SeeOther),
        _ => failure.Errors.Count > 0 || (int?)failure.Status is (>= 400 and < 500) or 501 or 503,
    };

    private async Task DeleteAsync(InstanceRoute route, EditOptions? edit, CancellationToken cancellationToken) => await EditAsync(
        HttpMethod.Delete,
        route.Target is null or { IsConfig: false } or { IsKey: true } ? throw EditChecks.Invalid(route, "only a node of the configuration that is not a key can be deleted") : route,
        null,
        edit,
        cancellationToken).ConfigureAwait(false);

    private (string MediaType, byte[] Content) BodyOf(InstanceNode node, bool isWhole)
    {
        EditChecks.RequireOneNode(node.Route);
        if (options.Validate)
        {
            EditChecks.RequireValid(node, isWhole);
        }

        return (MediaTypes.Data(options.Format), Bodies.Of(node, options.Format));
    }

    /// <summary>Sends a request that may change the device, and reads its answer of success.</summary>
    private async Task<T> WriteAsync<T>(Request request, DataModel? model, Func<Answer, T> read, CancellationToken cancellationToken)
    {
        try
        {
            return read((await connection.SendAsync(request, cancellationToken).ConfigureAwait(false)).EnsureSuccess(model));
        }
        catch (Exception failure) when (failure is TimeoutException || (failure is RestconfException known && !IsFinal(known)))
        {
            throw new OutcomeUnknownException($"the outcome is unknown: {failure.Message}", failure);
        }
    }
}
