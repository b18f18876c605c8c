namespace Yang.Netconf;

// The operations of RFC 6241 that lock and validate, and get-schema.
public sealed partial class NetconfClient
{
    /// <summary>Locks a datastore against changes by other sessions, until it is unlocked or this session ends.</summary>
    /// <param name="target">The datastore to lock.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request; with <c>lock-denied</c> if the lock is already held.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task LockAsync(Datastore target, CancellationToken cancellationToken = default) => RequestAsync(Operation("lock", DatastoreElement("target", target)), cancellationToken);

    /// <summary>Releases a lock that this session holds.</summary>
    /// <param name="target">The datastore to unlock.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task UnlockAsync(Datastore target, CancellationToken cancellationToken = default) => RequestAsync(Operation("unlock", DatastoreElement("target", target)), cancellationToken);

    /// <summary>Asks the server to validate a datastore.</summary>
    /// <param name="source">The datastore to validate.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The content is invalid, or the server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task ValidateAsync(Datastore source = Datastore.Candidate, CancellationToken cancellationToken = default) =>
        RequestAsync(Operation("validate", DatastoreElement("source", source)), cancellationToken);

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
        RequestAsync(Operation("validate", Operation("source", Config(NotNull(source)))), cancellationToken);

    /// <summary>Ends another session and releases its locks.</summary>
    /// <param name="sessionId">The id that the server gave the other session.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task KillSessionAsync(uint sessionId, CancellationToken cancellationToken = default) =>
        RequestAsync(Operation("kill-session", Operation("session-id", sessionId)), cancellationToken);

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

        // Without the format, a server that has YANG and YIN refuses. It is an identity in the element's default namespace.
        XElement? Parameter(string parameter, string? value) => Xmlns.Optional(Xmlns.Monitoring + parameter, value);
        var request = new XElement(Xmlns.Monitoring + "get-schema", Parameter("identifier", name), Parameter("version", revision), Parameter("format", "yang"));
        return (await RequestDataAsync(request, mayAlter: true, cancellationToken).ConfigureAwait(false)).Value;
    }

    // RFC 8526 section 3.2 names its own datastores by identity.
    private static XElement DatastoreElement(string role, Datastore datastore) =>
        Operation(role, datastore is Datastore.Intended or Datastore.Operational ? Xmlns.DatastoreIdentity(Xmlns.Nmda + "datastore", datastore) : Operation(Xmlns.Keyword(datastore)));

    private static XElement Config(InstanceNode node) => Operation("config", node.Top().ToXElement().Elements());
}
