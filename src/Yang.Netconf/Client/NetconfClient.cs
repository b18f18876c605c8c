namespace Yang.Netconf;

/// <summary>A session with a NETCONF server. Several requests may be pending at once.</summary>
/// <remarks>Cancelling a request, or a time-out, only stops the wait for its reply. The server may still carry out the request.</remarks>
public sealed partial class NetconfClient : IAsyncDisposable
{
    private readonly ClientSession session;
    private NetconfOptions options;

    private NetconfClient(ClientSession session, NetconfOptions options) => (this.session, this.options) = (session, options);

    /// <summary>Gets the server's hello, with its capabilities and the session id.</summary>
    public Hello ServerHello => session.ServerHello;

    /// <summary>Gets the framing that the exchange of hellos selected.</summary>
    public NetconfFraming Framing => session.Framing;

    /// <summary>Gets whether the session is open. It is false once the session has ended or failed.</summary>
    public bool IsConnected => session.IsOpen;

    /// <summary>Gets the model that replies are read with. It is null until <see cref="NetconfOptions.Model"/> or <see cref="LoadModelAsync"/> supplies one.</summary>
    public DataModel? Model => options.Model;

    internal NetconfOptions Options => options;

    internal ClientSession Session => session;

    private DataModel RequiredModel => Model ?? throw new InvalidOperationException("The client has no model: give one in its options, or call LoadModelAsync.");

    /// <summary>Opens a session over SSH, using the system's OpenSSH client.</summary>
    /// <param name="ssh">The host, the user and the credentials.</param>
    /// <param name="options">The model, time-out and other settings. Null uses the defaults of <see cref="NetconfOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>A client whose session is open. Dispose of it to end the session.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="ssh"/> is null.</exception>
    /// <exception cref="ArgumentException">The host or user name is empty, starts with a hyphen, or has a character that a shell would interpret; or an option is not <c>NAME=VALUE</c>.</exception>
    /// <exception cref="NetconfException">
    /// The connection fails (<see cref="NetconfFault.Disconnected"/>), the host key is not trusted (<see cref="NetconfFault.HostKey"/>), the login is
    /// refused (<see cref="NetconfFault.Authentication"/>), or the server's hello is unusable.
    /// </exception>
    /// <exception cref="TimeoutException">The server's hello did not arrive within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static Task<NetconfClient> ConnectAsync(SshOptions ssh, NetconfOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(ssh);
        return ConnectOverSshAsync(ssh, options ?? new(), cancellationToken);
    }

    /// <summary>Opens a session on a bidirectional stream.</summary>
    /// <param name="stream">The connection to the server. The client closes it when the session ends.</param>
    /// <param name="options">The model, time-out and other settings. Null uses the defaults of <see cref="NetconfOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>A client whose session is open. Dispose of it to end the session.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="stream"/> is null.</exception>
    /// <exception cref="NetconfException">The connection ends, or the server's hello is malformed or offers no common protocol version.</exception>
    /// <exception cref="TimeoutException">The server's hello did not arrive within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    [System.Runtime.CompilerServices.OverloadResolutionPriority(1)]
    public static Task<NetconfClient> ConnectAsync(Stream stream, NetconfOptions? options = null, CancellationToken cancellationToken = default) =>
        ConnectAsync(NotNull(stream), stream, options, cancellationToken);

    /// <summary>Opens a session on a pair of streams. The client closes both when the session ends.</summary>
    /// <param name="input">The stream from the server.</param>
    /// <param name="output">The stream to the server.</param>
    /// <param name="options">The model, time-out and other settings. Null uses the defaults of <see cref="NetconfOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>A client whose session is open. Dispose of it to end the session.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="input"/> or <paramref name="output"/> is null.</exception>
    /// <exception cref="NetconfException">The connection ends, or the server's hello is malformed or offers no common protocol version.</exception>
    /// <exception cref="TimeoutException">The server's hello did not arrive within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static Task<NetconfClient> ConnectAsync(Stream input, Stream output, NetconfOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        return OpenAsync(() => new StreamTransport(input, output), options, cancellationToken);
    }

    /// <summary>Creates a client that reads replies with another model.</summary>
    /// <param name="model">The model of the device's data.</param>
    /// <returns>A client that shares this session. Disposing of either client ends the session.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public NetconfClient WithModel(DataModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(session, options with { Model = model });
    }

    /// <summary>Creates a client whose requests have another time-out.</summary>
    /// <param name="timeout">The time to wait for each reply.</param>
    /// <returns>A client that shares this session. Disposing of either client ends the session.</returns>
    public NetconfClient WithTimeout(TimeSpan timeout) => new(session, options with { Timeout = timeout });

    /// <summary>Creates a client that reads the device's data with other tolerances.</summary>
    /// <param name="tolerate">The departures from the RFCs to accept, as for <see cref="NetconfOptions.Tolerate"/>.</param>
    /// <returns>A client that shares this session. Disposing of either client ends the session.</returns>
    public NetconfClient WithTolerances(Tolerances tolerate) => new(session, options with { Tolerate = tolerate });

    /// <summary>Sends any operation without validating it. No model is needed.</summary>
    /// <param name="operation">The element to put inside <c>rpc</c>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The successful reply. Its warnings are also passed to <see cref="NetconfOptions.OnWarning"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="operation"/> is null.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<RpcReply> SendAsync(XElement operation, CancellationToken cancellationToken = default) => ExchangeAsync(NotNull(operation), cancellationToken);

    /// <summary>Invokes an rpc or action. The input and output are validated, unless <see cref="NetconfOptions.Validate"/> is false.</summary>
    /// <param name="input">The root or the input node of a document of type <see cref="DocumentType.Rpc"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The output node, in a document of type <see cref="DocumentType.Reply"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="input"/> is null.</exception>
    /// <exception cref="ArgumentException">The document contains no input of an rpc or action.</exception>
    /// <exception cref="YangException">
    /// The input is invalid, in which case nothing was sent, or the output is invalid. The exception holds the validation errors.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<InstanceNode> InvokeAsync(InstanceNode input, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ValidateIfEnabled(() => MessageChecks.Errors(input, null, cancellationToken));
        RpcReply reply = await WithModel(input.Model).SendAsync(Rpc.OperationOf(input), cancellationToken).ConfigureAwait(false);
        InstanceNode output = reply.ToOutput(NetconfMessage.Body(input)!, options.Tolerate);

        // The output may have nodes from modules that the device implements and the client's model lacks.
        ILookup<bool, Diagnostic> areUnknown = MessageChecks.Errors(output, null, cancellationToken).ToLookup(one => one.Code == ErrorCodes.UnknownMember);
        areUnknown[true].Select(one => new RpcError(ErrorTags.UnknownElement, $"a part of the output is left out: {one.Message}") { Severity = Severity.Warning, Path = one.Path }).ToList().ForEach(options.Warn);
        ValidateIfEnabled(() => areUnknown[false]);
        return NetconfMessage.Body(output)!;
    }

    /// <summary>Sends <c>close-session</c>, and closes the connection whether or not that succeeds.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task CloseSessionAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            session.ExpectEnd();
            XElement close = Operation("close-session");
            Accept(await session.SendAsync(close, options.Timeout, cancellationToken).ConfigureAwait(false), close, mayAlter: true);
        }
        finally
        {
            session.Close();
        }
    }

    /// <summary>Sends <c>close-session</c>, waits up to two seconds for the reply, and closes the connection. Failures are ignored.</summary>
    public async ValueTask DisposeAsync()
    {
        await WithTimeout(TimeSpan.FromSeconds(2)).CloseSessionAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<NetconfClient> ConnectOverSshAsync(SshOptions ssh, NetconfOptions options, CancellationToken cancellationToken)
    {
        SshTarget target = await SshTarget.ResolveAsync(ssh, options.Timeout, cancellationToken).ConfigureAwait(false);
        SshTransport? transport = null;
        try
        {
            NetconfClient client = await OpenAsync(() => transport = SshTransport.Start(ssh, target, options.Logger), options, cancellationToken).ConfigureAwait(false);
            client.session.Reconnect = token => ConnectOverSshAsync(ssh, options, token);
            return client;
        }
        catch (NetconfException) when (transport?.LacksSubsystem == true && target.IsPortFromFile)
        {
            // That port is for logins. After any other failure, the default port might belong to another device.
            options.Warn($"{ssh.Host} has no NETCONF on port {target.Port} of the SSH configuration, so port {ssh.Port} is used");
            return await ConnectOverSshAsync(ssh with { UseConfiguredPort = false }, options, cancellationToken).ConfigureAwait(false);
        }
        catch (NetconfException) when (transport?.KeysUsedUpAttempts == true && !ssh.Options.Contains(SshTransport.NoKeys))
        {
            return await ConnectOverSshAsync(ssh with { Options = [.. ssh.Options, SshTransport.NoKeys] }, options, cancellationToken).ConfigureAwait(false);
        }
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

    private async Task<RpcReply> ExchangeAsync(XElement operation, CancellationToken cancellationToken)
    {
        RpcReply reply = Accept(await session.SendAsync(operation, options.Timeout, cancellationToken).ConfigureAwait(false), operation, mayAlter: false);
        return reply.Root.HasElements ? reply : throw MessageReader.BadMessage($"the reply to <{operation.Name.LocalName}> has neither <ok/>, output nor an error: {reply.Summary}");
    }

    private void ValidateIfEnabled(Func<IEnumerable<Diagnostic>> errors) => (options.Validate ? errors() : []).ThrowIfAny();
}
