using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Yang.Cli.Commands;

namespace Yang.Cli.Output;

/// <summary>The standard help, followed by the command's example.</summary>
internal sealed class Help(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddExamples(RootCommand root)
    {
        HelpOption option = root.Options.OfType<HelpOption>().Single();
        option.Action = new Help((HelpAction)option.Action!);
    }

    /// <summary>The words that start the command, such as <c>yang check</c>.</summary>
    public static string Path(Command command) => command.Parents.OfType<Command>().FirstOrDefault() is { } parent ? $"{Path(parent)} {command.Name}" : "yang";

    public override int Invoke(ParseResult parseResult)
    {
        int status = standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        IEnumerable<YangCommand> shown = command is YangCommand own ? [own] : command.Subcommands.OfType<YangCommand>().Take(3);
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n{string.Join('\n', shown.Select(one => "  " + one.Example))}");
        return status;
    }
}
