namespace Yang.Netconf;

// The operations of RFC 6241 that read, lock, validate and commit.
public sealed partial class NetconfClient
{
    /// <summary>Retrieves the running configuration and the state with <c>get</c>.</summary>
    /// <param name="filter">The part of the data to retrieve, or null for all of it.</param>
    /// <param name="defaults">How the server is to report default values, or null for its basic mode.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of a document of type <see cref="DocumentType.Get"/>. It has not been validated, and may contain data that the model lacks.</returns>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<InstanceNode> GetAsync(NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadAsync(Operation("get", filter?.ToXElement(Model), WithDefaultsElement(defaults)), DocumentType.Get, cancellationToken);

    /// <summary>Retrieves a configuration with <c>get-config</c>.</summary>
    /// <param name="source">The datastore to read.</param>
    /// <param name="filter">The part of the data to retrieve, or null for all of it.</param>
    /// <param name="defaults">How the server is to report default values, or null for its basic mode.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of a document of type <see cref="DocumentType.GetConfig"/>. It has not been validated, and may contain data that the model lacks.</returns>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<InstanceNode> GetConfigAsync(
        Datastore source = Datastore.Running, NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadAsync(Operation("get-config", DatastoreElement("source", source), filter?.ToXElement(Model), WithDefaultsElement(defaults)), DocumentType.GetConfig, cancellationToken);

    /// <summary>Locks a datastore against changes by other sessions, until it is unlocked or this session ends.</summary>
    /// <param name="target">The datastore to lock.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request; with <c>lock-denied</c> if the lock is already held.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task LockAsync(Datastore target, CancellationToken cancellationToken = default) => SendAsync(Operation("lock", DatastoreElement("target", target)), cancellationToken);

    /// <summary>Releases a lock that this session holds.</summary>
    /// <param name="target">The datastore to unlock.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task UnlockAsync(Datastore target, CancellationToken cancellationToken = default) => SendAsync(Operation("unlock", DatastoreElement("target", target)), cancellationToken);

    /// <summary>Asks the server to validate a datastore.</summary>
    /// <param name="source">The datastore to validate.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The content is invalid, or the server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task ValidateAsync(Datastore source = Datastore.Candidate, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("validate", DatastoreElement("source", source)), cancellationToken);

    /// <summary>Asks the server to validate a complete configuration, without storing it.</summary>
    /// <param name="source">Any node of the configuration.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="source"/> is null.</exception>
    /// <exception cref="YangException">XML cannot represent part of the content (<c>not-encodable</c>).</exception>
    /// <exception cref="RpcException">The configuration is invalid, or the server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task ValidateAsync(InstanceNode source, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("validate", Operation("source", Config(NotNull(source)))), cancellationToken);

    /// <summary>Makes the candidate the running configuration, or confirms an earlier confirmed commit.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task CommitAsync(CancellationToken cancellationToken = default) => SendAsync(Operation("commit"), cancellationToken);

    /// <summary>Starts a confirmed commit (RFC 6241 section 8.4), which the server rolls back unless another commit follows in time.</summary>
    /// <param name="confirmWithin">The time allowed for the confirming commit. It is rounded up to whole seconds.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task CommitAsync(TimeSpan confirmWithin, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("commit", Operation("confirmed"), Operation("confirm-timeout", (long)Math.Ceiling(confirmWithin.TotalSeconds))), cancellationToken);

    /// <summary>Resets the candidate to the running configuration.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task DiscardChangesAsync(CancellationToken cancellationToken = default) => SendAsync(Operation("discard-changes"), cancellationToken);

    /// <summary>Ends another session and releases its locks.</summary>
    /// <param name="sessionId">The id that the server gave the other session.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task KillSessionAsync(uint sessionId, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("kill-session", Operation("session-id", sessionId)), cancellationToken);

    /// <summary>Downloads a module or submodule with <c>get-schema</c> (RFC 6022).</summary>
    /// <param name="name">The name of the module or submodule.</param>
    /// <param name="revision">The revision date as <c>YYYY-MM-DD</c>, or null if the server has only one revision.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The YANG text as the server sent it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed. It is also thrown if the reply has no data.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<string> GetSchemaAsync(string name, string? revision = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        var request = new XElement(Xmlns.Monitoring + "get-schema", new XElement(Xmlns.Monitoring + "identifier", name), Xmlns.Optional(Xmlns.Monitoring + "version", revision));
        RpcReply reply = await SendAsync(request, cancellationToken).ConfigureAwait(false);
        return reply.Root.Child("data")?.Value ?? throw MessageReader.BadMessage($"the reply to get-schema for '{name}' has no data");
    }

    private static XElement DatastoreElement(string role, Datastore datastore) => Operation(role, Operation(Xmlns.Keyword(datastore)));

    private static XElement Config(InstanceNode node) => Operation("config", node.Top().ToXElement().Elements());

    private static XElement? WithDefaultsElement(WithDefaults? defaults) => defaults is { } mode ? new(Xmlns.WithDefaults + "with-defaults", Xmlns.Keyword(mode)) : null;

    private async Task<InstanceNode> ReadAsync(XElement operation, DocumentType type, CancellationToken cancellationToken)
    {
        DataModel model = RequiredModel;
        var reading = new ParseOptions { Type = type, Tolerate = options.Tolerate };
        RpcReply reply = await SendAsync(operation, reader => model.ReadXml(reader, reading, CancellationToken.None), cancellationToken).ConfigureAwait(false);
        return reply.Data ?? model.CreateEmpty(type);
    }
}
