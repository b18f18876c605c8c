using System.CommandLine;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>What every command for a device has: <c>--timeout</c>, <c>--trace</c>, and an orderly end when the user interrupts it.</summary>
internal sealed class SessionArguments
{
    private readonly Option<string> timeout = new("--timeout") { Description = "How long each request may take; 60 by default", HelpName = "SECONDS" };
    private readonly Option<string> trace = new("--trace") { Description = "Write every message of both sides to this file, without passwords", HelpName = "FILE" };

    public SessionArguments(Command command) => Array.ForEach([timeout, trace], command.Add);

    /// <summary>Runs work with a token that the first SIGINT or SIGTERM cancels, so that it can clean up. A second signal ends the process.</summary>
    public static void RunInterruptibly(Func<CancellationToken, Task> work)
    {
        var interrupted = new CancellationTokenSource();
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !interrupted.IsCancellationRequested;
            _ = interrupted.CancelAsync();
        }

        using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt), onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        work(interrupted.Token).GetAwaiter().GetResult();
    }

    /// <summary>Prints the errors and warnings of a device as diagnostics, with their tags as codes.</summary>
    public static void Report(IEnumerable<RpcError> errors) => Terminal.Report([.. errors.Select(error => new Diagnostic(
        Terminal.Escape(error.Tag),
        (error.Message ?? "the device gave no message") + (error.AppTag is null ? "" : $" ({error.AppTag})") + (error.Info.Count == 0 ? "" : $" [{error.DescribeInfo()}]"))
    {
        Severity = error.Severity,
        Path = error.Path,
    })]);

    /// <summary>Runs work with the time limit for a request and the logger for the trace.</summary>
    public void Run(ParseResult arguments, Func<TimeSpan, ILogger?, CancellationToken, Task> work)
    {
        TimeSpan patience = DeviceOptions.Seconds(arguments, timeout) ?? TimeSpan.FromSeconds(60);
        using TraceFile? log = arguments.GetValue(trace) is { } path ? new(path) : null;
        try
        {
            RunInterruptibly(token => work(patience, log, token));
        }
        catch (Exception failure) when (failure is TimeoutException || failure.GetType() == typeof(ArgumentException))
        {
            throw new CommandFailure(failure.Message);
        }
    }
}
