using System.CommandLine;
using Yang.Cli.Devices;

namespace Yang.Cli.Commands;

internal sealed class GnmiCommand : Command
{
    public GnmiCommand() : base("gnmi", "Talk to a device over gNMI.")
    {
        Add(new GnmiCapabilitiesCommand());
        Add(new GnmiGetCommand());
        Add(new GnmiSetCommand());
        Add(new GnmiSyncCommand());
        Add(new GnmiSubscribeCommand());
    }
}
