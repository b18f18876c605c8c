using System.CommandLine;
using System.CommandLine.Parsing;
using Yang.Cli.Commands;
using Yang.Cli.Output;

namespace Yang.Cli;

internal static class Program
{
    public static RootCommand Root() => new("Checks YANG modules, and validates, converts and edits their data.")
    {
        new CheckCommand(),
        new ValidateCommand(),
        new ConvertCommand(),
        new GetCommand(),
        new TreeCommand(),
        new PrintCommand(),
        new LibraryCommand(),
        new DigestCommand(),
        new DiffCommand(),
        new PatchCommand(),
        new SampleCommand(),
        new GenerateCommand(),
        new NetconfCommand(),
        new FetchCommand(),
        new CompletionCommand(),
    };

    private static int Main(string[] args)
    {
        Heap.PostponeCollection(args);
        RootCommand root = Root();
        Help.AddExamples(root);

        // Response files are turned off, because an argument that starts with '@' is a file name or an XPath expression.
        ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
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
