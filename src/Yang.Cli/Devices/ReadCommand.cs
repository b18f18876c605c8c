using System.CommandLine;
using System.Text;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary><c>get</c> and <c>get-config</c>.</summary>
internal sealed class ReadCommand : DeviceModelCommand
{
    private readonly Option<string>? source;
    private readonly Option<string> resource = new("--resource") { Description = "Retrieve only the node at this resource identifier, instance identifier or gNMI path", HelpName = "PATH" };
    private readonly Option<string> subtree = new("--filter") { Description = "Retrieve only what the subtree filter in this file selects", HelpName = "FILE" };
    private readonly Option<string> xpath = new("--xpath") { Description = "Retrieve only what this expression selects; each name needs its module name as a prefix", HelpName = "EXPR" };
    private readonly Option<string> defaults = new Option<string>("--defaults") { Description = "How the device is to report defaults" }.AcceptOnlyFromAmong("explicit", "all", "trim", "tagged");
    private readonly Option<string> to = FormatOption();
    private readonly Destination destination;

    public ReadCommand(bool configOnly) : base(
        configOnly ? "get-config" : "get",
        configOnly ? "Print a configuration." : "Print the running configuration and the state.",
        configOnly ? "yang netconf get-config admin@router --source candidate --to json" : "yang netconf get admin@router --resource /ietf-interfaces:interfaces/interface=eth0")
    {
        source = configOnly ? Choice("--source", "The datastore to read", "running", "candidate", "startup") : null;
        foreach (Option option in new[] { source, resource, subtree, xpath, defaults, to }.OfType<Option>())
        {
            Add(option);
        }

        destination = new Destination(this);
    }

    protected override Func<NetconfClient, DataModel, Task> PrepareWithModel(ParseResult arguments)
    {
        if (new[] { resource, subtree, xpath }.Count(option => arguments.GetValue(option) is not null) > 1)
        {
            throw new CommandFailure("give only one of --resource, --filter and --xpath");
        }

        NetconfFilter? filter = arguments.GetValue(subtree) is { } file ? Subtree(InputFile.Read(file))
            : arguments.GetValue(xpath) is { } expression ? NetconfFilter.XPath(expression)
            : null;
        WithDefaults? mode = arguments.GetValue(defaults) switch
        {
            null => null,
            "all" => WithDefaults.ReportAll,
            "tagged" => WithDefaults.ReportAllTagged,
            "trim" => WithDefaults.Trim,
            _ => WithDefaults.Explicit,
        };
        return async (client, model) =>
        {
            filter ??= arguments.GetValue(resource) is { } id ? Resource(model, id) : null;
            InstanceNode data = await (source is null ? client.GetAsync(filter, mode) : client.GetConfigAsync(ParseDatastore(arguments.GetRequiredValue(source)), filter, mode));

            // Data that does not fit the model is missing from the output, so its errors are printed as warnings.
            Terminal.Report([.. data.Validate().Diagnostics.Where(one => one.Severity == Severity.Error || Terminal.IsToleratedOrNotChecked(one)).Select(one => one with { Severity = Severity.Warning })]);
            destination.Write(arguments, data, ParseFormat(arguments.GetRequiredValue(to)));
        };
    }

    private static NetconfFilter Subtree(InputFile file)
    {
        try
        {
            return NetconfFilter.Subtree(Encoding.UTF8.GetString(file.Content.Span).TrimStart('\uFEFF'));
        }
        catch (NetconfException wrong)
        {
            throw new CommandFailure($"the filter in '{file.Name}' is not well-formed XML: {(wrong.InnerException ?? wrong).Message}");
        }
    }

    private static NetconfFilter? Resource(DataModel model, string path) =>
        CommandFailure.OnYangError("the value of --resource is invalid", () => model.ParsePath(path, null, Tolerances.Names | Tolerances.Anchors)) is { Target: not null } route ? NetconfFilter.For(route) : null;
}
