using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class DiffCommand() : YangCommand("diff", "Not built yet.", "yang diff")
{
    protected override int Run(ParseResult arguments) => throw new CommandFailure("this command is not built yet");
}
