using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class NetconfCommand() : YangCommand("netconf", "Not built yet.", "yang netconf")
{
    protected override int Run(ParseResult arguments) => throw new CommandFailure("this command is not built yet");
}
