using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class GenerateCommand() : YangCommand("generate", "Not built yet.", "yang generate")
{
    protected override int Run(ParseResult arguments) => throw new CommandFailure("this command is not built yet");
}
