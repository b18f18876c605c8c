using System.Globalization;
using System.Threading.Channels;

namespace Yang.Netconf;

/// <summary>Matches replies to requests. A thread of its own reads them, since XML is parsed as it arrives.</summary>
internal sealed class ClientSession(ITransport transport, NetconfOptions options)
{
    private readonly NetconfChannel channel = new(transport.Input, transport.Output, options.MaxMessageSize);
    private readonly TaskCompletionSource<Hello> greeted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private readonly Lock closing = new();

    // In the order of sending. A call that has given up stays, so that its late reply is known and dropped.
    private readonly OrderedDictionary<string, Call> calls = [];
    private Channel<Notification>? subscription;
    private NetconfException? failure;
    private long lastId;
    private volatile bool isEnding;
    private bool isClosed;

    public Hello ServerHello => greeted.Task.Result;

    public string? CacheName => transport.CacheName;

    public NetconfFraming Framing => channel.Framing;

    public bool IsOpen => Volatile.Read(ref failure) is null;

    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        try
        {
            var hello = new Hello(options.Capabilities);
            Task sent = WatchAsync(channel.WriteAsync(hello));
            new Thread(() => Receive(hello)) { IsBackground = true, Name = "NETCONF client" }.Start();
            await Within(greeted.Task, "hello", options.Timeout, cancellationToken).ConfigureAwait(false);
            await sent.WaitAsync(options.Timeout, cancellationToken).ConfigureAwait(false);

            // Yuma's netconfd drops a request that it reads together with the hello.
            if (ServerHello.Capabilities.Any(capability => capability.Contains("yuma", StringComparison.Ordinal)))
            {
                await Task.Delay(TimeSpan.FromSeconds(0.75), cancellationToken).ConfigureAwait(false);
            }
        }
        catch
        {
            Close();
            throw;
        }
    }

    public async Task<RpcReply> SendAsync(XElement operation, DataReader? dataReader, TimeSpan timeout, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        string id = Interlocked.Increment(ref lastId).ToString(CultureInfo.InvariantCulture);
        ReadOnlyMemory<byte> request = new Rpc(id, operation).ToUtf8();
        var call = new Call(dataReader);
        lock (gate)
        {
            _ = failure is null ? WatchAsync(channel.WriteAsync(request)) : throw Copy(failure);
            calls.Add(id, call);
        }

        return await Within(call.Task, $"reply to <{operation.Name.LocalName}>", timeout, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Starts to queue notifications; they may come before the reply that grants them.</summary>
    public Channel<Notification> Listen()
    {
        lock (gate)
        {
            return subscription is null
                ? subscription = Channel.CreateBounded<Notification>(options.MaxUnreadNotifications)
                : throw new InvalidOperationException("A session has one subscription at a time.");
        }
    }

    public void StopListening(Channel<Notification> queue, Exception? reason = null)
    {
        lock (gate)
        {
            subscription = subscription == queue ? null : subscription;
            queue.Writer.TryComplete(reason);
        }
    }

    /// <summary>From now on, the end of the session is no error to a subscriber.</summary>
    public void ExpectEnd() => isEnding = true;

    public void Close()
    {
        ExpectEnd();
        Fail(new(NetconfFault.Disconnected, "the session has been closed"));
    }

    private static NetconfException Copy(NetconfException failure) => new(failure.Fault, failure.Message, failure.InnerException);

    private static async Task<T> Within<T>(Task<T> task, string awaited, TimeSpan timeout, CancellationToken cancellationToken)
    {
        try
        {
            return await task.WaitAsync(timeout, cancellationToken).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException(string.Create(CultureInfo.InvariantCulture, $"the server sent no {awaited} within {timeout.TotalSeconds:0.###} s"));
        }
    }

    private async Task WatchAsync(Task write)
    {
        try
        {
            await write.ConfigureAwait(false);
        }
        catch (Exception cause)
        {
            // What the server said before it went is still to be read, and tells more than a broken pipe.
            await Task.Delay(TimeSpan.FromSeconds(1)).ConfigureAwait(false);
            Lost(cause);
        }
    }

    private void Receive(Hello own)
    {
        try
        {
            Hello hello = Next() as Hello ?? throw MessageReader.Bad("the server's first message is not a hello");
            channel.Framing = hello.SessionId is null ? throw MessageReader.Bad("the server's hello has no session-id") : own.FramingWith(hello);
            greeted.TrySetResult(hello);
            while (IsOpen)
            {
                Dispatch(Next());
            }
        }
        catch (Exception cause)
        {
            Lost(cause);
        }
    }

    private NetconfMessage Next() => channel.Read(DataReaderFor) ?? throw new NetconfException(NetconfFault.Disconnected, "the server closed the connection");

    private DataReader? DataReaderFor(string? id)
    {
        lock (gate)
        {
            return calls.GetValueOrDefault(id ?? "")?.DataReader;
        }
    }

    private void Dispatch(NetconfMessage message)
    {
        lock (gate)
        {
            switch (message)
            {
                // A server answers in order, so an error without an id is about the oldest request.
                case RpcReply reply when calls.Remove(reply.MessageId ?? (reply.IsSuccess ? null : calls.Keys.FirstOrDefault()) ?? "", out Call? call):
                    call.TrySetResult(reply);
                    break;
                case RpcReply reply:
                    string which = reply.MessageId is null ? "without a message-id" : $"with the message-id '{reply.MessageId}'";
                    throw new NetconfException(NetconfFault.UnknownMessageId, $"the server sent a reply {which}, which answers no request{string.Concat(reply.Errors.Take(1).Select(one => $": {one}"))}");
                case Notification notification:
                    Queue(notification);
                    break;
                default:
                    throw MessageReader.Bad($"the server sent <{message.Root.Name.LocalName}> in the middle of the session");
            }
        }
    }

    private void Queue(Notification notification)
    {
        if (subscription is not { } queue)
        {
            return;
        }

        if (!queue.Writer.TryWrite(notification))
        {
            StopListening(queue, new NetconfException(NetconfFault.TooBig, $"more than {options.MaxUnreadNotifications} notifications were unread"));
        }
        else if (notification.Content.Name.LocalName == "notificationComplete")
        {
            StopListening(queue);
        }
    }

    private void Lost(Exception cause)
    {
        NetconfException reason = cause as NetconfException ?? new(NetconfFault.Disconnected, $"the connection failed: {cause.Message}", cause);
        Fail(IsOpen && reason.Fault == NetconfFault.Disconnected ? transport.Explain(reason) ?? reason : reason);
    }

    private void Fail(NetconfException reason)
    {
        lock (gate)
        {
            failure ??= reason;
            greeted.TrySetException(failure);
            subscription?.Writer.TryComplete(isEnding ? null : Copy(failure));
            foreach (Call call in calls.Values)
            {
                call.TrySetException(Copy(failure));
            }

            calls.Clear();
        }

        // A second caller waits for the first, so that a process that exits next leaves nothing behind.
        lock (closing)
        {
            try
            {
                (isClosed ? null : transport)?.Dispose();
            }
            catch (Exception broken) when (broken is IOException or InvalidOperationException)
            {
                // Closing flushes, which a broken connection refuses.
            }

            isClosed = true;
        }
    }

    private sealed class Call(DataReader? dataReader) : TaskCompletionSource<RpcReply>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public DataReader? DataReader => dataReader;
    }
}
