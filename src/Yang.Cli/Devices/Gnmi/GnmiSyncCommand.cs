using System.CommandLine;
using Yang.Gnmi;

namespace Yang.Cli.Devices;

internal sealed class GnmiSyncCommand : GnmiDeviceCommand
{
    private readonly SyncArguments sync;

    public GnmiSyncCommand() : base("sync", SyncArguments.Description, "intended.json -p modules --dry-run") => sync = new(this);

    protected override GnmiJob Prepare(ParseResult arguments)
    {
        SyncJob job = sync.Prepare(arguments);
        return (client, token) => job(new GnmiDevice(client), client.Model!, () => "applied", token);
    }
}
