namespace Yang.Netconf;

/// <summary>Reads the requests of one client, and answers them in order.</summary>
internal sealed class ServerSession(NetconfServer server, NetconfChannel channel, uint id, string user)
{
    private readonly CancellationTokenSource killed = new();
    private readonly Lock gate = new();
    private SessionSubscriptions? subscriptions;
    private int unsent;

    public uint Id => id;

    public string User => user;

    public SessionSubscriptions Subscriptions => LazyInitializer.EnsureInitialized(ref subscriptions, () => new(server, this));

    /// <summary>Starts the subscription that the present request asked for. It runs when the reply is sent.</summary>
    public Action? WithReply { get; set; }

    public bool IsClosing { get; set; }

    public void Kill() => killed.Cancel();

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        using var stopped = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, killed.Token);
        try
        {
            IsClosing = !await ExchangeHellosAsync(stopped.Token).ConfigureAwait(false);
            while (!IsClosing && await AnswerNextAsync(stopped.Token).ConfigureAwait(false) is { } reply)
            {
                await ReplyAsync(reply).WaitAsync(stopped.Token).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (killed.IsCancellationRequested)
        {
            // Another session has ended this one, or it has too many unsent notifications.
        }
        catch (NetconfException failure) when (failure.Fault == NetconfFault.TooBig)
        {
            await ReplyAsync(RpcReply.Refusing(null, new RpcError(ErrorTags.TooBig, failure.Message) { Type = ErrorLayer.Rpc })).WaitAsync(stopped.Token).ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Sends an event once for each subscription that selects it.</summary>
    public Task NotifyIfSubscribedAsync(InstanceNode root, Notification message)
    {
        lock (gate)
        {
            return Task.WhenAll(Subscriptions.StreamFilters
                .Where(filter => (filter is null || root.Filter(filter).Count > 0) && server.AccessOf(user)?.Check(AccessOperation.Read, NetconfMessage.Body(root)!.Route).IsPermitted != false)
                .Select(_ => PublishAsync(message, CancellationToken.None)).ToList());
        }
    }

    /// <summary>Sends a notification, unless its subscription has been stopped.</summary>
    public async Task PublishAsync(Notification message, CancellationToken stopped)
    {
        // Leaving events out would be silent, so a client that does not keep up loses its session.
        if (Interlocked.Increment(ref unsent) > server.MaxUnsentNotifications)
        {
            _ = killed.CancelAsync();
        }

        ReadOnlyMemory<byte> content = message.ToUtf8();
        Task sent;
        lock (gate)
        {
            sent = stopped.IsCancellationRequested || killed.IsCancellationRequested ? Task.CompletedTask : channel.WriteAsync(content);
        }

        // A failed write means that the subscriber has disconnected, which its own read loop handles.
        await sent.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Interlocked.Decrement(ref unsent);
    }

    private async Task<bool> ExchangeHellosAsync(CancellationToken cancellationToken)
    {
        IEnumerable<string> capabilities =
        [
            Capabilities.Base10, Capabilities.Base11, Capabilities.Notification, Capabilities.Interleave,
            .. server.Datastore is null ? [] : DatastoreOperations.SupportedCapabilities, .. server.Catalog.HelloCapabilities, .. server.ExtraCapabilities,
        ];
        var own = new Hello(capabilities, id);
        Task sent = channel.WriteAsync(own);
        NetconfMessage? first = await ReadAsync().WaitAsync(server.HelloTimeout, cancellationToken).ConfigureAwait(false);
        if (first is not null)
        {
            await sent.WaitAsync(server.HelloTimeout, cancellationToken).ConfigureAwait(false);
            channel.Framing = own.FramingWith(first is Hello { SessionId: null } hello ? hello : throw MessageReader.BadMessage("a client's first message must be a hello without a session-id"));
        }

        return first is not null;
    }

    /// <summary>Reads the next request and returns its reply, or null if the client has disconnected.</summary>
    private async Task<RpcReply?> AnswerNextAsync(CancellationToken cancellationToken)
    {
        Rpc request;
        try
        {
            if (await ReadAsync().WaitAsync(cancellationToken).ConfigureAwait(false) is not { } message)
            {
                return null;
            }

            request = message as Rpc ?? throw MessageReader.BadMessage($"expected <rpc>, not <{message.Root.Name.LocalName}>");
        }
        catch (NetconfException failure) when (failure.Fault == NetconfFault.BadMessage)
        {
            // Clients of base:1.0 do not know malformed-message.
            string tag = channel.Framing == NetconfFraming.Chunked ? ErrorTags.MalformedMessage : ErrorTags.OperationFailed;
            return RpcReply.Refusing(null, new RpcError(tag, failure.Message) { Type = ErrorLayer.Rpc });
        }

        return await new RequestDispatcher(server, this, request, cancellationToken).AnswerAsync().ConfigureAwait(false);
    }

    private Task ReplyAsync(RpcReply reply)
    {
        ReadOnlyMemory<byte> content = reply.ToUtf8();

        // The lock ensures that no notification is sent before the reply that accepts its subscription.
        lock (gate)
        {
            WithReply?.Invoke();
            WithReply = null;
            return channel.WriteAsync(content);
        }
    }

    private Task<NetconfMessage?> ReadAsync() => Task.Factory.StartNew(channel.Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
