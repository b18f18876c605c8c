using System.CommandLine;
using Yang.Restconf;

namespace Yang.Cli.Devices;

internal sealed class RestconfSyncCommand : RestconfDeviceCommand
{
    private readonly SyncArguments sync;

    public RestconfSyncCommand() : base("sync", SyncArguments.Description, "intended.json --dry-run") => sync = new(this);

    protected override RestconfJob Prepare(ParseResult arguments)
    {
        SyncJob job = sync.Prepare(arguments);
        return (client, token) => job(new RestconfDevice(client), client.Model!, () => "applied", token);
    }
}
