using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Claims;
using Microsoft.DevTunnels.Ssh;
using Microsoft.DevTunnels.Ssh.Events;
using Microsoft.DevTunnels.Ssh.Messages;

namespace Yang.Simulator;

/// <summary>One SSH connection. It offers the subsystem <c>netconf</c>, and nothing else: no shell, command or forwarding.</summary>
internal sealed class SshConnection(SimulatedDevice device, Socket socket, SshServerCredentials hostKey)
{
    private const int MaxChannels = 10;
    private static readonly TimeSpan TimeToLogIn = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(1);
    private static readonly TraceSource Silent = new("ssh", SourceLevels.Off);

    private readonly CancellationTokenSource ended = new();
    private int channels;

    public async Task ServeAsync(CancellationToken stopped)
    {
        socket.NoDelay = true;
        using var stream = new NetworkStream(socket, ownsSocket: true);
        using var session = new SshServerSession(Configuration(), Silent) { Credentials = hostKey };
        using CancellationTokenRegistration onStop = stopped.Register(ended.Cancel);
        ended.CancelAfter(TimeToLogIn);
        session.Authenticating += (_, login) => login.AuthenticationTask = Task.FromResult(UserOf(login));
        session.ClientAuthenticated += (_, _) => ended.CancelAfter(Timeout.InfiniteTimeSpan);
        session.ChannelOpening += (_, opening) => Open(opening);
        session.Closed += (_, _) => _ = ended.CancelAsync();
        try
        {
            await session.ConnectAsync(stream, ended.Token).WaitAsync(ended.Token).ConfigureAwait(false);
            await Task.Delay(Timeout.InfiniteTimeSpan, ended.Token).ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            // Whatever a client sends, it can only end its own connection.
            device.Options.Logger?.LogDebug("An SSH connection has ended: {Reason}", failure.Message);
        }

        await ended.CancelAsync().ConfigureAwait(false);
    }

    private static SshSessionConfiguration Configuration()
    {
        // The library has no Ed25519, and hangs up on a client that offers such a key. Without these methods, the client offers none.
        var configuration = new SshSessionConfiguration();
        configuration.AuthenticationMethods.Remove(AuthenticationMethods.PublicKey);
        configuration.AuthenticationMethods.Remove(AuthenticationMethods.KeyboardInteractive);
        configuration.AuthenticationMethods.Remove(AuthenticationMethods.HostBased);
        return configuration;
    }

    private ClaimsPrincipal? UserOf(SshAuthenticatingEventArgs login) =>
        login is { AuthenticationType: SshAuthenticationType.ClientNone or SshAuthenticationType.ClientPassword, Username: { } user } && device.Logins.Admit(user, login.Password)
            ? new(new ClaimsIdentity([new Claim(ClaimTypes.Name, user)], "ssh"))
            : null;

    private void Open(SshChannelOpeningEventArgs opening)
    {
        SshChannel channel = opening.Channel;
        if (channel.ChannelType != SshChannel.SessionChannelType || channel.Session.Principal?.Identity?.Name is not { } user || Volatile.Read(ref channels) >= MaxChannels)
        {
            (opening.FailureReason, opening.FailureDescription) = (SshChannelOpenFailureReason.AdministrativelyProhibited, $"only {MaxChannels} NETCONF sessions are offered on a connection");
            return;
        }

        Interlocked.Increment(ref channels);
        channel.Closed += (_, _) => Interlocked.Decrement(ref channels);

        // The stream must exist before the client sends its hello, which may follow the request at once.
        var stream = new SshStream(channel);
        bool isStarted = false;
        channel.Request += (_, request) =>
        {
            if (!isStarted && request.RequestType == "subsystem" && request.Request.ConvertTo<CommandRequestMessage>().Command == "netconf")
            {
                request.IsAuthorized = isStarted = true;
                request.ResponseContinuation = _ => Task.FromResult(Task.Run(() => RunNetconfAsync(channel, stream, user)));
            }
        };
    }

    private async Task RunNetconfAsync(SshChannel channel, SshStream stream, string user)
    {
        Task session = device.Server.RunAsync(stream, stream, user, ended.Token);
        await session.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (session.Exception?.InnerException is { } failure)
        {
            device.Options.Logger?.LogInformation("A NETCONF session of {User} has failed: {Reason}", user, failure.Message);
        }

        // A client that reads nothing cannot be told of the end, so it loses the whole connection.
        Task closing = channel.CloseAsync(session.IsCompletedSuccessfully ? 0u : 1u, ended.Token).WaitAsync(TimeToClose);
        await closing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (closing.Exception?.InnerException is TimeoutException ? ended.CancelAsync() : Task.CompletedTask).ConfigureAwait(false);
    }
}
