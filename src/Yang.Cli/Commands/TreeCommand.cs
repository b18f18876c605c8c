using System.CommandLine;

namespace Yang.Cli.Commands;

internal sealed class TreeCommand : ModelCommand
{
    private readonly Option<string> style = Choice("--style", "Draw a diagram for each module, or the whole model as one tree", "rfc8340", "full");

    public TreeCommand() : base("tree", "Draw the schema.", "yang tree -p modules ietf-interfaces ietf-ip") => Add(style);

    protected override string Describe(ParseResult arguments, DataModel loaded)
    {
        if (arguments.GetValue(style) == "full")
        {
            return loaded.ToTree();
        }

        YangModule[] implemented = [.. loaded.Modules.Where(one => one.IsImplemented)];
        YangModule? Find(string name) =>
            implemented.FirstOrDefault(main => main.Submodules.Append(main).Any(part => part.Statement.Position?.File == name)) ?? loaded.FindModule(name.Split('@')[0])?.Main;
        IEnumerable<YangModule> drawn = Named(arguments) is { Length: > 0 } named ? named.Select(Find).OfType<YangModule>().Distinct() : implemented;
        return string.Join('\n', drawn.Select(one => one.ToTree()));
    }
}
