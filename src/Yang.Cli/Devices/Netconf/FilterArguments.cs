using System.CommandLine;
using System.Text;
using Yang.Cli.Input;
using Yang.Netconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

/// <summary>The options that select a part of a device's data or events.</summary>
internal sealed class FilterArguments
{
    private readonly Option<string> resource = new("--resource") { Description = "Select only the node at this resource identifier, instance identifier or gNMI path", HelpName = "PATH" };
    private readonly Option<string> subtree = new("--filter") { Description = "Select only what the subtree filter, or the <filter> element, in this file selects", HelpName = "FILE" };
    private readonly Option<string> xpath = new("--xpath") { Description = "Select only what this expression selects; its prefixes are module names", HelpName = "EXPR" };

    public FilterArguments(Command command) => Array.ForEach([resource, subtree, xpath], command.Add);

    /// <summary>Checks the options and reads the file, and returns a function that gives the filter once the model is known.</summary>
    public Func<DataModel?, NetconfFilter?> Prepare(ParseResult arguments, bool isRaw)
    {
        if (new[] { resource, subtree, xpath }.Count(option => arguments.GetValue(option) is not null) > 1)
        {
            throw new CommandFailure("give only one of --resource, --filter and --xpath");
        }

        if (isRaw && (arguments.GetValue(resource) ?? arguments.GetValue(xpath)) is not null)
        {
            throw new CommandFailure("--resource and --xpath need the model's namespaces; with --raw, use --filter, whose file may hold <filter type=\"xpath\">");
        }

        NetconfFilter? filter = arguments.GetValue(subtree) is { } file ? FromFile(InputFile.Read(file)) : arguments.GetValue(xpath) is { } expression ? NetconfFilter.XPath(expression) : null;
        return model => arguments.GetValue(resource) is { } path && Route(model!, path) is { Target: not null } route ? NetconfFilter.For(route) : filter;
    }

    private static NetconfFilter FromFile(InputFile file)
    {
        try
        {
            return NetconfFilter.Subtree(Encoding.UTF8.GetString(file.Content.Span).TrimStart('\uFEFF'));
        }
        catch (NetconfException wrong)
        {
            throw new CommandFailure(
                wrong.InnerException is { } cause ? $"the filter in '{file.Name}' is not well-formed XML: {cause.Message}" : $"the filter in '{file.Name}' cannot be used: {wrong.Message}");
        }
    }
}
