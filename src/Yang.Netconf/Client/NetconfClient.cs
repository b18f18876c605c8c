using System.Threading.Channels;

namespace Yang.Netconf;

/// <summary>
/// A session with a NETCONF server. Requests may overlap. Each throws <see cref="RpcException"/> if the server refuses it,
/// <see cref="TimeoutException"/> if no reply comes in time, and <see cref="NetconfException"/> if the session has failed.
/// </summary>
public sealed partial class NetconfClient : IAsyncDisposable
{
    private readonly ClientSession session;
    private NetconfOptions options;

    private NetconfClient(ClientSession session, NetconfOptions options) => (this.session, this.options) = (session, options);

    /// <summary>The server's capabilities and the session's id.</summary>
    public Hello ServerHello => session.ServerHello;

    /// <summary>The framing that was agreed.</summary>
    public NetconfFraming Framing => session.Framing;

    /// <summary>False once the session has ended or failed.</summary>
    public bool IsConnected => session.IsOpen;

    /// <summary>The model that replies are read with: the one given, or the one that <see cref="LoadModelAsync"/> loaded.</summary>
    public DataModel? Model => options.Model;

    private DataModel NeededModel => Model ?? throw new InvalidOperationException("The client has no model: give one in its options, or call LoadModelAsync.");

    /// <summary>Connects over SSH, with the system's <c>ssh</c>.</summary>
    /// <exception cref="NetconfException">The host cannot be reached, its key is not the known one, or it does not let the user in.</exception>
    public static Task<NetconfClient> ConnectAsync(SshOptions ssh, NetconfOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(ssh);
        return OpenAsync(() => SshTransport.Start(ssh), options, cancellationToken);
    }

    /// <summary>Starts a session on a stream, which the client closes in the end.</summary>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public static Task<NetconfClient> ConnectAsync(Stream stream, NetconfOptions? options = null, CancellationToken cancellationToken = default) =>
        ConnectAsync(NotNull(stream), stream, options, cancellationToken);

    /// <summary>Starts a session on a stream from the server and one to it, which the client closes in the end.</summary>
    public static Task<NetconfClient> ConnectAsync(Stream input, Stream output, NetconfOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        return OpenAsync(() => new StreamTransport(input, output), options, cancellationToken);
    }

    /// <summary>A client on the same session that reads replies with another model.</summary>
    public NetconfClient WithModel(DataModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(session, options with { Model = model });
    }

    /// <summary>A client on the same session whose requests have another time-out.</summary>
    public NetconfClient WithTimeout(TimeSpan timeout) => new(session, options with { Timeout = timeout });

    /// <summary>Makes a client on the same session that reads what the device sends with other tolerances.</summary>
    /// <param name="tolerate">As <see cref="NetconfOptions.Tolerate"/>.</param>
    /// <returns>The new client.</returns>
    public NetconfClient WithTolerances(Tolerances tolerate) => new(session, options with { Tolerate = tolerate });

    /// <summary>Sends any operation as it is, and gives the reply as XML. It needs no model.</summary>
    public Task<RpcReply> SendAsync(XElement operation, CancellationToken cancellationToken = default) => SendAsync(NotNull(operation), null, cancellationToken);

    /// <summary>Calls the rpc or action in a document of type <see cref="DocumentType.Rpc"/>, and gives the node of its output.</summary>
    /// <exception cref="YangException">The input or the output is invalid.</exception>
    public async Task<InstanceNode> InvokeAsync(InstanceNode input, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        Check(() => MessageChecks.Errors(input, null, cancellationToken));
        RpcReply reply = await WithModel(input.Model).SendAsync(Rpc.OperationOf(input), cancellationToken).ConfigureAwait(false);
        InstanceNode output = reply.ToOutput(NetconfMessage.Body(input)!, options.Tolerate);

        // A device may know more modules than the client's model does, and add their nodes.
        Check(() => MessageChecks.Errors(output, null, cancellationToken).Where(one => one.Code != "unknown-member"));
        return NetconfMessage.Body(output)!;
    }

    /// <summary>
    /// Subscribes (RFC 5277), and gives the notifications from then on. They end with the session or the subscription's stop time.
    /// </summary>
    public async Task<IAsyncEnumerable<Notification>> SubscribeAsync(Subscription? subscription = null, CancellationToken cancellationToken = default)
    {
        Channel<Notification> queue = session.Listen();
        try
        {
            await SendAsync((subscription ?? new()).ToXElement(Model), cancellationToken).ConfigureAwait(false);
            return queue.Reader.ReadAllAsync(CancellationToken.None);
        }
        catch
        {
            session.StopListening(queue);
            throw;
        }
    }

    /// <summary>Asks the server to end the session, and closes the connection.</summary>
    public async Task CloseSessionAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            session.ExpectEnd();
            await SendAsync(Operation("close-session"), cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            session.Close();
        }
    }

    /// <summary>Ends the session, politely if the server answers within two seconds.</summary>
    public async ValueTask DisposeAsync()
    {
        await WithTimeout(TimeSpan.FromSeconds(2)).CloseSessionAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<NetconfClient> OpenAsync(Func<ITransport> connect, NetconfOptions? options, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new();
        var session = new ClientSession(connect(), options);
        await session.OpenAsync(cancellationToken).ConfigureAwait(false);
        return new(session, options);
    }

    private static XElement Operation(string name, params object?[] content) => new(Xmlns.Base + name, content);

    private async Task<RpcReply> SendAsync(XElement operation, DataReader? dataReader, CancellationToken cancellationToken)
    {
        RpcReply reply = await session.SendAsync(operation, dataReader, options.Timeout, cancellationToken).ConfigureAwait(false);
        List<RpcError> errors = [.. reply.Errors.Select(one => one.InTermsOf(Model))];
        if (!reply.IsSuccess)
        {
            throw new RpcException(errors);
        }

        errors.ForEach(warning => options.OnWarning?.Invoke(warning));
        return reply;
    }

    private void Check(Func<IEnumerable<Diagnostic>> errors) => (options.Validate ? errors() : []).ThrowIfAny();
}
