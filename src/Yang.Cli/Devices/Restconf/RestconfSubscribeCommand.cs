using System.CommandLine;
using System.Globalization;
using Yang.Netconf;
using Yang.Restconf;

namespace Yang.Cli.Devices;

internal sealed class RestconfSubscribeCommand : RestconfDeviceCommand
{
    private readonly Option<string> stream = new("--stream") { Description = "The event stream", HelpName = "NAME", DefaultValueFactory = _ => "NETCONF" };
    private readonly Option<string> xpath = new("--xpath") { Description = "Receive only the events for which this expression holds; its prefixes are module names", HelpName = "EXPR" };
    private readonly Option<string> startTime = new("--start-time") { Description = "Have the device replay the events since this time, as in 2026-01-31T08:00:00Z", HelpName = "TIME" };
    private readonly Option<string> stopTime = new("--stop-time") { Description = "End a replay at this time", HelpName = "TIME" };
    private readonly EventPrinter printer = new();

    public RestconfSubscribeCommand() : base("subscribe", "Print the device's notifications, as one line of JSON each.", "--count 10", hasDatastore: false) =>
        Array.ForEach<Option>([stream, printer.Count, xpath, startTime, stopTime], Add);

    protected override RestconfJob Prepare(ParseResult arguments)
    {
        DateTimeOffset? Time(Option<string> option) => arguments.GetValue(option) is not { } text ? null
            : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out DateTimeOffset time) ? time : throw new CommandFailure($"{option.Name} takes a time such as 2026-01-31T08:00:00Z");
        var subscription = new StreamSubscription { Stream = arguments.GetRequiredValue(stream), Filter = arguments.GetValue(xpath), StartTime = Time(startTime), StopTime = Time(stopTime) };
        Func<IAsyncEnumerable<PrintedEvent>, CancellationToken, Task> print = printer.Prepare(arguments);
        return async (client, token) => await print((await client.WatchEventsAsync(subscription, token)).Select(Printed), token);
    }

    private static PrintedEvent Printed(RestconfEvent one) => new(
        one.ToJson(), () => one.Kind == DeviceEventKind.SubscriptionState ? $"the device says: {one}" : $"not printed as JSON: {one}", one.Diagnostics.Concat(one.Node?.GetLosses(DataFormat.Json) ?? []));
}
