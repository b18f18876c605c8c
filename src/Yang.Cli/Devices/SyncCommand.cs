using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Devices;
using Yang.Netconf;

namespace Yang.Cli.Devices;

internal sealed class SyncCommand : DeviceModelCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The intended configuration, in JSON or XML; - is standard input" };
    private readonly Option<string> resource = new("--resource") { Description = "Compare and change only the node at this resource identifier, instance identifier or gNMI path", HelpName = "PATH" };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Print the difference, and change nothing" };
    private readonly Option<string> confirm = ConfirmOption();

    public SyncCommand() : base("sync", "Print the difference between the running configuration and a file, and send just that.", "yang netconf sync admin@router intended.json --dry-run")
    {
        Add(file);
        Array.ForEach<Option>([resource, dryRun, confirm], Add);
    }

    protected override Datastore? SchemaOf(ParseResult arguments) => Datastore.Running;

    protected override DeviceJob PrepareWithModel(ParseResult arguments)
    {
        TimeSpan? confirmWithin = Seconds(arguments, confirm);
        InputFile input = InputFile.Read(arguments.GetRequiredValue(file));

        // A command that failed before a pipe leaves this, and it would delete everything.
        if (input.Content.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new YangException([new(ErrorCodes.MalformedDocument, $"'{input.Name}' is empty; to delete the whole configuration, write {{}} in it")]);
        }

        return async (client, token) =>
        {
            InstanceRoute? route = arguments.GetValue(resource) is { } path ? FilterArguments.Route(client.Model!, path) : null;
            InstanceNode intended = client.Model!.Parse(input.Content, new ParseOptions { Type = route?.Target is null ? DocumentType.Config : DocumentType.GetConfig, Name = input.Name }, token);
            var options = new SyncOptions { Resource = route, DryRun = arguments.GetValue(dryRun), OnDifference = difference => Destination.Print(difference.ToString()) };
            var device = new NetconfDevice(client) { ConfirmWithin = confirmWithin };
            SyncResult result = await device.SyncAsync(intended, options, token);
            Terminal.Report(result.Warnings);
            string count = result.Difference.Differences.Count is var number && number == 1 ? "1 difference" : $"{number} differences";
            string applied = device.Target == Datastore.Running ? "applied to running" : confirmWithin is null ? "committed" : "committed and confirmed";
            Terminal.Note($"{input.Name}: {(result.Difference.IsEmpty ? "no difference, nothing was sent" : result.IsApplied ? $"{count}, {applied}" : $"{count}, nothing was sent")}");
        };
    }
}
