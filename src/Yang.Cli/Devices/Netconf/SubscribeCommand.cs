using System.CommandLine;
using Yang.Netconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

internal sealed class SubscribeCommand : DeviceModelCommand
{
    private readonly Option<string> stream = new("--stream") { Description = "The event stream; NETCONF by default", HelpName = "NAME" };
    private readonly EventPrinter printer = new();
    private readonly Option<string> periodic = new("--periodic") { Description = "Have the device push the selected data at this interval (RFC 8641)", HelpName = "SECONDS" };
    private readonly Option<bool> onChange = new("--on-change") { Description = "Have the device push the selected data, and then each change to it (RFC 8641)" };
    private readonly Option<string> datastore = DatastoreOption("The datastore for --periodic or --on-change; operational by default");
    private readonly FilterArguments filters;

    public SubscribeCommand() : base("subscribe", "Print the device's notifications, as one line of JSON each.", "yang netconf subscribe admin@router --on-change --resource /ietf-interfaces:interfaces")
    {
        Array.ForEach<Option>([stream, printer.Count, periodic, onChange, datastore], Add);
        filters = new(this);
    }

    protected override Datastore? SchemaOf(ParseResult arguments) => arguments.GetValue(datastore) is { } word ? ParseDatastore(word) : null;

    protected override DeviceJob PrepareWithModel(ParseResult arguments)
    {
        RefuseTogether(arguments, stream, periodic, onChange, datastore);
        RefuseTogether(arguments, periodic, onChange);
        TimeSpan? period = Period(arguments, periodic);
        Func<IAsyncEnumerable<PrintedEvent>, CancellationToken, Task> print = printer.Prepare(arguments);
        bool isPush = period is not null || arguments.GetValue(onChange);
        if (!isPush && arguments.GetValue(datastore) is not null)
        {
            throw new CommandFailure("--datastore needs --periodic or --on-change");
        }

        Func<DataModel?, NetconfFilter?> filterFor = filters.Prepare(arguments, isRaw: false);
        return async (client, token) =>
        {
            IAsyncEnumerable<DeviceEvent> events = await (isPush
                ? client.WatchDatastoreAsync(new() { Datastore = SchemaOf(arguments) ?? Datastore.Operational, Filter = filterFor(client.Model), Period = period }, token)
                : client.WatchEventsAsync(new() { Stream = arguments.GetValue(stream), Filter = filterFor(client.Model) }, token));
            await print(events.Select(Printed), token);
        };
    }

    private static PrintedEvent Printed(DeviceEvent one) => new(
        one.ToJson(),
        () => one.Kind == DeviceEventKind.SubscriptionState ? $"the device says: {one.Message!.Content.ToString(System.Xml.Linq.SaveOptions.DisableFormatting)}" : $"not printed as JSON: {one}",
        one.Diagnostics.Concat(one.Edits.Select(edit => edit.Value).Append(one.Node).SelectMany(node => node?.GetLosses(DataFormat.Json) ?? [])));
}
