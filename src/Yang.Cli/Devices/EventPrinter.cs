using System.CommandLine;
using System.Globalization;
using Yang.Cli.Output;

namespace Yang.Cli.Devices;

/// <summary>An event as <c>subscribe</c> prints it: a line of JSON, or else a note that says why there is none.</summary>
internal sealed record PrintedEvent(string? Line, Func<string> Note, IEnumerable<Diagnostic> Warnings);

/// <summary>The option <c>--count</c> and the output of <c>subscribe</c>, over any protocol.</summary>
internal sealed class EventPrinter
{
    private const int MaxRememberedWarnings = 1000;

    public Option<string> Count { get; } = new("--count") { Description = "Stop after printing this many notifications", HelpName = "N" };

    /// <summary>Checks the option, and returns the function that prints the events.</summary>
    public Func<IAsyncEnumerable<PrintedEvent>, CancellationToken, Task> Prepare(ParseResult arguments)
    {
        long? wanted = arguments.GetValue(Count) is not { } limit ? null : long.TryParse(limit, CultureInfo.InvariantCulture, out long number) && number > 0 ? number
            : throw new CommandFailure("--count takes a positive number");
        return (events, token) => PrintAsync(events, wanted, token);
    }

    private static async Task PrintAsync(IAsyncEnumerable<PrintedEvent> events, long? wanted, CancellationToken token)
    {
        Progress.Stop();
        long printed = 0;
        HashSet<string> said = [];
        using var lines = new LineOutput();
        await foreach (PrintedEvent one in events.WithCancellation(token))
        {
            if (one.Line is null)
            {
                Terminal.ReportAsWarnings(one.Warnings);
                Terminal.Note(one.Note());
                continue;
            }

            // A warning that every event has is given once.
            Terminal.ReportAsWarnings(one.Warnings.Where(warning => said.Count < MaxRememberedWarnings ? said.Add(warning.Message) : !said.Contains(warning.Message)));
            if (!lines.TryWrite(one.Line) || ++printed == wanted)
            {
                return;
            }
        }

        if (wanted is not null)
        {
            throw new CommandFailure($"the subscription ended after {printed} of {wanted} notifications");
        }
    }
}
