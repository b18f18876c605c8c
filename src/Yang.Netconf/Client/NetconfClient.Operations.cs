namespace Yang.Netconf;

// The operations of RFC 6241 that read, lock, validate and commit.
public sealed partial class NetconfClient
{
    /// <summary>The running configuration and the state, read as they arrive. What the model lacks is left for validation to report.</summary>
    public Task<InstanceNode> GetAsync(NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadAsync(Operation("get", filter?.ToXElement(Model), Reporting(defaults)), DocumentType.Get, cancellationToken);

    /// <summary>A configuration, read as it arrives. What the model lacks is left for validation to report.</summary>
    public Task<InstanceNode> GetConfigAsync(
        Datastore source = Datastore.Running, NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadAsync(Operation("get-config", Place("source", source), filter?.ToXElement(Model), Reporting(defaults)), DocumentType.GetConfig, cancellationToken);

    /// <summary>Keeps other sessions from changing a datastore, until it is unlocked or the session ends.</summary>
    public Task LockAsync(Datastore target, CancellationToken cancellationToken = default) => SendAsync(Operation("lock", Place("target", target)), cancellationToken);

    /// <summary>Gives up a lock.</summary>
    public Task UnlockAsync(Datastore target, CancellationToken cancellationToken = default) => SendAsync(Operation("unlock", Place("target", target)), cancellationToken);

    /// <summary>Has the server validate a datastore.</summary>
    public Task ValidateAsync(Datastore source = Datastore.Candidate, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("validate", Place("source", source)), cancellationToken);

    /// <summary>Has the server validate a whole configuration.</summary>
    public Task ValidateAsync(InstanceNode source, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("validate", Operation("source", Config(NotNull(source)))), cancellationToken);

    /// <summary>Makes the candidate the running configuration, or confirms an earlier commit.</summary>
    public Task CommitAsync(CancellationToken cancellationToken = default) => SendAsync(Operation("commit"), cancellationToken);

    /// <summary>A commit that the server undoes unless another follows in time.</summary>
    public Task CommitAsync(TimeSpan confirmWithin, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("commit", Operation("confirmed"), Operation("confirm-timeout", (long)Math.Ceiling(confirmWithin.TotalSeconds))), cancellationToken);

    /// <summary>Makes the candidate equal to the running configuration again.</summary>
    public Task DiscardChangesAsync(CancellationToken cancellationToken = default) => SendAsync(Operation("discard-changes"), cancellationToken);

    /// <summary>Ends another session.</summary>
    public Task KillSessionAsync(uint sessionId, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("kill-session", Operation("session-id", sessionId)), cancellationToken);

    /// <summary>The YANG text of a module or submodule (RFC 6022).</summary>
    public async Task<string> GetSchemaAsync(string name, string? revision = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        var request = new XElement(Xmlns.Monitoring + "get-schema", new XElement(Xmlns.Monitoring + "identifier", name), Xmlns.Optional(Xmlns.Monitoring + "version", revision));
        RpcReply reply = await SendAsync(request, cancellationToken).ConfigureAwait(false);
        return reply.Root.Child("data")?.Value ?? throw MessageReader.Bad($"the reply to get-schema for '{name}' has no data");
    }

    private static XElement Place(string role, Datastore datastore) => Operation(role, Operation(Xmlns.Word(datastore)));

    private static XElement Config(InstanceNode node) => Operation("config", node.Top().ToXElement().Elements());

    private static XElement? Reporting(WithDefaults? defaults) => defaults is { } mode ? new(Xmlns.WithDefaults + "with-defaults", Xmlns.Word(mode)) : null;

    private async Task<InstanceNode> ReadAsync(XElement operation, DocumentType type, CancellationToken cancellationToken)
    {
        DataModel model = NeededModel;
        var reading = new ParseOptions { Type = type, Tolerate = options.Tolerate };
        RpcReply reply = await SendAsync(operation, reader => model.ReadXml(reader, reading, CancellationToken.None), cancellationToken).ConfigureAwait(false);
        return reply.Data ?? model.CreateEmpty(type);
    }
}
