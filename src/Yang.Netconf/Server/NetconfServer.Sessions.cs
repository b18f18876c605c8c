using System.IO.Pipelines;
using Microsoft.Extensions.Logging;

namespace Yang.Netconf;

public sealed partial class NetconfServer
{
    /// <summary>Serves one session until the client closes it or disconnects. The caller remains responsible for closing the streams.</summary>
    /// <param name="input">The stream from the client.</param>
    /// <param name="output">The stream to the client, which may be the same stream.</param>
    /// <param name="user">The user name that the transport authenticated.</param>
    /// <param name="cancellationToken">A token that ends the session.</param>
    /// <exception cref="ArgumentNullException"><paramref name="input"/>, <paramref name="output"/> or <paramref name="user"/> is null.</exception>
    /// <exception cref="NetconfException">The client broke the framing, sent no valid hello, or sent a message that exceeds <see cref="MaxMessageSize"/>.</exception>
    /// <exception cref="TimeoutException">The client's hello did not arrive within <see cref="HelloTimeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task RunAsync(Stream input, Stream output, string user, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(user);
        var session = new ServerSession(this, new(input, output, MaxMessageSize) { Log = new(Logger) }, Interlocked.Increment(ref lastSessionId), user);
        Sessions[session.Id] = session;
        Logger?.LogInformation("Session {SessionId} of {User} has started", session.Id, user);
        try
        {
            await session.RunAsync(cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            End(session);
            Logger?.LogInformation("Session {SessionId} has ended", session.Id);
        }
    }

    /// <summary>Serves one session on standard input and output, as sshd expects of a subsystem. The user is the one who runs the process.</summary>
    /// <param name="cancellationToken">A token that ends the session.</param>
    /// <exception cref="NetconfException">The client broke the framing, sent no valid hello, or sent a message that exceeds <see cref="MaxMessageSize"/>.</exception>
    /// <exception cref="TimeoutException">The client's hello did not arrive within <see cref="HelloTimeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task RunAsSubsystemAsync(CancellationToken cancellationToken = default) =>
        RunAsync(Console.OpenStandardInput(), Console.OpenStandardOutput(), Environment.UserName, cancellationToken);

    /// <summary>Opens a session to this server inside the process, without a network.</summary>
    /// <param name="user">The user name that the server applies access rules to.</param>
    /// <param name="options">The client's settings, or null for the defaults. If they have no model, the client uses the server's.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>A client whose session is open. Dispose of it to end the session.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="user"/> is null.</exception>
    /// <exception cref="NetconfException">The capabilities in <paramref name="options"/> offer no protocol version that the server supports.</exception>
    /// <exception cref="TimeoutException">The server's hello did not arrive within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<NetconfClient> ConnectAsync(string user = "test", NetconfOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(user);
        (Pipe requests, Pipe replies) = (new(), new());
        _ = Task.Run(
            async () =>
            {
                await RunAsync(requests.Reader.AsStream(true), replies.Writer.AsStream(true), user, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                await replies.Writer.CompleteAsync().ConfigureAwait(false);
            },
            CancellationToken.None);
        options = (options ?? new()) with { Model = options?.Model ?? Model };
        NetconfClient client = await NetconfClient.ConnectAsync(replies.Reader.AsStream(), requests.Writer.AsStream(), options, cancellationToken).ConfigureAwait(false);
        client.Session.Reconnect = token => ConnectAsync(user, options, token);
        return client;
    }

    internal void End(ServerSession session)
    {
        Sessions.TryRemove(session.Id, out _);
        session.Subscriptions.StopAll();
        Datastore?.Release(session.Id);
    }
}
