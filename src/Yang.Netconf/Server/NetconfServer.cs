using System.Collections.Concurrent;
using Yang.Typed;

namespace Yang.Netconf;

/// <summary>The server's side of any number of sessions. It validates what comes in before a handler sees it, and what goes out after.</summary>
public sealed partial class NetconfServer
{
    private readonly ConcurrentDictionary<string, Func<RpcCall, Task<InstanceNode>>> handlers = [];
    private uint lastSessionId;

    /// <summary>A server of the model's operations, without datastores.</summary>
    public NetconfServer(DataModel model) => Model = NotNull(model);

    /// <summary>A server with datastores: a stand-in for a device.</summary>
    public NetconfServer(MemoryDatastore datastore) => (Model, Datastore) = (NotNull(datastore).Model, datastore);

    /// <summary>The model that the server implements.</summary>
    public DataModel Model { get; }

    /// <summary>The datastores, if it has any.</summary>
    public MemoryDatastore? Datastore { get; }

    /// <summary>The most bytes that a request may have.</summary>
    public long MaxMessageSize { get; init; } = NetconfChannel.DefaultMaxMessageSize;

    /// <summary>How long a client may take to send its hello.</summary>
    public TimeSpan HelloTimeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>What the hello lists besides what the server itself supports.</summary>
    public IReadOnlyList<string> ExtraCapabilities { get; init => field = NotNull(value); } = [];

    /// <summary>
    /// The rights of a user, asked at each request; null allows all. By default, if the model implements ietf-netconf-acm,
    /// they are those that the running configuration gives.
    /// </summary>
    public Func<string, AccessControl?>? Access { get; init; }

    /// <summary>Is told of each exception of a handler, and of each invalid output. The client learns only that the operation failed.</summary>
    public Action<Exception>? OnFault { get; init; }

    internal ConcurrentDictionary<uint, ServerSession> Sessions { get; } = [];

    /// <summary>Has a function answer an rpc or action. It gives the node of the output, or throws <see cref="RpcException"/>.</summary>
    /// <param name="operation">The operation's <see cref="SchemaNode.DataPath"/>, such as <c>/m:reboot</c> or <c>/m:ports/port/reset</c>.</param>
    /// <param name="handler">The function.</param>
    /// <exception cref="ArgumentException">The model has no such operation.</exception>
    public NetconfServer Handle(string operation, Func<RpcCall, Task<InstanceNode>> handler)
    {
        ArgumentNullException.ThrowIfNull(operation);
        ArgumentNullException.ThrowIfNull(handler);
        int last = Math.Max(operation.LastIndexOf('/'), 0);
        SchemaNode? node = (last == 0 ? Model.Schema : Model.FindDataNode(operation[..last]))?.FindChild(operation[last..].TrimStart('/'));
        handlers[node?.Kind is SchemaNodeKind.Rpc or SchemaNodeKind.Action ? node.DataPath : throw new ArgumentException($"The model has no rpc or action {operation}.", nameof(operation))] = handler;
        return this;
    }

    /// <summary>Has a function of generated types answer the rpc or action with that <see cref="SchemaNode.DataPath"/>.</summary>
    /// <exception cref="ArgumentException">The model has no such operation.</exception>
    public NetconfServer Handle<TInput, TOutput>(string operation, Func<TInput, RpcCall, Task<TOutput>> handler)
        where TInput : class, IYangRecord<TInput>
        where TOutput : class, IYangRecord<TOutput>
    {
        ArgumentNullException.ThrowIfNull(handler);
        return Handle(operation, async call => call.Output.UpdateFrom(await handler(call.Input.To<TInput>(), call).ConfigureAwait(false)));
    }

    /// <summary>Sends the notification that the node is in to each session that has subscribed to it and may see it.</summary>
    /// <exception cref="YangException">It is invalid; nothing was sent.</exception>
    public async Task NotifyAsync(InstanceNode notification, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(notification);
        InstanceNode root = notification.Top();
        root = root.Model == Model ? root : Model.CreateEmpty(DocumentType.Notification).Update(root);
        MessageChecks.Errors(root, Datastore?.Everything, cancellationToken).ThrowIfAny();
        var message = new Notification(DateTimeOffset.UtcNow, root);
        await Task.WhenAll(Sessions.Values.Select(session => session.OfferAsync(root, message))).WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Sends a notification of a generated type.</summary>
    /// <exception cref="YangException">It is invalid; nothing was sent.</exception>
    public Task NotifyAsync<T>(DataPath<T> path, T notification, CancellationToken cancellationToken = default) =>
        NotifyAsync(NotNull(path).Create(notification, DocumentType.Notification), cancellationToken);

    internal Func<RpcCall, Task<InstanceNode>>? HandlerOf(string operation) => handlers.GetValueOrDefault(operation);

    internal AccessControl? AccessOf(string user) => Access is not null ? Access(user)
        : Datastore is not null && Model.FindModule("ietf-netconf-acm") is { IsImplemented: true } ? AccessControl.ForUser(Datastore[Netconf.Datastore.Running], user)
        : null;
}
