using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class DiffCommand : YangCommand
{
    private readonly Option<string> to = Choice("--to", "How the differences are written", "text", "yang-patch", "edit-config");
    private readonly Option<string> encoding =
        new Option<string>("--encoding") { Description = "The encoding of a YANG Patch (default json) or an edit-config (default xml)" }.AcceptOnlyFromAmong("json", "xml");

    private readonly Option<string> patchId = new("--patch-id") { Description = "The id of the YANG Patch", HelpName = "ID", DefaultValueFactory = _ => "diff" };
    private readonly DataArguments data;
    private readonly Destination destination;

    public DiffCommand() : base("diff", "Print what differs between two documents.", "yang diff -p modules running.json intended.json --to edit-config")
    {
        data = new DataArguments(this, "OLD NEW");
        Add(to);
        Add(encoding);
        Add(patchId);
        destination = new Destination(this);
    }

    /// <summary>Reads the two files of a command, of which only one can be standard input.</summary>
    public static (InputFile First, InputFile Second) ReadBoth(string[] names) => names is ["-", "-"]
        ? throw new CommandFailure("only one of the two files can be standard input")
        : (InputFile.Read(names[0]), InputFile.Read(names[1]));

    protected override int Run(ParseResult arguments)
    {
        (InputFile old, InputFile newer) = ReadBoth(data.Names(arguments, 2));
        Document[] both = [data.Document(arguments, old), data.Document(arguments, newer)];
        Document? store = data.Datastore(arguments);
        DataModel model = data.LoadModel(arguments, [.. both, store]);
        InstanceNode? datastore = DataArguments.ParseDatastore(model, store);
        ValidationResult[] versions = [.. both.Select(one => one.Parse(model).Validate(datastore: datastore))];
        Terminal.Report([.. versions.SelectMany(version => version.Diagnostics)]);
        Terminal.NoteIgnored(versions.Sum(version => version.IgnoredCount));
        if (!versions.All(version => version.IsValid))
        {
            return ExitCode.Invalid;
        }

        InstanceDiff diff = versions[0].EnsureValid().Diff(versions[1].EnsureValid());
        string form = arguments.GetRequiredValue(to);
        DataFormat format = Enum.Parse<DataFormat>(arguments.GetValue(encoding) ?? (form == "edit-config" ? "xml" : "json"), true);
        destination.Write(arguments, (form, format) switch
        {
            ("yang-patch", _) => diff.ToYangPatch(format, arguments.GetRequiredValue(patchId)),
            ("edit-config", DataFormat.Json) => diff.ToEdit().ToJson(),
            ("edit-config", _) => diff.ToEditConfig(),
            _ => diff.ToString(),
        });
        Terminal.Report(form == "text" ? [] : diff.GetLosses(format));
        return ExitCode.Done;
    }
}
