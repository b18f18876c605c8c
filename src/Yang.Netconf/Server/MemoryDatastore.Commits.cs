namespace Yang.Netconf;

// Commit, and confirmed commit (RFC 6241 sections 8.3 and 8.4).
public sealed partial class MemoryDatastore
{
    private Unconfirmed? unconfirmed;

    /// <summary>Occurs when a handler of <see cref="RunningChanging"/> throws for a rollback, which it cannot refuse.</summary>
    internal event Action<Exception>? RollbackFault;

    internal void Commit(uint session, AccessControl? access, CommitOptions given)
    {
        lock (gate)
        {
            RequireOwner(session, given.PersistId);
            RequireUnlocked(Datastore.Candidate, session);
            RequireUnlocked(Datastore.Running, session);
            InstanceNode fallback = unconfirmed?.Fallback ?? running;
            access?.Authorize(running, this[Datastore.Candidate]).EnsurePermitted();
            Change(Datastore.Running, session, access, _ => this[Datastore.Candidate], isOnTrial: given.ConfirmWithin is not null);
            candidate = null;
            unconfirmed?.Timer.Cancel();

            // A follow-up commit keeps the token that it was made with, unless it gives a new one.
            unconfirmed = given.ConfirmWithin is null ? null : new(fallback, session, given.Persist ?? given.PersistId, new());
            _ = given.ConfirmWithin is { } timeout ? ExpireAsync(unconfirmed!, TimeProvider.GetUtcNow() + timeout) : null;
        }
    }

    internal void CancelCommit(uint session, string? persistId)
    {
        lock (gate)
        {
            RequireOwner(session, persistId);
            RollBack(unconfirmed ?? throw RequestChecks.ProtocolError(ErrorTags.OperationFailed, "there is no confirmed commit to cancel"));
        }
    }

    /// <summary>Releases the locks of a session that has ended, and rolls back its confirmed commit unless that persists.</summary>
    internal void Release(uint session)
    {
        lock (gate)
        {
            Array.ForEach(Enum.GetValues<Datastore>(), target => Unlock(target, session));
            if (unconfirmed is { Token: null } pending && pending.Session == session)
            {
                RollBack(pending);
            }
        }
    }

    private void RequireOwner(uint session, string? persistId)
    {
        if (persistId is not null && persistId != unconfirmed?.Token)
        {
            throw RequestChecks.ProtocolError(ErrorTags.InvalidValue, "no confirmed commit has that persist-id", ErrorInfo.BadElement("persist-id"));
        }

        if (persistId is null && unconfirmed is { } pending && (pending.Token is not null || pending.Session != session))
        {
            throw pending.Token is null
                ? RequestChecks.ProtocolError(ErrorTags.InUse, $"session {pending.Session} has a commit that is not confirmed yet")
                : RequestChecks.ProtocolError(ErrorTags.MissingElement, "a persistent commit is not confirmed yet, so <persist-id> is needed", ErrorInfo.BadElement("persist-id"));
        }
    }

    private async Task ExpireAsync(Unconfirmed commit, DateTimeOffset deadline)
    {
        await Delays.UntilAsync(deadline, TimeProvider, commit.Timer.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        lock (gate)
        {
            if (unconfirmed == commit)
            {
                RollBack(commit);
            }
        }
    }

    private void RollBack(Unconfirmed commit)
    {
        Exception? fault = null;
        commit.Timer.Cancel();

        // The old content gets the present time, since a client may hold the version that is taken back.
        InstanceNode restored = running.Update(commit.Fallback);
        try
        {
            RunningChanging?.Invoke(restored);
        }
        catch (Exception thrown)
        {
            fault = thrown;
        }

        (running, unconfirmed) = (restored, null);
        Changed?.Invoke();
        if (fault is not null)
        {
            RollbackFault?.Invoke(fault);
        }
    }

    private sealed class Unconfirmed(InstanceNode fallback, uint session, string? token, CancellationTokenSource timer)
    {
        public InstanceNode Fallback => fallback;

        public uint Session => session;

        public string? Token => token;

        public CancellationTokenSource Timer => timer;
    }
}
