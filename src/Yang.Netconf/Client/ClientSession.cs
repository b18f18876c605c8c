using System.Globalization;
using Microsoft.Extensions.Logging;

namespace Yang.Netconf;

/// <summary>Matches replies to requests. A dedicated thread collects the messages, and each caller parses its own reply.</summary>
internal sealed class ClientSession(ITransport transport, NetconfOptions options)
{
    private readonly NetconfChannel channel = new(transport.Input, transport.Output, options.MaxMessageSize) { Log = new(options.Logger, transport.Password) };
    private readonly TaskCompletionSource<Hello> helloReceived = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private readonly Lock closing = new();

    // The pending calls, in the order of sending. One that timed out or was cancelled stays here, so that its late reply is recognized.
    private readonly OrderedDictionary<string, TaskCompletionSource<IncomingMessage>> calls = [];
    private NetconfException? failure;
    private long lastId;
    private volatile bool isEnding;
    private bool isClosed;

    public Hello ServerHello => helloReceived.Task.Result;

    public string? CacheName => transport.CacheName;

    public NetconfFraming Framing => channel.Framing;

    public bool IsOpen => Volatile.Read(ref failure) is null;

    public NotificationInbox Inbox { get; } = new(options);

    /// <summary>Opens another session to the same server, or is null if the transport cannot.</summary>
    public Func<CancellationToken, Task<NetconfClient>>? Reconnect { get; set; }

    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        try
        {
            var hello = new Hello(options.Capabilities);
            Task sent = ObserveWriteAsync(channel.WriteAsync(hello));
            new Thread(() => Receive(hello)) { IsBackground = true, Name = "NETCONF client" }.Start();
            await WaitAsync(helloReceived.Task, "hello", options.Timeout, cancellationToken).ConfigureAwait(false);
            await sent.WaitAsync(options.Timeout, cancellationToken).ConfigureAwait(false);
            options.Logger?.LogInformation("Opened NETCONF session {SessionId} with {Framing} framing", ServerHello.SessionId, Framing);

            // Yuma's netconfd drops a request that it reads together with the hello.
            if (ServerHello.Capabilities.Any(capability => capability.Contains("yuma", StringComparison.Ordinal)))
            {
                await Task.Delay(TimeSpan.FromSeconds(0.75), cancellationToken).ConfigureAwait(false);
            }
        }
        catch (TimeoutException silent) when (transport.LastWords is { Length: > 0 } said)
        {
            Close();
            throw new TimeoutException($"{silent.Message}: {said}");
        }
        catch
        {
            Close();
            throw;
        }
    }

    public async Task<IncomingMessage> SendAsync(XElement operation, TimeSpan timeout, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        string id = Interlocked.Increment(ref lastId).ToString(CultureInfo.InvariantCulture);
        ReadOnlyMemory<byte> request = new Rpc(id, operation).ToUtf8();
        var call = new TaskCompletionSource<IncomingMessage>(TaskCreationOptions.RunContinuationsAsynchronously);
        options.Logger?.LogDebug("Sending <{Operation}> as message {MessageId}", operation.Name.LocalName, id);
        lock (gate)
        {
            _ = failure is null ? ObserveWriteAsync(channel.WriteAsync(request)) : throw Copy(failure);
            calls.Add(id, call);
        }

        return await WaitAsync(call.Task, $"reply to <{operation.Name.LocalName}>", timeout, cancellationToken).ConfigureAwait(false);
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
            Hello hello = ReadHello();
            channel.Framing = hello.SessionId is null ? throw MessageReader.BadMessage("the server's hello has no session-id") : own.FramingWith(hello);
            helloReceived.TrySetResult(hello);
            while (IsOpen)
            {
                Dispatch(new(Next()));
            }
        }
        catch (Exception cause)
        {
            OnConnectionLost(cause);
        }
    }

    private Hello ReadHello()
    {
        var message = new IncomingMessage(MessageRepair.WithoutBanner(Next(), out string banner));
        if (banner.Length > 0)
        {
            options.Logger?.LogInformation("The server sent this before its hello: {Banner}", banner);
        }

        if (message.IllegalCharacters is { } fault)
        {
            options.Warn($"the server's hello has {fault}; U+FFFD stands in for each");
        }

        return MessageReader.Read(message.Bytes) as Hello ?? throw MessageReader.BadMessage("the server's first message is not a hello");
    }

    private ReadOnlyMemory<byte> Next() => channel.ReadBytes() ?? throw new NetconfException(NetconfFault.Disconnected, "the server closed the connection");

    private void Dispatch(IncomingMessage message)
    {
        if (message.Name == "notification")
        {
            Inbox.Add(message);
            return;
        }

        lock (gate)
        {
            // A server answers in order (RFC 6241 section 4.5), so a reply without an id is to the oldest request.
            if (message.Name == "rpc-reply" && calls.Remove(message.MessageId ?? calls.Keys.FirstOrDefault() ?? "", out TaskCompletionSource<IncomingMessage>? call))
            {
                call.TrySetResult(message);
                return;
            }
        }

        RpcReply reply = MessageReader.Read(message.Bytes) as RpcReply ?? throw MessageReader.BadMessage($"the server sent <{message.Name}> in the middle of the session");
        string which = message.MessageId is null ? "without a message-id" : $"with the message-id '{message.MessageId}'";
        throw new NetconfException(NetconfFault.UnknownMessageId, $"the server sent a reply {which}, which matches no pending request{string.Concat(reply.Errors.Take(1).Select(one => $": {one}"))}");
    }

    private void OnConnectionLost(Exception cause)
    {
        NetconfException reason = cause as NetconfException ?? new(NetconfFault.Disconnected, $"the connection failed: {cause.Message}", cause);
        Fail(IsOpen && !isEnding && reason.Fault == NetconfFault.Disconnected ? transport.Diagnose(reason) ?? reason : reason);
    }

    private void Fail(NetconfException reason)
    {
        lock (gate)
        {
            if (failure is null)
            {
                failure = reason;
                options.Logger?.Log(isEnding ? LogLevel.Information : LogLevel.Error, "The NETCONF session has ended: {Reason}", reason.Message);
            }

            helloReceived.TrySetException(failure);
            Inbox.End(isEnding ? null : Copy(failure));
            foreach (TaskCompletionSource<IncomingMessage> call in calls.Values)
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
}
