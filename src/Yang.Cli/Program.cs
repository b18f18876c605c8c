using System.CommandLine;
using System.CommandLine.Parsing;
using Yang.Cli.Commands;
using Yang.Cli.Output;

namespace Yang.Cli;

internal static class Program
{
    private static readonly (string Name, Func<Command> Create)[] Commands =
    [
        ("check", () => new CheckCommand()),
        ("validate", () => new ValidateCommand()),
        ("convert", () => new ConvertCommand()),
        ("get", () => new GetCommand()),
        ("tree", () => new TreeCommand()),
        ("print", () => new PrintCommand()),
        ("library", () => new LibraryCommand()),
        ("digest", () => new DigestCommand()),
        ("diff", () => new DiffCommand()),
        ("patch", () => new PatchCommand()),
        ("sample", () => new SampleCommand()),
        ("generate", () => new GenerateCommand()),
        ("netconf", () => new NetconfCommand()),
        ("restconf", () => new RestconfCommand()),
        ("gnmi", () => new GnmiCommand()),
        ("serve", () => new ServeCommand()),
        ("fetch", () => new FetchCommand()),
        ("completion", () => new CompletionCommand()),
    ];

    /// <summary>Builds the command line's grammar. If <paramref name="only"/> names a command, the others are left out, which shortens start-up.</summary>
    public static RootCommand Root(string? only = null)
    {
        var root = new RootCommand("Checks YANG modules, and validates, converts and edits their data.");
        bool needsAll = only == "completion" || !Array.Exists(Commands, command => command.Name == only);
        foreach ((string name, Func<Command> create) in Commands)
        {
            if (needsAll || name == only)
            {
                root.Add(create());
            }
        }

        return root;
    }

    private static int Main(string[] args)
    {
        // A long-running command that is killed would leave its copy of the profile behind.
        if (args is ["check" or "validate" or "convert" or "get" or "tree" or "diff" or "patch", ..])
        {
            StartupProfile.Start(args[0]);
        }

        return Run(args);
    }

    private static ParseResult Parse(string[] args)
    {
        // Response files are turned off, because an argument that starts with '@' is a file name or an XPath expression.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };

        // The root loads the texts of its help, which a short run would feel. So a command is first tried alone.
        if (args[0] != "completion" && !Array.Exists(args, MayAskForHelp) && Array.Find(Commands, command => command.Name == args[0]).Create?.Invoke().Parse(args, configuration) is { Errors.Count: 0 } plain)
        {
            return plain;
        }

        RootCommand root = Root(args[0]);
        Help.AddExamples(root);
        return root.Parse(args, configuration);
    }

    private static bool MayAskForHelp(string word) => word is "-?" or "/?" or "/h" || word.StartsWith("-h", StringComparison.Ordinal) || word.StartsWith("--help", StringComparison.Ordinal);

    private static int Run(string[] args)
    {
        Heap.PostponeCollection(args);
        ParseResult parsed = Parse(args.Length == 0 ? ["--help"] : args);
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            foreach (ParseError error in parsed.Errors)
            {
                Terminal.Fail(error.Message.ReplaceLineEndings("").Replace('\t', ' '));
            }

            Terminal.Note($"see '{Help.Path(parsed.CommandResult.Command)} --help'");
            return ExitCode.Failed;
        }

        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }
}
