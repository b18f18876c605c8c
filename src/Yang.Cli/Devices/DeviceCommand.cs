using System.Collections.Concurrent;
using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;
using Yang.Cli.Commands;
using Yang.Cli.Output;
using Yang.Devices;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>The work of a command in its session. The token is cancelled when the user interrupts it.</summary>
internal delegate Task DeviceJob(NetconfClient client, CancellationToken token);

/// <summary>A command that runs in one NETCONF session. An error reply from the device counts as invalid input.</summary>
internal abstract class DeviceCommand : YangCommand
{
    private readonly Option<string> timeout = new("--timeout") { Description = "How long each request may take; 60 by default", HelpName = "SECONDS" };
    private readonly Option<string> trace = new("--trace") { Description = "Write every message of both sides to this file, without passwords", HelpName = "FILE" };
    private readonly ConnectionArguments connection;

    protected DeviceCommand(string name, string description, string example) : base(name, description, example)
    {
        connection = new(this);
        Add(timeout);
        Add(trace);
    }

    protected static Option<bool> NoCacheOption() => new("--no-cache") { Description = "Download every module from the device, without reading or writing the cache" };

    protected static Option<string> ConfirmOption() =>
        new("--confirm") { Description = "Commit for this time, and confirm only if a second session can then be opened", HelpName = "SECONDS" };

    protected static Datastore ParseDatastore(string word) => Enum.Parse<Datastore>(word, ignoreCase: true);

    protected static TimeSpan? Seconds(ParseResult arguments, Option<string> option) => arguments.GetValue(option) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int seconds) && seconds is > 0 and <= 1_000_000 ? TimeSpan.FromSeconds(seconds)
        : throw new CommandFailure($"{option.Name} takes a number of seconds from 1 to 1000000");

    protected static void RefuseTogether(ParseResult arguments, Option option, params Option?[] others)
    {
        bool IsGiven(Option? one) => one is not null && arguments.GetResult(one) is { Implicit: false };
        if (IsGiven(option) && others.FirstOrDefault(IsGiven) is { } other)
        {
            throw new CommandFailure($"{option.Name} cannot be used with {other.Name}");
        }
    }

    protected static void ReportAsWarnings(IEnumerable<Diagnostic> diagnostics) => Terminal.Report([.. diagnostics.Select(one => one with { Severity = Severity.Warning })]);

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
        try
        {
            (DeviceJob job, SshOptions ssh, TimeSpan patience) = (Prepare(arguments), connection.Ssh(arguments), Seconds(arguments, timeout) ?? TimeSpan.FromSeconds(60));
            using TraceFile? log = arguments.GetValue(trace) is { } path ? new(path) : null;
            ConcurrentDictionary<string, bool> said = [];
            RunAsync(job, ssh, new() { Timeout = patience, Logger = log, OnWarning = warning => Report(said.TryAdd($"{warning}", true) ? [warning] : []) }).GetAwaiter().GetResult();
            return ExitCode.Done;
        }
        catch (RpcException refusal)
        {
            Report(refusal.Errors);
            return ExitCode.Invalid;
        }
        catch (Exception failure) when (failure is TimeoutException || failure.GetType() == typeof(ArgumentException))
        {
            throw new CommandFailure(failure.Message);
        }
    }

    private static async Task RunAsync(DeviceJob job, SshOptions ssh, NetconfOptions options)
    {
        // The first signal lets the job unlock the device and say where it got to. A second one ends the process.
        var interrupted = new CancellationTokenSource();
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !interrupted.IsCancellationRequested;
            _ = interrupted.CancelAsync();
        }

        using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt), onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        try
        {
            await using NetconfClient client = await NetconfClient.ConnectAsync(ssh, options, interrupted.Token);
            await job(client, interrupted.Token);
        }
        catch (NetconfException failure) when (failure.Fault == NetconfFault.Disconnected && interrupted.IsCancellationRequested)
        {
            // A terminal sends its signal to ssh as well.
            throw new OperationCanceledException();
        }
    }

    private static void Report(IEnumerable<RpcError> errors) => Terminal.Report([.. errors.Select(error => new Diagnostic(
        Terminal.Escape(error.Tag),
        (error.Message ?? "the device gave no message") + (error.AppTag is null ? "" : $" ({error.AppTag})") + (error.Info.Count == 0 ? "" : $" [{error.DescribeInfo()}]"))
    {
        Severity = error.Severity,
        Path = error.Path,
    })]);
}
