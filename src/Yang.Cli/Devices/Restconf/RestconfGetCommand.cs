using System.CommandLine;
using Yang.Cli.Output;
using Yang.Restconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

internal sealed class RestconfGetCommand : RestconfDeviceCommand
{
    private readonly Argument<string> resource = new("RESOURCE") { Description = "A resource identifier, instance identifier or gNMI path", DefaultValueFactory = _ => "/" };
    private readonly Option<string> content = new Option<string>("--content") { Description = "Read only the configuration, or only the state" }.AcceptOnlyFromAmong("config", "state", "all");
    private readonly Option<string> depth = new("--depth") { Description = "Read only this many levels; the resource is level 1", HelpName = "N" };
    private readonly Option<string> fields = new("--fields") { Description = "Read only these nodes below the resource, as in 'name;address(ip)'", HelpName = "EXPR" };
    private readonly Option<string> defaults = DefaultsOption();
    private readonly Option<bool> withOrigin = new("--with-origin") { Description = "Have each value of the operational datastore annotated with its origin" };
    private readonly Option<bool> forUpdate = new("--for-update") { Description = "Read the configuration, and say which entity-tag to give to --if-match" };
    private readonly DeviceOutput output;

    public RestconfGetCommand() : base("get", "Print a resource inside its ancestors.", "/ietf-interfaces:interfaces/interface=eth0")
    {
        Add(resource);
        Array.ForEach<Option>([content, depth, fields, defaults, withOrigin, forUpdate], Add);
        output = new(this, DataFormat.Json);
    }

    protected override RestconfJob Prepare(ParseResult arguments)
    {
        RefuseTogether(arguments, forUpdate, content, depth, fields, defaults, withOrigin);
        var query = new RestconfQuery
        {
            Content = arguments.GetValue(content) is { } word ? Enum.Parse<ContentType>(word, ignoreCase: true) : null,
            Depth = Number(arguments, depth, 1, ushort.MaxValue),
            Fields = arguments.GetValue(fields),
            Defaults = ParseDefaults(arguments.GetValue(defaults)),
            WithOrigin = arguments.GetValue(withOrigin),
        };
        return async (client, token) =>
        {
            InstanceRoute route = ResourceRoute(client.Model!, arguments.GetRequiredValue(resource));
            VersionedNode? version = arguments.GetValue(forUpdate) ? await client.GetForUpdateAsync(PathOf(route), token) : null;
            InstanceNode? node = arguments.GetValue(forUpdate) ? version?.Node : await client.GetAsync(PathOf(route), query, token);
            output.WriteUnjudged(arguments, node?.Top() ?? throw new YangException([new(ErrorCodes.NoSuchInstance, "the device has no data there") { Path = route.ToString() }]), query.Depth is not null);
            if (version is not null)
            {
                Terminal.Note(version.EntityTag is { } tag ? $"entity-tag: {tag}" : "warning: the device gives this resource no entity-tag");
            }
        };
    }
}
