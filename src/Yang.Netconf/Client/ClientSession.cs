using System.Globalization;
using System.Threading.Channels;

namespace Yang.Netconf;

/// <summary>Matches replies to requests. A dedicated thread reads the replies, because the XML parser blocks while data arrives.</summary>
internal sealed class ClientSession(ITransport transport, NetconfOptions options)
{
    private readonly NetconfChannel channel = new(transport.Input, transport.Output, options.MaxMessageSize);
    private readonly TaskCompletionSource<Hello> helloReceived = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private readonly Lock closing = new();

    // The pending calls, in the order of sending. One that timed out or was cancelled stays here, so that its late reply is recognized.
    private readonly OrderedDictionary<string, Call> calls = [];
    private Channel<Notification>? subscription;
    private NetconfException? failure;
    private long lastId;
    private volatile bool isEnding;
    private bool isClosed;

    public Hello ServerHello => helloReceived.Task.Result;

    public string? CacheName => transport.CacheName;

    public NetconfFraming Framing => channel.Framing;

    public bool IsOpen => Volatile.Read(ref failure) is null;

    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        try
        {
            var hello = new Hello(options.Capabilities);
            Task sent = ObserveWriteAsync(channel.WriteAsync(hello));
            new Thread(() => Receive(hello)) { IsBackground = true, Name = "NETCONF client" }.Start();
            await WaitAsync(helloReceived.Task, "hello", options.Timeout, cancellationToken).ConfigureAwait(false);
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
            _ = failure is null ? ObserveWriteAsync(channel.WriteAsync(request)) : throw Copy(failure);
            calls.Add(id, call);
        }

        return await WaitAsync(call.Task, $"reply to <{operation.Name.LocalName}>", timeout, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Starts to queue notifications, which may arrive before the reply to create-subscription.</summary>
    public Channel<Notification> Listen()
    {
        lock (gate)
        {
            return subscription is null
                ? subscription = Channel.CreateBounded<Notification>(options.MaxUnreadNotifications)
                : throw new InvalidOperationException("The session already has a subscription.");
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

    /// <summary>Marks the session as closing, so that its end completes the subscription without an error.</summary>
    public void ExpectEnd() => isEnding = true;

    public void Close()
    {
        ExpectEnd();
        Fail(new(NetconfFault.Disconnected, "the session has been closed"));
    }

    private static NetconfException Copy(NetconfException failure) => new(failure.Fault, failure.Message, failure.InnerException);

    private static async Task<T> WaitAsync<T>(Task<T> task, string awaited, TimeSpan timeout, CancellationToken cancellationToken)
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

    private async Task ObserveWriteAsync(Task write)
    {
        try
        {
            await write.ConfigureAwait(false);
        }
        catch (Exception cause)
        {
            // The reader gets time to see the server's last message, which explains more than a broken pipe does.
            await Task.Delay(TimeSpan.FromSeconds(1)).ConfigureAwait(false);
            OnConnectionLost(cause);
        }
    }

    private void Receive(Hello own)
    {
        try
        {
            Hello hello = Next() as Hello ?? throw MessageReader.BadMessage("the server's first message is not a hello");
            channel.Framing = hello.SessionId is null ? throw MessageReader.BadMessage("the server's hello has no session-id") : own.FramingWith(hello);
            helloReceived.TrySetResult(hello);
            while (IsOpen)
            {
                Dispatch(Next());
            }
        }
        catch (Exception cause)
        {
            OnConnectionLost(cause);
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
                    throw new NetconfException(NetconfFault.UnknownMessageId, $"the server sent a reply {which}, which matches no pending request{string.Concat(reply.Errors.Take(1).Select(one => $": {one}"))}");
                case Notification notification:
                    Queue(notification);
                    break;
                default:
                    throw MessageReader.BadMessage($"the server sent <{message.Root.Name.LocalName}> in the middle of the session");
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

    private void OnConnectionLost(Exception cause)
    {
        NetconfException reason = cause as NetconfException ?? new(NetconfFault.Disconnected, $"the connection failed: {cause.Message}", cause);
        Fail(IsOpen && reason.Fault == NetconfFault.Disconnected ? transport.Diagnose(reason) ?? reason : reason);
    }

    private void Fail(NetconfException reason)
    {
        lock (gate)
        {
            failure ??= reason;
            helloReceived.TrySetException(failure);
            subscription?.Writer.TryComplete(isEnding ? null : Copy(failure));
            foreach (Call call in calls.Values)
            {
                call.TrySetException(Copy(failure));
            }

            calls.Clear();
        }

        // Every caller waits until the transport is closed, so that no ssh process or temporary file outlives the program.
        lock (closing)
        {
            try
            {
                (isClosed ? null : transport)?.Dispose();
            }
            catch (Exception broken) when (broken is IOException or InvalidOperationException)
            {
                // Closing a stream flushes it, which fails on a broken connection.
            }

            isClosed = true;
        }
    }

    private sealed class Call(DataReader? dataReader) : TaskCompletionSource<RpcReply>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public DataReader? DataReader => dataReader;
    }
}
