namespace Yang.Netconf;

// The operations of RFC 6241 on the candidate, with confirmed commit.
public sealed partial class NetconfClient
{
    /// <summary>Makes the candidate the running configuration, or confirms an earlier confirmed commit.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task CommitAsync(CancellationToken cancellationToken = default) => RequestAsync(Operation("commit"), cancellationToken);

    /// <summary>Starts a confirmed commit (RFC 6241 section 8.4), which the server rolls back unless another commit follows in time.</summary>
    /// <param name="confirmWithin">The time allowed for the confirming commit. It is rounded up to whole seconds.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task CommitAsync(TimeSpan confirmWithin, CancellationToken cancellationToken = default) =>
        SendCommitAsync(new() { ConfirmWithin = confirmWithin }, cancellationToken);

    /// <summary>Resets the candidate to the running configuration.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task DiscardChangesAsync(CancellationToken cancellationToken = default) => RequestAsync(Operation("discard-changes"), cancellationToken);

    /// <summary>Starts, extends or confirms a confirmed commit (RFC 6241 section 8.4).</summary>
    /// <param name="commitOptions">The parameters of the commit.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="commitOptions"/> is null.</exception>
    /// <exception cref="ArgumentException">The options have <see cref="CommitOptions.Persist"/> without <see cref="CommitOptions.ConfirmWithin"/>.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task CommitWithAsync(CommitOptions commitOptions, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(commitOptions);
        if (commitOptions is { Persist: not null, ConfirmWithin: null })
        {
            throw new ArgumentException("Only a confirmed commit can persist; any other would be committed for good.", nameof(commitOptions));
        }

        await SendCommitAsync(commitOptions, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Rolls back a confirmed commit that has not been confirmed.</summary>
    /// <param name="persistId">The <see cref="CommitOptions.Persist"/> of that commit, or null for a commit of this session.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task CancelCommitAsync(string? persistId = null, CancellationToken cancellationToken = default) =>
        RequestAsync(Operation("cancel-commit", Xmlns.Optional(Xmlns.Base + "persist-id", persistId)), cancellationToken);

    internal void RequireConfirmedCommit() => Require("a confirmed commit", Capabilities.ConfirmedCommit, Capabilities.ConfirmedCommit10);

    private async Task SendCommitAsync(CommitOptions given, CancellationToken cancellationToken)
    {
        if ((given.Persist ?? given.PersistId) is not null)
        {
            Require("a persistent confirmed commit", Capabilities.ConfirmedCommit);
        }
        else if (given.ConfirmWithin is not null)
        {
            RequireConfirmedCommit();
        }

        XElement[] confirmed = given.ConfirmWithin is { } time ? [Operation("confirmed"), Operation("confirm-timeout", (long)Math.Ceiling(time.TotalSeconds))] : [];
        XElement commit = Operation("commit", confirmed, Xmlns.Optional(Xmlns.Base + "persist", given.Persist), Xmlns.Optional(Xmlns.Base + "persist-id", given.PersistId));
        await RequestAsync(commit, cancellationToken).ConfigureAwait(false);
    }
}
