using System.CommandLine;

namespace Yang.Cli.Devices;

internal sealed class RestconfDeleteCommand : RestconfDeviceCommand
{
    private readonly Argument<string> resource = new("RESOURCE") { Description = "A resource identifier, instance identifier or gNMI path" };
    private readonly Option<string> ifMatch = RestconfEditCommand.IfMatchOption();

    public RestconfDeleteCommand() : base("delete", "Delete a resource.", "/ietf-interfaces:interfaces/interface=eth0")
    {
        Add(resource);
        Add(ifMatch);
    }

    protected override RestconfJob Prepare(ParseResult arguments)
    {
        string? tag = RestconfEditCommand.TagOf(arguments, ifMatch);
        return (client, token) => client.DeleteAsync(PathOf(ResourceRoute(client.Model!, arguments.GetRequiredValue(resource))), new() { IfMatch = tag }, token);
    }
}
