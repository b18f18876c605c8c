using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class PatchCommand() : YangCommand("patch", "Not built yet.", "yang patch")
{
    protected override int Run(ParseResult arguments) => throw new CommandFailure("this command is not built yet");
}
