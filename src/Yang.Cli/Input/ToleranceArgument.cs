using System.CommandLine;
using System.Text.Json;

namespace Yang.Cli.Input;

/// <summary>The option <c>--tolerate</c>.</summary>
internal sealed class ToleranceArgument
{
    private readonly Option<string[]> tolerate = new("--tolerate")
    {
        Description = "Accept these departures from the RFCs: unknown, spelling, names, key-order, anchors, boolean-leaves, absent-nodes, obsolete, state-conditions, or all; repeatable",
        HelpName = "KIND,...",
    };

    public ToleranceArgument(Command command) => command.Options.Add(tolerate);

    public Tolerances Kinds(ParseResult arguments) =>
        (arguments.GetValue(tolerate) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).Aggregate(Tolerances.None, (all, name) => all | Named(name));

    private static Tolerances Named(string name)
    {
        Dictionary<string, Tolerances> kinds = Enum.GetValues<Tolerances>().Where(kind => kind != Tolerances.None)
            .ToDictionary(kind => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString()));
        return kinds.TryGetValue(name, out Tolerances found)
            ? found
            : throw new CommandFailure($"--tolerate has no kind '{name}'; the kinds are {string.Join(", ", kinds.Keys)}");
    }
}
