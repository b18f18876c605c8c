using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class SampleCommand() : YangCommand("sample", "Not built yet.", "yang sample")
{
    protected override int Run(ParseResult arguments) => throw new CommandFailure("this command is not built yet");
}
