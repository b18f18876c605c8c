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

        // An unset variable, a failed command before a pipe or a template that gave only its header would each delete everything.
        if (arguments.GetValue(resource)?.Trim() == "")
        {
            throw new CommandFailure("--resource is empty; to sync the whole configuration, leave it out");
        }

        YangException Empty() => new([new(ErrorCodes.MalformedDocument, $"'{input.Name}' is empty of data; to delete all that is compared, write {{}} in it")]);
        ReadOnlySpan<byte> text = input.Content.Span[(input.Content.Span.StartsWith("\uFEFF"u8) ? 3 : 0)..].Trim(" \t\r\n"u8);
        bool isJson = text.IsEmpty ? throw Empty() : text[0] == '{';
        return async (client, token) =>
        {
            InstanceRoute? route = arguments.GetValue(resource) is { } path ? FilterArguments.Route(client.Model!, path) : null;
            InstanceNode intended = client.Model!.Parse(input.Content, new ParseOptions { Type = route?.Target is null ? DocumentType.Config : DocumentType.GetConfig, Name = input.Name }, token);
            if (!isJson && !intended.Any() && intended.Validate(ValidationScope.Syntax, cancellationToken: token).IsValid)
            {
                throw Empty();
            }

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
