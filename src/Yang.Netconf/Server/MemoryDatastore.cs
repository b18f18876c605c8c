using Yang.Devices;

namespace Yang.Netconf;

/// <summary>The running, candidate and startup configurations of a server, held in memory with their locks. Running and startup accept only valid content.</summary>
public sealed partial class MemoryDatastore
{
    private readonly Lock gate = new();
    private readonly Dictionary<Datastore, uint> locks = [];
    private InstanceNode running;
    private InstanceNode startup;

    // The candidate is null while it has no changes, and then reads as the running configuration.
    private InstanceNode? candidate;

    // The verdict on a recent running configuration, so that only what differs from that one is validated.
    private ValidationResult? verdict;
    private MergedView? merged;

    /// <summary>Creates empty datastores.</summary>
    /// <param name="model">The model of the configuration.</param>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public MemoryDatastore(DataModel model) => startup = running = NotNull(model).CreateEmpty(DocumentType.Config);

    /// <summary>Creates datastores that all start with the same configuration.</summary>
    /// <param name="configuration">Any node of the initial configuration.</param>
    /// <exception cref="ArgumentNullException"><paramref name="configuration"/> is null.</exception>
    /// <exception cref="YangException">The configuration is invalid or contains state data. The exception holds the validation errors.</exception>
    public MemoryDatastore(InstanceNode configuration) : this(NotNull(configuration).Model) =>
        startup = running = (verdict = running.Update(configuration.Top()).Validate()).EnsureValid();

    /// <summary>Occurs with the root of the new running configuration, before it takes effect. A handler can throw to refuse any change but a rollback.</summary>
    public event Action<InstanceNode>? RunningChanging;

    private event Action? Changed;

    /// <summary>Gets the clock that times confirmed commits and subscriptions.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public TimeProvider TimeProvider { get; init => field = NotNull(value); } = TimeProvider.System;

    /// <summary>Gets the model of the data.</summary>
    public DataModel Model => running.Model;

    /// <summary>Gets or sets the state data that <c>get</c> merges with the running configuration, or null for none. Subscribers are told of what changes.</summary>
    public InstanceNode? State
    {
        get;
        set
        {
            lock (gate)
            {
                field = value;
                Changed?.Invoke();
            }
        }
    }

    /// <summary>The running configuration merged with the state.</summary>
    internal InstanceNode RunningWithState => State is { } state ? Merged(running, state) : running;

    /// <summary>Stores a new running configuration that no handler has refused. It can still throw to refuse the change.</summary>
    internal Action<InstanceNode>? Persist { get; set; }

    /// <summary>Gets the current content of a datastore.</summary>
    /// <param name="datastore">The datastore to read. Intended, and a candidate without changes, are like running. Operational adds the state and the defaults.</param>
    /// <returns>The root of an immutable snapshot, which later changes do not affect.</returns>
    public InstanceNode this[Datastore datastore] => Capture(datastore)();

    /// <summary>Reports the present version of a datastore and then each later one, until the returned action is called. The callback must not block.</summary>
    internal Action Watch(Datastore datastore, Action<Func<InstanceNode>> onVersion)
    {
        Action report = () => onVersion(Capture(datastore));
        lock (gate)
        {
            report();
            Changed += report;
        }

        return () => Changed -= report;
    }

    /// <summary>Merges the state into a version of the running configuration. The last result is kept, since most requests see the same versions.</summary>
    internal InstanceNode Merged(InstanceNode configuration, InstanceNode? state) =>
        (merged is { } last && ReferenceEquals(last.Configuration, configuration) && ReferenceEquals(last.State, state) ? last : merged = new(configuration, state, configuration.WithState(state))).Whole;

    /// <summary>Changes a datastore for a request that belongs to no session. A change to running is also made to startup (RFC 8040 section 1.4).</summary>
    internal InstanceNode ChangeWithoutSession(Datastore target, AccessControl? access, Func<InstanceNode, InstanceNode> change)
    {
        const uint noSession = 0;
        lock (gate)
        {
            if (target == Datastore.Running)
            {
                // A rollback would undo the change after it had been acknowledged.
                RequireUnlocked(unconfirmed is null ? Datastore.Startup : throw RequestChecks.ProtocolError(ErrorTags.InUse, $"session {unconfirmed.Session} has a commit that is not confirmed yet"), noSession);
            }

            // An edit that changes nothing needs no right, and so must not reach startup. A diff skips what two versions share.
            InstanceNode before = running;
            Change(target, noSession, access, change);
            if (!before.Diff(running).IsEmpty)
            {
                startup = running;
                Changed?.Invoke();
            }

            return this[target];
        }
    }

    /// <summary>Changes a datastore. A new running configuration is refused if it is invalid; the caller validates the others.</summary>
    internal void Change(Datastore target, uint session, AccessControl? access, Func<InstanceNode, InstanceNode> change, bool? isOnTrial = null)
    {
        lock (gate)
        {
            RequireUnlocked(target, session);
            InstanceNode changed = change(this[target]);
            if (target == Datastore.Candidate)
            {
                // An edit that changes nothing needs no right, and so must not stop the candidate from following running.
                candidate = candidate is null && running.Diff(changed).IsEmpty ? null : changed;
            }
            else if (target == Datastore.Startup)
            {
                startup = changed;
            }
            else
            {
                ValidationResult result = (verdict ??= running.Validate()).Revalidate(changed);
                result.EnsureValidFor(access);
                RunningChanging?.Invoke(changed);

                // A restart must undo a commit that is not confirmed (RFC 6241 section 8.4.1).
                (isOnTrial ?? unconfirmed is not null ? null : Persist)?.Invoke(changed);
                (running, verdict) = (changed, result);
            }

            Changed?.Invoke();
        }
    }

    internal void Discard(uint session)
    {
        lock (gate)
        {
            RequireUnlocked(Datastore.Candidate, session);
            candidate = null;
            Changed?.Invoke();
        }
    }

    internal void Lock(Datastore target, uint session)
    {
        lock (gate)
        {
            if (locks.TryGetValue(target, out uint holder) || (target == Datastore.Candidate && candidate?.ContentEquals(running) == false))
            {
                string reason = holder == 0 ? "has changes that are not committed" : $"is locked by session {holder}";
                throw RequestChecks.ProtocolError(ErrorTags.LockDenied, $"{Xmlns.Keyword(target)} {reason}", new XElement(Xmlns.Base + "session-id", holder));
            }

            if (target == Datastore.Running && unconfirmed is { } pending && pending.Session != session)
            {
                throw RequestChecks.ProtocolError(ErrorTags.LockDenied, $"session {pending.Session} has a commit that is not confirmed yet", new XElement(Xmlns.Base + "session-id", pending.Session));
            }

            locks[target] = session;
        }
    }

    /// <summary>Releases a lock, and returns false if the session does not hold it.</summary>
    internal bool Unlock(Datastore target, uint session)
    {
        lock (gate)
        {
            bool holds = locks.GetValueOrDefault(target) == session && locks.Remove(target);

            // RFC 6241 section 8.3.5.2: releasing the lock on the candidate discards its uncommitted changes.
            candidate = holds && target == Datastore.Candidate ? null : candidate;
            (holds && target == Datastore.Candidate ? Changed : null)?.Invoke();
            return holds;
        }
    }

    /// <summary>Captures the content of a datastore. The work of merging is left to whoever calls the result.</summary>
    private Func<InstanceNode> Capture(Datastore datastore)
    {
        (InstanceNode stored, InstanceNode? state) = (datastore == Datastore.Startup ? startup : datastore == Datastore.Candidate ? candidate ?? running : running, State);

        // Operational has the defaults that are in use (RFC 8342 section 5.3).
        return datastore == Datastore.Operational ? () => Merged(stored, state).AddDefaults() : () => stored;
    }

    private void RequireUnlocked(Datastore target, uint session)
    {
        if (locks.TryGetValue(target, out uint holder) && holder != session)
        {
            throw RequestChecks.ProtocolError(ErrorTags.InUse, $"{Xmlns.Keyword(target)} is locked by session {holder}");
        }
    }

    private sealed record MergedView(InstanceNode Configuration, InstanceNode? State, InstanceNode Whole);
}
