namespace Yang.Netconf;

/// <summary>The locks of one transaction. They are always released, if need be by closing the session.</summary>
internal sealed class DatastoreLocks(NetconfClient client) : IAsyncDisposable
{
    private readonly Stack<(Datastore Datastore, bool IsGranted)> held = [];

    /// <summary>Takes all the locks, in order, or none.</summary>
    public static async Task<DatastoreLocks> TakeAsync(NetconfClient client, Datastore[] datastores, CancellationToken cancellationToken)
    {
        var locks = new DatastoreLocks(client);
        try
        {
            foreach (Datastore datastore in datastores)
            {
                await locks.TakeAsync(datastore, cancellationToken).ConfigureAwait(false);
            }

            return locks;
        }
        catch
        {
            await locks.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        while (client.IsConnected && held.TryPop(out (Datastore Datastore, bool IsGranted) one))
        {
            try
            {
                await client.UnlockAsync(one.Datastore).ConfigureAwait(false);
            }
            catch (RpcException) when (!one.IsGranted)
            {
                // The request for this lock was refused after the wait for it had ended.
            }
            catch (Exception failure) when (failure is NetconfException or TimeoutException)
            {
                client.Session.Close();
                client.Options.Warn($"{Xmlns.Keyword(one.Datastore)} could not be unlocked, so the session was closed, which releases it: {failure.Message}");
            }
        }
    }

    private async Task TakeAsync(Datastore datastore, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            await client.LockAsync(datastore, cancellationToken).ConfigureAwait(false);
            held.Push((datastore, true));
        }
        catch (Exception failure) when (failure is not RpcException)
        {
            // The server may yet grant the lock.
            held.Push((datastore, false));
            throw;
        }
    }
}
