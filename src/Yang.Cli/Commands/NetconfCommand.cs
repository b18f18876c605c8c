using System.CommandLine;
using Yang.Cli.Devices;

namespace Yang.Cli.Commands;

internal sealed class NetconfCommand : Command
{
    public NetconfCommand() : base("netconf", "Talk to a device over SSH.")
    {
        Add(new HelloCommand());
        Add(new ModulesCommand());
        Add(new ReadCommand(configOnly: false));
        Add(new ReadCommand(configOnly: true));
        Add(new EditConfigCommand());
        Add(new RpcCommand());
        Add(new SyncCommand());
        Add(new CommitCommand());
        Add(new CancelCommitCommand());
        Add(new DiscardCommand());
        Add(new SubscribeCommand());
    }
}
