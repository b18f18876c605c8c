using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class PrintCommand : YangCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A module or submodule, as YANG or YIN; - is standard input" };
    private readonly Option<string> to = Choice("--to", "The syntax of the output", "yang", "yin", "hiccup");
    private readonly ModelArguments model;
    private readonly Destination destination;

    public PrintCommand() : base("print", "Print one module's statements; only its syntax is checked.", "yang print -p modules my-device.yang --to yin")
    {
        Add(file);
        Add(to);
        model = new ModelArguments(this, choosesModules: false);
        destination = new Destination(this);
    }

    protected override int Run(ParseResult arguments)
    {
        InputFile input = InputFile.Read(arguments.GetRequiredValue(file));
        ModelOptions options = model.Options(arguments, [input.Name]);
        Statement root = Statement.Parse(input.Content, input.Name, options.Limits);
        string text = arguments.GetValue(to) switch
        {
            "yin" => root.ToYin(options.Source),
            "hiccup" => root.ToHiccup(),
            _ => root.ToYang(),
        };
        destination.Write(arguments, text);
        return ExitCode.Done;
    }
}
