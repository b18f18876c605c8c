using System.CommandLine;
using Yang.Gnmi;

namespace Yang.Cli.Devices;

internal sealed class GnmiSubscribeCommand : GnmiDeviceCommand
{
    private readonly Option<string[]> resources = ResourcesOption("Subscribe to");
    private readonly Option<string> mode = Choice("--mode", "When the device sends values", "on-change", "sample", "target-defined", "once", "poll");
    private readonly Option<string> interval = new("--interval") { Description = "The time between samples or polls; 10 by default", HelpName = "SECONDS" };
    private readonly Option<string> heartbeat = new("--heartbeat") { Description = "Have unchanged values sent again after this time", HelpName = "SECONDS" };
    private readonly Option<bool> suppress = new("--suppress-redundant") { Description = "Have a sample leave out the values that have not changed" };
    private readonly Option<bool> updatesOnly = new("--updates-only") { Description = "Have the values at the start left out" };
    private readonly Option<bool> documents = new("--documents") { Description = "Print each version of the whole document, instead of each notification" };
    private readonly EventPrinter printer = new();

    public GnmiSubscribeCommand() : base("subscribe", "Print the device's updates, as one line of JSON each.", "-p modules --resource /interfaces --mode sample --interval 5") =>
        Array.ForEach<Option>([resources, mode, interval, heartbeat, suppress, updatesOnly, documents, printer.Count], Add);

    protected override GnmiJob Prepare(ParseResult arguments)
    {
        var subscription = new GnmiSubscription(arguments.GetValue(resources) ?? [])
        {
            Mode = Enum.Parse<GnmiMode>(arguments.GetRequiredValue(mode).Replace("-", "", StringComparison.Ordinal), ignoreCase: true),
            Interval = DeviceOptions.Period(arguments, interval) ?? TimeSpan.FromSeconds(10),
            Heartbeat = DeviceOptions.Period(arguments, heartbeat),
            SuppressRedundant = arguments.GetValue(suppress),
            UpdatesOnly = arguments.GetValue(updatesOnly),
        };
        string? problem = arguments.GetValue(interval) is not null && subscription.Mode is not (GnmiMode.Sample or GnmiMode.Poll) ? "--interval needs --mode sample or --mode poll"
            : subscription is { SuppressRedundant: true, Mode: not GnmiMode.Sample } ? "--suppress-redundant needs --mode sample"
            : subscription is { Heartbeat: not null, Mode: GnmiMode.Once or GnmiMode.Poll } ? "--heartbeat needs a mode that streams"
            : null;
        Func<IAsyncEnumerable<PrintedEvent>, CancellationToken, Task> print = problem is null ? printer.Prepare(arguments) : throw new CommandFailure(problem);
        return async (client, token) => await print(
            await WithPathsAsync(() => Task.FromResult(arguments.GetValue(documents) ? Documents(client.WatchAsync(subscription, token)) : client.SubscribeAsync(subscription, token).Select(Printed))), token);
    }

    private static PrintedEvent Printed(GnmiNotification one) => new(one.ToJson(), () => "", one.Diagnostics);

    private static async IAsyncEnumerable<PrintedEvent> Documents(IAsyncEnumerable<InstanceNode> versions)
    {
        ValidationResult? verdict = null;
        await foreach (InstanceNode root in versions)
        {
            verdict = verdict?.Revalidate(root) ?? root.Validate();
            using var text = new MemoryStream();
            IReadOnlyList<Diagnostic> losses = root.WriteLossyTo(text, DataFormat.Json, indented: false);
            yield return new(System.Text.Encoding.UTF8.GetString(text.ToArray()), () => "", verdict.Diagnostics.Concat(losses));
        }
    }
}
