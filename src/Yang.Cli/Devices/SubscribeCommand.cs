using System.CommandLine;
using System.Globalization;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

internal sealed class SubscribeCommand : DeviceModelCommand
{
    private const int MaxRememberedWarnings = 1000;
    private readonly Option<string> stream = new("--stream") { Description = "The event stream; NETCONF by default", HelpName = "NAME" };
    private readonly Option<string> count = new("--count") { Description = "Stop after printing this many notifications", HelpName = "N" };
    private readonly Option<string> periodic = new("--periodic") { Description = "Have the device push the selected data at this interval (RFC 8641)", HelpName = "SECONDS" };
    private readonly Option<bool> onChange = new("--on-change") { Description = "Have the device push the selected data, and then each change to it (RFC 8641)" };
    private readonly Option<string> datastore = DatastoreOption("The datastore for --periodic or --on-change; operational by default");
    private readonly FilterArguments filters;

    public SubscribeCommand() : base("subscribe", "Print the device's notifications, as one line of JSON each.", "yang netconf subscribe admin@router --on-change --resource /ietf-interfaces:interfaces")
    {
        Array.ForEach<Option>([stream, count, periodic, onChange, datastore], Add);
        filters = new(this);
    }

    protected override Datastore? SchemaOf(ParseResult arguments) => arguments.GetValue(datastore) is { } word ? ParseDatastore(word) : null;

    protected override DeviceJob PrepareWithModel(ParseResult arguments)
    {
        RefuseTogether(arguments, stream, periodic, onChange, datastore);
        RefuseTogether(arguments, periodic, onChange);
        TimeSpan? period = arguments.GetValue(periodic) is not { } text ? null
            : decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal seconds) && seconds is >= 0.01m and <= 1_000_000 ? TimeSpan.FromMilliseconds((long)(seconds * 1000))
            : throw new CommandFailure("--periodic takes a number of seconds from 0.01 to 1000000");
        long? wanted = arguments.GetValue(count) is not { } limit ? null : long.TryParse(limit, CultureInfo.InvariantCulture, out long number) && number > 0 ? number
            : throw new CommandFailure("--count takes a positive number");
        bool isPush = period is not null || arguments.GetValue(onChange);
        if (!isPush && arguments.GetValue(datastore) is not null)
        {
            throw new CommandFailure("--datastore needs --periodic or --on-change");
        }

        Func<DataModel?, NetconfFilter?> filterFor = filters.Prepare(arguments, isRaw: false);
        return async (client, token) => await PrintAsync(
            await (isPush
                ? client.WatchDatastoreAsync(new() { Datastore = SchemaOf(arguments) ?? Datastore.Operational, Filter = filterFor(client.Model), Period = period }, token)
                : client.WatchEventsAsync(new() { Stream = arguments.GetValue(stream), Filter = filterFor(client.Model) }, token)),
            wanted,
            token);
    }

    private static async Task PrintAsync(IAsyncEnumerable<DeviceEvent> events, long? wanted, CancellationToken token)
    {
        Progress.Stop();
        long printed = 0;
        HashSet<string> said = [];
        using var lines = new LineOutput();
        await foreach (DeviceEvent one in events.WithCancellation(token))
        {
            if (one.ToJson() is not { } line)
            {
                ReportAsWarnings(one.Diagnostics);
                Terminal.Note(one.Kind == DeviceEventKind.SubscriptionState ? $"the device says: {one.Message!.Content.ToString(System.Xml.Linq.SaveOptions.DisableFormatting)}" : $"not printed as JSON: {one}");
                continue;
            }

            // A warning that every event has is given once.
            IEnumerable<Diagnostic> losses = one.Edits.Select(edit => edit.Value).Append(one.Node).SelectMany(node => node?.GetLosses(DataFormat.Json) ?? []);
            ReportAsWarnings(one.Diagnostics.Concat(losses).Where(warning => said.Count < MaxRememberedWarnings ? said.Add(warning.Message) : !said.Contains(warning.Message)));
            if (!lines.TryWrite(line) || ++printed == wanted)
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
