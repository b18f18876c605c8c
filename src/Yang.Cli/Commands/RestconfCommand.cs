using System.CommandLine;
using Yang.Cli.Devices;

namespace Yang.Cli.Commands;

internal sealed class RestconfCommand : Command
{
    public RestconfCommand() : base("restconf", "Talk to a device over HTTP.")
    {
        Add(new RestconfGetCommand());
        Add(new RestconfEditCommand("put", "Validate a file, and create or replace a resource with it.", "/ietf-interfaces:interfaces/interface=eth0 eth0.json"));
        Add(new RestconfEditCommand("post", "Validate a file, and create the one child of a resource that it holds.", "/ietf-interfaces:interfaces eth1.json"));
        Add(new RestconfEditCommand("patch", "Validate a file, and merge it into a resource; or apply it if it is a YANG Patch.", "/ietf-interfaces:interfaces change.json"));
        Add(new RestconfDeleteCommand());
        Add(new RestconfRpcCommand());
        Add(new RestconfSyncCommand());
        Add(new RestconfModulesCommand());
        Add(new RestconfSubscribeCommand());
    }
}
