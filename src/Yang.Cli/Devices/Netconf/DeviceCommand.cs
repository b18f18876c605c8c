using System.Collections.Concurrent;
using System.CommandLine;
using Yang.Cli.Commands;
using Yang.Devices;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>The work of a command in its session. The token is cancelled when the user interrupts it.</summary>
internal delegate Task DeviceJob(NetconfClient client, CancellationToken token);

/// <summary>A command that runs in one NETCONF session. An error reply from the device counts as invalid input.</summary>
internal abstract class DeviceCommand : YangCommand
{
    private readonly ConnectionArguments connection;
    private readonly SessionArguments session;

    protected DeviceCommand(string name, string description, string example) : base(name, description, example) => (connection, session) = (new(this), new(this));

    protected static Option<string> ConfirmOption() =>
        new("--confirm") { Description = "Commit for this time, and confirm only if a second session can then be opened", HelpName = "SECONDS" };

    /// <summary>Sends a request that changes the device. Without a clear reply, it may still have been carried out.</summary>
    protected static async Task DecideAsync(string what, Func<Task> send)
    {
        try
        {
            await send();
        }
        catch (Exception failure) when (failure is TimeoutException or NetconfException { Fault: not (NetconfFault.Refused or NetconfFault.Unsupported) })
        {
            throw new OutcomeUnknownException($"the outcome of {what} is unknown: {failure.Message}", failure);
        }
    }

    /// <summary>Checks the arguments and reads the files before connecting, and returns the work to do in the session.</summary>
    protected abstract DeviceJob Prepare(ParseResult arguments);

    protected sealed override int Run(ParseResult arguments)
    {
        (DeviceJob job, SshOptions ssh) = (Prepare(arguments), connection.Ssh(arguments));
        ConcurrentDictionary<string, bool> said = [];
        void Warn(RpcError warning) => SessionArguments.Report(said.TryAdd($"{warning}", true) ? [warning] : []);
        try
        {
            session.Run(arguments, (patience, log, token) => RunAsync(job, ssh, new() { Timeout = patience, Logger = log, OnWarning = Warn }, token));
            return ExitCode.Done;
        }
        catch (RpcException refusal)
        {
            SessionArguments.Report(refusal.Errors);
            return ExitCode.Invalid;
        }
    }

    private static async Task RunAsync(DeviceJob job, SshOptions ssh, NetconfOptions options, CancellationToken interrupted)
    {
        try
        {
            await using NetconfClient client = await NetconfClient.ConnectAsync(ssh, options, interrupted);
            await job(client, interrupted);
        }
        catch (NetconfException failure) when (failure.Fault == NetconfFault.Disconnected && interrupted.IsCancellationRequested)
        {
            // A terminal sends its signal to ssh as well.
            throw new OperationCanceledException();
        }
    }
}
