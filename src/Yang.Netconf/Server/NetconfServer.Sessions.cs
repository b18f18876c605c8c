using System.IO.Pipelines;

namespace Yang.Netconf;

public sealed partial class NetconfServer
{
    /// <summary>Serves one session until the client ends it or goes. The streams stay the caller's to close.</summary>
    /// <param name="input">What the client sends.</param>
    /// <param name="output">What goes to the client; it may be the same stream.</param>
    /// <param name="user">Whom the transport has authenticated.</param>
    /// <param name="cancellationToken">Stops the session.</param>
    /// <exception cref="NetconfException">The client broke the framing or sent no proper hello, or a message was too big.</exception>
    /// <exception cref="TimeoutException">No hello came within <see cref="HelloTimeout"/>.</exception>
    public async Task RunAsync(Stream input, Stream output, string user, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(user);
        var session = new ServerSession(this, new(input, output, MaxMessageSize), Interlocked.Increment(ref lastSessionId), user);
        Sessions[session.Id] = session;
        try
        {
            await session.RunAsync(cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            End(session);
        }
    }

    /// <summary>Serves one session on standard input and output, for the user who runs the process: what sshd expects of a subsystem.</summary>
    public Task RunAsSubsystemAsync(CancellationToken cancellationToken = default) =>
        RunAsync(Console.OpenStandardInput(), Console.OpenStandardOutput(), Environment.UserName, cancellationToken);

    /// <summary>A client with a session of its own to this server, inside the process. By default it has the server's model.</summary>
    public Task<NetconfClient> ConnectAsync(string user = "test", NetconfOptions? options = null, CancellationToken cancellationToken = default)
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
        return NetconfClient.ConnectAsync(replies.Reader.AsStream(), requests.Writer.AsStream(), (options ?? new()) with { Model = options?.Model ?? Model }, cancellationToken);
    }

    internal void End(ServerSession session)
    {
        Sessions.TryRemove(session.Id, out _);
        Datastore?.Release(session.Id);
    }
}
