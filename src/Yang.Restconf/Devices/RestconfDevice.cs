namespace Yang.Restconf;

/// <summary>
/// A RESTCONF device for <see cref="DeviceSync.SyncAsync"/>, for one sync at a time. RESTCONF has no locks, so a change is sent on the condition that
/// the datastore still has the entity-tag that it had before it was read.
/// </summary>
/// <param name="client">The client, whose datastore is the one to change.</param>
/// <exception cref="ArgumentNullException"><paramref name="client"/> is null.</exception>
public sealed class RestconfDevice(RestconfClient client) : IDevice
{
    private static readonly RestconfQuery Configuration = new() { Content = ContentType.Config };
    private readonly RestconfClient client = NotNull(client);
    private IReadOnlyList<string>? capabilities;
    private bool isHeld;
    private string? entityTag;
    private (InstanceNode Root, InstanceRoute? Resource)? held;

    /// <summary>Gets whether the device's basic mode for defaults is <c>explicit</c>. It is known once the device has been read.</summary>
    public bool StoresDefaults => capabilities?.Any(one => one.StartsWith(RestconfCapabilities.Defaults, StringComparison.Ordinal) && one.Contains("basic-mode=explicit", StringComparison.Ordinal)) == true;

    /// <summary>Gets true. A device without YANG Patch gets several requests, and <see cref="ApplyAsync"/> itself undoes them after a refusal.</summary>
    public bool AppliesAtomically => true;

    /// <inheritdoc/>
    public Task<DataModel> LoadModelAsync(CancellationToken cancellationToken = default) => client.RequireModelAsync(cancellationToken);

    /// <inheritdoc/>
    public Task<IAsyncDisposable> LockAsync(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        isHeld = true;
        return Task.FromResult<IAsyncDisposable>(new Hold(this));
    }

    /// <inheritdoc/>
    public async Task<InstanceNode> ReadAsync(DataModel model, InstanceRoute? resource, CancellationToken cancellationToken = default)
    {
        InstanceRoute whole = NotNull(model).CreateEmpty().Route, route = resource ?? whole;
        capabilities ??= await client.GetCapabilitiesAsync(cancellationToken).ConfigureAwait(false);

        // XML cannot carry a whole list, so the node around it is read.
        route = route.IsWholeList() ? route.Split(route.Target!.DataParent ?? model.Schema)?.UpTo ?? whole : route;

        // A change goes to the datastore, so it needs the tag of that. The tag is taken first, so that no change after the read can be missed.
        string? before = isHeld && route.Target is not null ? await DatastoreTagAsync(whole, cancellationToken).ConfigureAwait(false) : null;
        Answer? answer = await client.ReadAsync(HttpMethod.Get, route, Configuration, cancellationToken).ConfigureAwait(false);
        entityTag = route.Target is null ? answer?.Header("ETag") : before;
        held = (client.DocumentOf(answer, route, Configuration, model, cancellationToken), resource);
        return held.Value.Root;
    }

    /// <inheritdoc/>
    public async Task ApplyAsync(InstanceDiff difference, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(difference);
        (InstanceNode read, InstanceRoute? resource) = held ?? throw new InvalidOperationException("The device must be read before a difference is applied.");
        DataFormat format = client.Options.Format;
        string patch = difference.ToYangPatch(format, "sync");

        // If-Match never matches a weak tag, which a proxy that compresses makes of a strong one.
        string? tag = entityTag?.StartsWith("W/", StringComparison.Ordinal) == false ? entityTag : null;
        if (tag is null)
        {
            client.Warn("the device gives its datastore no strong entity-tag, so a change that someone else makes during a sync is not noticed");
        }

        bool hasYangPatch = capabilities!.Contains(RestconfCapabilities.YangPatch);
        if (!hasYangPatch && tag is not null && await DatastoreTagAsync(read.Route, cancellationToken).ConfigureAwait(false) is { } now && now != tag)
        {
            throw new RestconfException(RestconfFault.Conflict, "the configuration has changed since it was read");
        }

        cancellationToken.ThrowIfCancellationRequested();
        await (hasYangPatch ? client.SendPatchAsync(read.Route, format, patch, new() { IfMatch = tag }, CancellationToken.None) : SendEachAsync(YangPatch.Parse(patch), read, resource)).ConfigureAwait(false);
    }

    private static bool Overlap(PatchEdit one, PatchEdit other) =>
        $"{one.Target}/".StartsWith($"{other.Target}/", StringComparison.Ordinal) || $"{other.Target}/".StartsWith($"{one.Target}/", StringComparison.Ordinal)
        || (one.Where is not null && other.Target.StartsWith($"{PlainEdits.ListOf(one)}=", StringComparison.Ordinal));

    private async Task SendEachAsync(YangPatch patch, InstanceNode read, InstanceRoute? resource)
    {
        var forward = new PlainEdits(client, read, patch.Format);
        try
        {
            await forward.SendAsync(patch.Edits).ConfigureAwait(false);
        }
        catch (RestconfException refusal) when (forward.HasSentAny)
        {
            // Nothing is locked, so what differs elsewhere is someone else's change, and stays.
            await DeviceSync.UndoAsync(this, read, resource, refusal, back => new PlainEdits(client, held!.Value.Root, patch.Format)
                .SendAsync([.. YangPatch.Parse(back.ToYangPatch(patch.Format)).Edits.Where(undo => patch.Edits.Any(made => Overlap(undo, made)))])).ConfigureAwait(false);
            throw;
        }
    }

    private async Task<string?> DatastoreTagAsync(InstanceRoute whole, CancellationToken cancellationToken)
    {
        try
        {
            return (await client.ReadAsync(HttpMethod.Head, whole, Configuration, cancellationToken).ConfigureAwait(false))?.Header("ETag");
        }
        catch (RestconfException refusal) when (refusal is { Fault: RestconfFault.Refused, Status: not HttpStatusCode.Unauthorized })
        {
            // Some devices do not let the whole datastore be read.
            return null;
        }
    }

    private sealed class Hold(RestconfDevice device) : IAsyncDisposable
    {
        public ValueTask DisposeAsync()
        {
            device.isHeld = false;
            return default;
        }
    }
}
