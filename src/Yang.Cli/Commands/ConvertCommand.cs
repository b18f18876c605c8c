using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class ConvertCommand : YangCommand
{
    private readonly DataArguments data;
    private readonly DocumentOutput output;

    public ConvertCommand() : base("convert", "Validate a document, and print it in canonical form.", "yang convert -p modules running.xml --to json --defaults all")
    {
        data = new DataArguments(this, "FILE", takesParts: true);
        output = new DocumentOutput(this);
    }

    protected override int Run(ParseResult arguments)
    {
        InstanceNode root = data.ReadValid(arguments, out DataFormat format);
        output.WriteWithDefaults(arguments, root, format);
        return ExitCode.Done;
    }
}
