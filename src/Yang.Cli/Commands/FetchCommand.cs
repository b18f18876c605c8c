using System.CommandLine;
using Yang.Cli.Fetching;
using Yang.Cli.Input;

namespace Yang.Cli.Commands;

internal sealed class FetchCommand : YangCommand
{
    private readonly Argument<string[]> names = new("NAME") { Description = "A module, as NAME or NAME@REVISION", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> from = new("--from") { Description = "The registry, or a mirror of it", HelpName = "URL", DefaultValueFactory = _ => Registry.Iana };
    private readonly Option<string> output = new("--output", "-o") { Description = "Save to this folder instead of the cache that every command searches", HelpName = "DIR" };
    private readonly Option<int> timeout = new("--timeout") { Description = "Give up on a file after this long", HelpName = "SECONDS", DefaultValueFactory = _ => 30 };

    public FetchCommand() : base("fetch", "Download IETF and IANA modules, with all that they need.", "yang fetch ietf-interfaces ietf-ip iana-if-type")
    {
        Add(names);
        Add(from);
        Add(output);
        Add(timeout);
    }

    protected override int Run(ParseResult arguments)
    {
        (string, string?)[] wanted = [.. arguments.GetRequiredValue(names).Select(Parse)];
        int seconds = arguments.GetValue(timeout) is > 0 and <= 86_400 and var given ? given : throw new CommandFailure("--timeout takes 1 to 86400 seconds");
        using var registry = new Registry(arguments.GetRequiredValue(from), TimeSpan.FromSeconds(seconds));
        string folder = arguments.GetValue(output) ?? ModelArguments.CacheFolder;
        var fetcher = new Fetcher(registry, folder);
        Directory.CreateDirectory(folder);
        return fetcher.Fetch(wanted) ? ExitCode.Done : ExitCode.Failed;
    }

    private static (string, string?) Parse(string text) =>
        Registry.ParseName(text.EndsWith(".yang", StringComparison.Ordinal) ? text[..^".yang".Length] : text)
        ?? throw new CommandFailure($"'{text}' is not NAME or NAME@YYYY-MM-DD");
}
