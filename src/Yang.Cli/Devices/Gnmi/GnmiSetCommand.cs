using System.CommandLine;
using System.CommandLine.Parsing;
using Yang.Cli.Input;
using Yang.Gnmi;

namespace Yang.Cli.Devices;

internal sealed class GnmiSetCommand : GnmiDeviceCommand
{
    private static readonly string[] Verbs = ["replace", "update"];
    private readonly Option<string[]> deletes = new("--delete") { Description = "Delete what this path matches; repeatable", HelpName = "PATH" };

    public GnmiSetCommand() : base("set", "Validate deletions, replacements and updates, and send them as one transaction.", "-p modules --update-path /system/config/hostname --update-value edge-1")
    {
        Add(deletes);
        foreach (string verb in Verbs)
        {
            Add(new Option<string[]>($"--{verb}-path") { Description = $"The node to {verb} with the next value or file; repeatable", HelpName = "PATH" });
            Add(new Option<string[]>($"--{verb}-value") { Description = "The text of a leaf, or the JSON of another node", HelpName = "TEXT" });
            Add(new Option<string[]>($"--{verb}-file") { Description = "The node, or a document that holds it, in JSON or XML; - is standard input", HelpName = "FILE" });
        }
    }

    protected override GnmiJob Prepare(ParseResult arguments)
    {
        string[] deleted = arguments.GetValue(deletes) ?? [];
        Func<GnmiClient, GnmiSet, GnmiSet>[] writes = [.. Verbs.SelectMany(verb => WritesFor(verb, arguments))];
        if (deleted.Length + writes.Length == 0)
        {
            throw new CommandFailure("there is nothing to set; give --delete, --replace-path or --update-path");
        }

        return (client, token) => WithPathsAsync(async () =>
        {
            GnmiSet set = deleted.Aggregate(new GnmiSet(), (all, path) => all.Delete(path));
            await client.SetAsync(writes.Aggregate(set, (all, write) => write(client, all)), token);
            return true;
        });
    }

    /// <summary>Pairs the paths with the values and files in the order of the command line, which only its tokens still have.</summary>
    private static IEnumerable<Func<GnmiClient, GnmiSet, GnmiSet>> WritesFor(string verb, ParseResult arguments)
    {
        (string Option, string Text)[] given = [.. arguments.Tokens.Zip(arguments.Tokens.Skip(1)).Where(pair => pair.First.Type == TokenType.Option).Select(pair => (pair.First.Value, pair.Second.Value))];
        string[] paths = [.. given.Where(one => one.Option == $"--{verb}-path").Select(one => one.Text)];
        (string Option, string Text)[] values = [.. given.Where(one => one.Option == $"--{verb}-value" || one.Option == $"--{verb}-file")];
        if (paths.Length != values.Length || paths.Any(path => path.Trim() == ""))
        {
            throw new CommandFailure($"each --{verb}-path needs a path, and one --{verb}-value or --{verb}-file");
        }

        foreach ((string path, (string option, string text)) in paths.Zip(values))
        {
            InputFile? file = option.EndsWith("-file", StringComparison.Ordinal) ? InputFile.Read(text) : null;
            yield return (client, set) =>
            {
                (InstanceRoute route, DataModel model) = (client.ParsePath(path, out string origin), client.Model!);
                InstanceNode node = file is not null ? new ResourceFile(file, route, model).Resource(isWhole: verb == "replace")
                    : model.CreateEmpty(DocumentType.GetConfig).Set(route, text).Find(route) ?? throw new CommandFailure($"the value for {path} is an empty list; use --delete");
                return verb == "replace" ? set.Replace(node, origin) : set.Update(node, origin);
            };
        }
    }
}
