using Yang.Gnmi.Wire;

namespace Yang.Gnmi;

// Set, and sync on top of it.
public sealed partial class GnmiClient
{
    /// <summary>Validates the operations of a set, and sends them as one SetRequest.</summary>
    /// <param name="set">The operations.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <exception cref="ArgumentNullException">An argument that may not be null is null.</exception>
    /// <exception cref="InvalidOperationException">A path to delete needs a model, and the client has none.</exception>
    /// <exception cref="YangException">A path or value is invalid, or gNMI cannot carry it. Nothing was sent.</exception>
    /// <exception cref="GnmiException">The target refused the request, or could not be reached. Nothing has changed.</exception>
    /// <exception cref="OutcomeUnknownException">The request was sent, but no answer says whether it took effect.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task SetAsync(GnmiSet set, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(set);
        foreach ((InstanceNode node, bool isWhole) in options.Validate ? set.Replaces.Select(one => (one.Node, true)).Concat(set.Updates.Select(one => (one.Node, false))) : [])
        {
            EditChecks.RequireValid(node, isWhole);
        }

        // An empty path may be an unset variable.
        WirePath ToDelete(string path) => path.Trim().Length == 0 ? throw new YangException([new(ErrorCodes.InvalidRoute, "a path to delete is empty; everything is /")])
            : RequiredModel.TryParsePath(path, out InstanceRoute? route) && route.Target is { IsConfig: false } or { IsKey: true } ? throw EditChecks.Invalid(route, "state data and keys cannot be deleted")
            : PathOf(path);
        await SendAsync([.. set.Deletes.Select(ToDelete)], set.Replaces.Select(one => UpdateOf(one.Node, one.Origin)), set.Updates.Select(one => UpdateOf(one.Node, one.Origin)), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Sends the changes of a diff as one SetRequest. Nothing is sent for an empty diff.</summary>
    /// <remarks>gNMI can only add an entry last, so a list is reordered by deleting its entries from the first that is out of place, and adding them again.</remarks>
    /// <param name="difference">The changes, from the target's configuration to the one that it is to have.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <inheritdoc cref="SetAsync(GnmiSet, CancellationToken)" path="/exception"/>
    public async Task SetAsync(InstanceDiff difference, CancellationToken cancellationToken = default)
    {
        (IReadOnlyList<InstanceNode> deleted, IReadOnlyList<InstanceNode> written) = GnmiData.Changes(NotNull(difference));
        if (difference.Differences.FirstOrDefault(one => one.Kind == DifferenceKind.Annotated) is { } annotated)
        {
            throw Unsendable(annotated.Route);
        }

        foreach (InstanceNode node in options.Validate ? written : [])
        {
            EditChecks.RequireValid(node, isWhole: false);
        }

        // An update would add to what a leaf-list or anydata has. Replacing a container would delete what the model lacks in it.
        ILookup<bool, Update> areReplaced = written.ToLookup(node => node.Schema.Kind is SchemaNodeKind.LeafList or SchemaNodeKind.Anydata or SchemaNodeKind.Anyxml, node => UpdateOf(node, null));
        await (difference.IsEmpty ? Task.CompletedTask : SendAsync([.. deleted.Select(node => PathOf(node.Route))], areReplaced[true], areReplaced[false], cancellationToken)).ConfigureAwait(false);
    }

    /// <summary>Makes the configuration like the intended one: it reads, and sends just the difference in one SetRequest.</summary>
    /// <remarks>This is <see cref="DeviceSync.SyncAsync"/> on a <see cref="GnmiDevice"/>.</remarks>
    /// <inheritdoc cref="DeviceSync.SyncAsync" path="/returns|/exception|/param[@name='intended' or @name='cancellationToken']"/>
    public Task<SyncResult> SyncAsync(InstanceNode intended, SyncOptions? syncOptions = null, CancellationToken cancellationToken = default) =>
        new GnmiDevice(this).SyncAsync(intended, syncOptions, cancellationToken);

    private static YangException Unsendable(InstanceRoute route) => new([new(ErrorCodes.NotEncodable, "gNMI cannot set the annotations of this node") { Path = route.ToString() }]);

    /// <summary>A value is sent without its name, and so without the annotations that JSON would put beside that.</summary>
    private Update UpdateOf(InstanceNode node, string? origin) => node.Schema.Kind is SchemaNodeKind.Leaf or SchemaNodeKind.LeafList or SchemaNodeKind.Anyxml && Enumerable.Append(node, node).Any(one => one.Annotations.Count > 0)
        ? throw Unsendable(node.Route)
        : new() { Path = PathOf(node.Route, origin), Val = node.ToWire(options.WireEncoding) };

    private async Task SendAsync(IReadOnlyList<WirePath> deletes, IEnumerable<Update> replaces, IEnumerable<Update> updates, CancellationToken cancellationToken)
    {
        var request = new SetRequest { Prefix = Prefix, Delete = { deletes }, Replace = { replaces }, Update = { updates } };
        SetResponse response;
        try
        {
            response = await connection.CallAsync<SetRequest, SetResponse>(connection.Service.SetAsync, request, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is TimeoutException or GnmiException { Fault: GnmiFault.Disconnected } or GnmiException { Status: "UNAVAILABLE" or "CANCELLED" or "DEADLINE_EXCEEDED" })
        {
            // A gateway gives these statuses when it loses the target.
            throw new OutcomeUnknownException($"the outcome is unknown: {failure.Message}", failure);
        }

        // Beside the operation that failed, the others are only said to be aborted.
        foreach (OldError? error in response.Response.Select(one => one.Message).Append(response.Message).OrderBy(one => one?.Code == (uint)Grpc.Core.StatusCode.Aborted))
        {
            GnmiConnection.RequireNoError(error);
        }

        if (request.Delete.Count + request.Replace.Count + request.Update.Count is var sent && response.Response.Count < sent)
        {
            warnings.Warn($"the target accepted the request, but confirmed only {response.Response.Count} of its {sent} operations");
        }
    }
}
