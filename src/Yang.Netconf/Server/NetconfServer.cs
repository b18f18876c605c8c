using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Yang.Typed;

namespace Yang.Netconf;

/// <summary>A NETCONF server for any number of sessions. It validates each input before a handler sees it, and each output before it is sent.</summary>
public sealed partial class NetconfServer
{
    private readonly ConcurrentDictionary<string, Func<RpcCall, Task<InstanceNode>>> handlers = [];
    private uint lastSessionId;
    private uint lastSubscriptionId;

    /// <summary>Creates a server without datastores, which offers only rpcs, actions and notifications.</summary>
    /// <param name="model">The model that the server implements.</param>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public NetconfServer(DataModel model) => Model = NotNull(model);

    /// <summary>Creates a server with datastores, which can stand in for a device.</summary>
    /// <param name="datastore">The datastores, which also supply the model.</param>
    /// <exception cref="ArgumentNullException"><paramref name="datastore"/> is null.</exception>
    public NetconfServer(MemoryDatastore datastore)
    {
        (Model, Datastore) = (NotNull(datastore).Model, datastore);
        datastore.RollbackFault += ReportFault;
    }

    /// <summary>Gets the model that the server implements.</summary>
    public DataModel Model { get; }

    /// <summary>Gets the datastores, or null if the server has none.</summary>
    public MemoryDatastore? Datastore { get; }

    /// <summary>Gets the maximum size in bytes of a request. The default is 256 MiB.</summary>
    public long MaxMessageSize { get; init; } = NetconfChannel.DefaultMaxMessageSize;

    /// <summary>Gets the time that a client may take to send its hello. The default is 60 seconds.</summary>
    public TimeSpan HelloTimeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Gets the capabilities that the hello lists in addition to the server's own.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<string> ExtraCapabilities { get; init => field = NotNull(value); } = [];

    /// <summary>Gets the function that returns a user's rights for each request, or returns null to permit everything.</summary>
    /// <remarks>Without a function, the NACM rules in the running configuration apply if the model implements ietf-netconf-acm.</remarks>
    public Func<string, AccessControl?>? Access { get; init; }

    /// <summary>
    /// Gets the callback for each unexpected exception of a handler and for each invalid output, or null. The client is only told that the operation
    /// failed.
    /// </summary>
    public Action<Exception>? OnFault { get; init; }

    /// <summary>Gets the logger, or null for none. It gets each fault, the start and end of each session, and each whole message at the level Trace.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Occurs for each valid notification, so that other protocols can send it too.</summary>
    internal event Action<InstanceNode, Notification>? Published;

    /// <summary>The number of notifications that may wait for one client before its session is ended.</summary>
    internal int MaxUnsentNotifications { get; init; } = int.MaxValue;

    /// <summary>The id that the library gives the model, if not its module-set id.</summary>
    internal Lazy<string>? ContentId { get; init; }

    internal ModuleCatalog Catalog => field ??= new(Model, Datastore is not null, ContentId?.Value ?? Model.ModuleSetId);

    internal TimeProvider Clock => Datastore?.TimeProvider ?? TimeProvider.System;

    internal ConcurrentDictionary<uint, ServerSession> Sessions { get; } = [];

    /// <summary>Registers the handler of an rpc or action, replacing any earlier one.</summary>
    /// <param name="operation">The operation's <see cref="SchemaNode.DataPath"/>, such as <c>/m:reboot</c> or <c>/m:ports/port/reset</c>.</param>
    /// <param name="handler">
    /// A function that returns the output node, which it builds from <see cref="RpcCall.Output"/>, or throws <see cref="RpcException"/> to refuse the
    /// call.
    /// </param>
    /// <returns>This server, so that calls can be chained.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="operation"/> or <paramref name="handler"/> is null.</exception>
    /// <exception cref="ArgumentException">The model has no rpc or action at that path.</exception>
    public NetconfServer Handle(string operation, Func<RpcCall, Task<InstanceNode>> handler)
    {
        ArgumentNullException.ThrowIfNull(operation);
        ArgumentNullException.ThrowIfNull(handler);
        int last = Math.Max(operation.LastIndexOf('/'), 0);
        SchemaNode? node = (last == 0 ? Model.Schema : Model.FindDataNode(operation[..last]))?.FindChild(operation[last..].TrimStart('/'));
        handlers[node?.Kind is SchemaNodeKind.Rpc or SchemaNodeKind.Action ? node.DataPath : throw new ArgumentException($"The model has no rpc or action {operation}.", nameof(operation))] = handler;
        return this;
    }

    /// <summary>Registers a handler with generated types for an rpc or action, replacing any earlier one.</summary>
    /// <typeparam name="TInput">The generated record of the input.</typeparam>
    /// <typeparam name="TOutput">The generated record of the output.</typeparam>
    /// <param name="operation">The operation's <see cref="SchemaNode.DataPath"/>, such as <c>/m:reboot</c> or <c>/m:ports/port/reset</c>.</param>
    /// <param name="handler">A function that returns the output for a valid input, or throws <see cref="RpcException"/> to refuse the call.</param>
    /// <returns>This server, so that calls can be chained.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="operation"/> or <paramref name="handler"/> is null.</exception>
    /// <exception cref="ArgumentException">The model has no rpc or action at that path.</exception>
    public NetconfServer Handle<TInput, TOutput>(string operation, Func<TInput, RpcCall, Task<TOutput>> handler)
        where TInput : class, IYangRecord<TInput>
        where TOutput : class, IYangRecord<TOutput>
    {
        ArgumentNullException.ThrowIfNull(handler);
        return Handle(operation, async call => call.Output.UpdateFrom(await handler(call.Input.To<TInput>(), call).ConfigureAwait(false)));
    }

    /// <summary>Sends a notification, stamped with the current time, to each subscriber whose filter and access rights allow it.</summary>
    /// <param name="notification">Any node of a document of type <see cref="DocumentType.Notification"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="notification"/> is null.</exception>
    /// <exception cref="ArgumentException">The document contains no notification.</exception>
    /// <exception cref="YangException">The notification is invalid. The exception holds the validation errors, and nothing was sent.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task NotifyAsync(InstanceNode notification, CancellationToken cancellationToken = default)
    {
        await PublishAsync(NotNull(notification), cancellationToken).WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Sends a notification of a generated type to each subscriber whose filter and access rights allow it.</summary>
    /// <typeparam name="T">The generated record of the notification.</typeparam>
    /// <param name="path">The generated path of the notification, with the keys of its ancestors.</param>
    /// <param name="notification">The content of the notification.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="notification"/> is null.</exception>
    /// <exception cref="ArgumentException">The path does not lead to a notification.</exception>
    /// <exception cref="YangException">The notification is invalid. The exception holds the validation errors, and nothing was sent.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task NotifyAsync<T>(DataPath<T> path, T notification, CancellationToken cancellationToken = default) =>
        NotifyAsync(NotNull(path).Create(notification, DocumentType.Notification), cancellationToken);

    /// <summary>Validates a notification and queues it for the subscribers before it returns. The task ends when all have been sent it.</summary>
    internal Task PublishAsync(InstanceNode notification, CancellationToken cancellationToken)
    {
        InstanceNode root = notification.Top();
        root = root.Model == Model ? root : Model.CreateEmpty(DocumentType.Notification).Update(root);
        MessageChecks.Errors(root, Datastore?.RunningWithState, cancellationToken).ThrowIfAny();
        var message = new Notification(Clock.GetUtcNow(), root);
        Published?.Invoke(root, message);
        return Task.WhenAll(Sessions.Values.Select(session => session.NotifyIfSubscribedAsync(root, message)));
    }

    internal uint NextSubscriptionId() => Interlocked.Increment(ref lastSubscriptionId);

    internal void ReportFault(Exception fault)
    {
        Logger?.LogError(fault, "An operation failed inside the server");
        OnFault?.Invoke(fault);
    }

    internal Func<RpcCall, Task<InstanceNode>>? HandlerOf(string operation) => handlers.GetValueOrDefault(operation);

    internal AccessControl? AccessOf(string user) => Access is not null ? Access(user)
        : Datastore is not null && Model.FindModule("ietf-netconf-acm") is { IsImplemented: true } ? AccessControl.ForUser(Datastore[Netconf.Datastore.Running], user)
        : null;
}
