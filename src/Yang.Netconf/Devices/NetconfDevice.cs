using Yang.Devices;

namespace Yang.Netconf;

/// <summary>Changes a device's running configuration in transactions, through its candidate if it has one.</summary>
/// <param name="client">The session, which stays the caller's. It is closed only if that is the one way left to release a lock or take a change back.</param>
/// <exception cref="ArgumentNullException"><paramref name="client"/> is null.</exception>
public sealed class NetconfDevice(NetconfClient client) : IDevice
{
    private readonly NetconfClient client = NotNull(client);

    /// <summary>
    /// Gets the time-out of a confirmed commit, or null for a plain commit. Each change is then confirmed only if the device can still be reached, and is
    /// otherwise taken back.
    /// </summary>
    public TimeSpan? ConfirmWithin { get; init; }

    /// <summary>Gets the test that a change must pass before it is confirmed, which fails by throwing. Null opens a second session.</summary>
    public Func<CancellationToken, Task>? Check { get; init; }

    /// <summary>Gets the datastore that edits go to: the candidate if the device has one, and otherwise running.</summary>
    public Datastore Target => client.ServerHello.Supports(Capabilities.Candidate) ? Datastore.Candidate : Datastore.Running;

    /// <summary>Gets whether the device tells a leaf that is set to its default from one that is not set. That is assumed unless it announces another basic mode.</summary>
    public bool StoresDefaults => client.ServerHello.Parameter(Capabilities.WithDefaults, "basic-mode") is null or "explicit";

    /// <summary>Gets whether a refused change leaves no trace, because the device has a candidate or rolls back on error.</summary>
    public bool AppliesAtomically => Target == Datastore.Candidate || client.ServerHello.Supports(Capabilities.RollbackOnError);

    // netconfd, whose running is not writable, cannot roll a commit back while running is locked.
    private Datastore[] Writable => Target == Datastore.Candidate && client.ServerHello.Supports(Capabilities.WritableRunning) ? [Target, Datastore.Running] : [Target];

    /// <summary>Returns the client's model, after loading that of the running datastore if it has none.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The model.</returns>
    /// <exception cref="YangException">The device's model does not load.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<DataModel> LoadModelAsync(CancellationToken cancellationToken = default) =>
        client.Model ?? await client.LoadDatastoreModelAsync(Datastore.Running, null, null, cancellationToken).ConfigureAwait(false);

    /// <summary>Locks the candidate if there is one, and running unless only a commit can change it.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The locks. Disposing of them releases them, which discards uncommitted changes.</returns>
    /// <exception cref="InvalidOperationException">A commit is to be confirmed without a <see cref="Check"/>, but the client cannot open a second session.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<IAsyncDisposable> LockAsync(CancellationToken cancellationToken = default) => LockAsync(Writable, cancellationToken);

    /// <summary>Reads the running configuration.</summary>
    /// <param name="model">The model to read it with.</param>
    /// <param name="resource">The route to the only node that is needed, or null for all.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of a document that has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<InstanceNode> ReadAsync(DataModel model, InstanceRoute? resource, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return client.WithModel(model).GetConfigAsync(Datastore.Running, resource?.Target is null ? null : NetconfFilter.For(resource), null, cancellationToken);
    }

    /// <summary>Sends a difference as one edit, and commits it, unless the candidate already differs from running. The caller holds the locks.</summary>
    /// <param name="difference">The changes to the running configuration.</param>
    /// <param name="cancellationToken">A token that cancels the operation, until the request that makes it take effect is sent.</param>
    /// <exception cref="ArgumentNullException"><paramref name="difference"/> is null.</exception>
    /// <exception cref="YangException">The difference cannot be written as an edit. Nothing was sent.</exception>
    /// <exception cref="InvalidOperationException">A commit is to be confirmed without a <see cref="Check"/>, but the client cannot open a second session.</exception>
    /// <exception cref="OutcomeUnknownException">The change may or may not be in effect.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task ApplyAsync(InstanceDiff difference, CancellationToken cancellationToken = default)
    {
        InstanceNode edit = NotNull(difference).ToEdit();
        XElement config = edit.ToXElement();
        MergeInsteadOfCreate(config);
        var editOptions = new EditConfigOptions { RollbackOnError = client.ServerHello.Supports(Capabilities.RollbackOnError) };
        if (Target == Datastore.Candidate)
        {
            await RequireCleanCandidateAsync(edit.Model, cancellationToken).ConfigureAwait(false);
        }

        await Transaction().RunAsync((target, token) => client.WithModel(edit.Model).EditConfigXmlAsync(target, [config], editOptions, token), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Locks the candidate, runs edits on it, commits and unlocks. On a device without a candidate, the edits go straight to running.</summary>
    /// <param name="edit">A function that sends the edits to the datastore that it is given, with the token that it is given.</param>
    /// <param name="cancellationToken">A token that cancels the operation, until the request that makes it take effect is sent.</param>
    /// <exception cref="ArgumentNullException"><paramref name="edit"/> is null.</exception>
    /// <exception cref="InvalidOperationException">A commit is to be confirmed without a <see cref="Check"/>, but the client cannot open a second session.</exception>
    /// <exception cref="OutcomeUnknownException">The change may or may not be in effect.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task ChangeAsync(Func<Datastore, CancellationToken, Task> edit, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(edit);

        // A rollback would also undo what other sessions do to running meanwhile (RFC 6241 section 8.4.1).
        Datastore[] needed = Target == Datastore.Running ? [] : ConfirmWithin is null ? [Target] : Writable;
        await using ((await LockAsync(needed, cancellationToken).ConfigureAwait(false)).ConfigureAwait(false))
        {
            await Transaction().RunAsync(edit, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>A device may refuse to create a node that it has but did not report, such as a default (RFC 6243 section 2.1.3).</summary>
    private static void MergeInsteadOfCreate(XElement element)
    {
        if (element.Attribute(Xmlns.Base + "operation") is { } operation)
        {
            operation.Value = operation.Value == "create" ? "merge" : operation.Value;
            return;
        }

        element.Elements().ToList().ForEach(MergeInsteadOfCreate);
    }

    /// <summary>A device must not grant the lock on a candidate that has changes (RFC 6241 section 7.5). If it does, a commit takes them along.</summary>
    private async Task RequireCleanCandidateAsync(DataModel model, CancellationToken cancellationToken)
    {
        NetconfClient reader = client.WithModel(model).WithTolerances(Tolerances.All);
        InstanceRoute? changed = null;
        try
        {
            InstanceNode candidate = await reader.GetConfigAsync(Datastore.Candidate, null, null, cancellationToken).ConfigureAwait(false);
            changed = SyncPlan.FirstDifference(await reader.GetConfigAsync(Datastore.Running, null, null, cancellationToken).ConfigureAwait(false), candidate);
        }
        catch (Exception failure) when (failure is NetconfException or YangException && client.IsConnected)
        {
            client.Options.Warn($"the candidate could not be checked for changes of others: {failure.Message}");
        }

        if (changed is not null)
        {
            throw new RpcException(new RpcError(ErrorTags.InUse, "the candidate has uncommitted changes, so nothing was sent; commit or discard them first") { Path = changed.ToString() });
        }
    }

    private async Task<IAsyncDisposable> LockAsync(Datastore[] datastores, CancellationToken cancellationToken)
    {
        // A confirmed commit that cannot work fails here, before anything is sent.
        _ = Transaction();
        return await DatastoreLocks.TakeAsync(client, datastores, cancellationToken).ConfigureAwait(false);
    }

    private Transaction Transaction() => new(client, Target, ConfirmWithin is { } time ? new ConfirmedCommit(client, Target, time, Check) : null);
}
