using System.CommandLine;
using Yang.Netconf;
using static Yang.Cli.Devices.DeviceOptions;

namespace Yang.Cli.Devices;

internal sealed class SyncCommand : DeviceModelCommand
{
    private readonly SyncArguments sync;
    private readonly Option<string> confirm = ConfirmOption();

    public SyncCommand() : base("sync", SyncArguments.Description, "yang netconf sync admin@router intended.json --dry-run")
    {
        sync = new(this);
        Add(confirm);
    }

    protected override Datastore? SchemaOf(ParseResult arguments) => Datastore.Running;

    protected override DeviceJob PrepareWithModel(ParseResult arguments)
    {
        (TimeSpan? confirmWithin, SyncJob job) = (Seconds(arguments, confirm), sync.Prepare(arguments));
        return (client, token) =>
        {
            var device = new NetconfDevice(client) { ConfirmWithin = confirmWithin };
            return job(device, client.Model!, () => device.Target == Datastore.Running ? "applied to running" : confirmWithin is null ? "committed" : "committed and confirmed", token);
        };
    }
}
