namespace Yang.Gnmi;

/// <summary>
/// A gNMI target for <see cref="DeviceSync.SyncAsync"/>, for one sync at a time. gNMI has neither locks nor conditions, so a change that someone else
/// makes between the read and the SetRequest is not noticed until the target is read again.
/// </summary>
/// <param name="client">The client.</param>
/// <exception cref="ArgumentNullException"><paramref name="client"/> is null.</exception>
public sealed class GnmiDevice(GnmiClient client) : IDevice
{
    private readonly GnmiClient client = NotNull(client);
    private InstanceNode? held;
    private string? leftOut;

    /// <summary>Gets false, since a target reports the defaults that are in use as if they were set.</summary>
    public bool StoresDefaults => false;

    /// <summary>Gets true, since a SetRequest is a transaction.</summary>
    public bool AppliesAtomically => true;

    /// <summary>Returns the client's model, since gNMI cannot download one.</summary>
    /// <exception cref="InvalidOperationException">The client has no model.</exception>
    /// <inheritdoc/>
    public Task<DataModel> LoadModelAsync(CancellationToken cancellationToken = default) => Task.FromResult(client.RequiredModel);

    /// <inheritdoc/>
    public Task<IAsyncDisposable> LockAsync(CancellationToken cancellationToken = default) => Task.FromResult<IAsyncDisposable>(Stream.Null);

    /// <inheritdoc/>
    public async Task<InstanceNode> ReadAsync(DataModel model, InstanceRoute? resource, CancellationToken cancellationToken = default)
    {
        InstanceRoute whole = NotNull(model).CreateEmpty().Route;

        // An entry of a leaf-list has no path, so the node around it is read.
        InstanceRoute route = resource?.Target is { Kind: SchemaNodeKind.LeafList } leafList ? resource.Split(leafList.DataParent ?? model.Schema)?.UpTo ?? whole : resource ?? whole;
        leftOut = null;
        void NotFound(GnmiException refusal) => client.Warn($"{refusal.Message}; that is taken to mean that it has no configuration at {route}");
        return held = (await client.ReadAsync(route, ContentType.Config, message => client.Warn(leftOut = message), NotFound, cancellationToken).ConfigureAwait(false))(model);
    }

    /// <inheritdoc/>
    public async Task ApplyAsync(InstanceDiff difference, CancellationToken cancellationToken = default)
    {
        (IReadOnlyList<InstanceNode> deleted, IReadOnlyList<InstanceNode> written) = GnmiData.Changes(NotNull(difference));
        InstanceRoute[] rewritten = [.. deleted.Select(node => node.Route).Intersect(written.Select(node => node.Route))];
        foreach (InstanceRoute moved in rewritten)
        {
            if ((leftOut ?? held?.Find(moved)?.Validate(ValidationScope.Syntax).Diagnostics.FirstOrDefault(one => one.Code is ErrorCodes.UnknownMember or ErrorCodes.Tolerated)?.Message) is { } unread)
            {
                throw EditChecks.Invalid(moved, $"gNMI can reorder this entry only by writing it again, which could lose a part of it: {unread}");
            }
        }

        if (rewritten is [var first, .. var others])
        {
            string entries = others.Length == 0 ? $"{first} is" : $"{first} and {others.Length} more entries are";
            client.Warn($"to change the order, {entries} deleted and added again; that loses any value there that the target does not show to this user");
        }

        cancellationToken.ThrowIfCancellationRequested();
        await client.SetAsync(difference, CancellationToken.None).ConfigureAwait(false);
    }
}
