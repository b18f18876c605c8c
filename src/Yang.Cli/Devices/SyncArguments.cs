using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Devices;

namespace Yang.Cli.Devices;

/// <summary>Syncs a device whose model is known. <paramref name="applied"/> gives the words for a change that has taken effect.</summary>
internal delegate Task SyncJob(IDevice device, DataModel model, Func<string> applied, CancellationToken token);

/// <summary>The arguments and the work of <c>sync</c>, over any protocol.</summary>
internal sealed class SyncArguments
{
    public const string Description = "Print the difference between the running configuration and a file, and send just that.";

    private readonly Argument<string> file = new("FILE") { Description = "The intended configuration, in JSON or XML; - is standard input" };
    private readonly Option<string> resource = new("--resource") { Description = "Compare and change only the node at this resource identifier, instance identifier or gNMI path", HelpName = "PATH" };
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Print the difference, and change nothing" };

    public SyncArguments(Command command)
    {
        command.Add(file);
        Array.ForEach<Option>([resource, dryRun], command.Add);
    }

    /// <summary>Parses a file that replaces data. A failed command before a pipe, or a template that gave only its header, would delete everything.</summary>
    public static InstanceNode ParseUnlessEmpty(InputFile input, DataModel model, ParseOptions options)
    {
        InstanceNode root = model.Parse(RequireText(input).Content, options with { Name = input.Name });
        return input.Format == DataFormat.Xml && !root.Any() && root.Validate(ValidationScope.Syntax, DocumentType.GetConfig).IsValid ? throw Empty(input) : root;
    }

    public SyncJob Prepare(ParseResult arguments)
    {
        InputFile input = InputFile.Read(arguments.GetRequiredValue(file));

        // An unset variable would delete everything.
        if (arguments.GetValue(resource)?.Trim() == "")
        {
            throw new CommandFailure("--resource is empty; to sync the whole configuration, leave it out");
        }

        RequireText(input);
        return async (device, model, applied, token) =>
        {
            InstanceRoute? route = arguments.GetValue(resource) is { } path ? DeviceOptions.Route(model, path) : null;
            InstanceNode intended = ParseUnlessEmpty(input, model, route?.Target is null ? DocumentType.Config : DocumentType.GetConfig);
            var options = new SyncOptions { Resource = route, DryRun = arguments.GetValue(dryRun), OnDifference = difference => Destination.Print(difference.ToString()) };
            SyncResult result = await device.SyncAsync(intended, options, token);
            Terminal.Report(result.Warnings);
            string count = result.Difference.Differences.Count is var number && number == 1 ? "1 difference" : $"{number} differences";
            Terminal.Note($"{input.Name}: {(result.Difference.IsEmpty ? "no difference, nothing was sent" : result.IsApplied ? $"{count}, {applied()}" : $"{count}, nothing was sent")}");
        };
    }

    private static YangException Empty(InputFile input) => new([new(ErrorCodes.MalformedDocument, $"'{input.Name}' is empty of data; to delete all that it replaces, write {{}} in it")]);

    private static InputFile RequireText(InputFile input) => input.Content.Span[(input.Content.Span.StartsWith("\uFEFF"u8) ? 3 : 0)..].Trim(" \t\r\n"u8).IsEmpty ? throw Empty(input) : input;
}
