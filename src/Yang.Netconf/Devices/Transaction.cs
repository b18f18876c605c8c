using Yang.Devices;

namespace Yang.Netconf;

/// <summary>Edits a datastore and puts the change into effect. It tells a change that failed from one whose outcome is unknown.</summary>
internal sealed class Transaction(NetconfClient client, Datastore target, ConfirmedCommit? confirmed)
{
    /// <summary>Sends the request that makes a change take effect. It cannot be cancelled, since that would only hide the outcome.</summary>
    public static async Task DecideAsync(NetconfClient client, string what, Func<Task> send)
    {
        bool wasConnected = client.IsConnected;
        try
        {
            await send().ConfigureAwait(false);
        }
        catch (Exception failure) when (wasConnected && failure switch
        {
            RpcException refusal => refusal.Errors.Any(one => one.Tag is ErrorTags.RollbackFailed or "partial-operation"),
            _ => failure is TimeoutException or NetconfException { Fault: not NetconfFault.Unsupported },
        })
        {
            throw new OutcomeUnknownException($"the outcome is unknown: {what} was sent, but {failure.Message}", failure);
        }
    }

    public async Task RunAsync(Func<Datastore, CancellationToken, Task> edit, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (target == Datastore.Running)
        {
            await DecideAsync(client, "the edit", () => edit(target, CancellationToken.None)).ConfigureAwait(false);
            return;
        }

        try
        {
            await edit(target, cancellationToken).ConfigureAwait(false);
            cancellationToken.ThrowIfCancellationRequested();
            await (confirmed?.RunAsync(cancellationToken) ?? DecideAsync(client, "the commit", () => client.CommitAsync(CancellationToken.None))).ConfigureAwait(false);
        }
        catch
        {
            await DiscardAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Releasing the lock should discard the changes too (RFC 6241 section 8.3.5.2), but not every device does that.</summary>
    private async Task DiscardAsync()
    {
        try
        {
            await client.DiscardChangesAsync().ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is NetconfException or TimeoutException)
        {
            if (client.IsConnected)
            {
                client.Session.Close();
                client.Options.Warn($"the candidate could not be discarded, so the session was closed, which should discard it: {failure.Message}");
            }
        }
    }
}
