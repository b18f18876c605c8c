using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class SampleCommand : YangCommand
{
    private readonly Argument<string[]> modules = new("MODULE") { Description = "Modules to implement, as for -m", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string> type = DataArguments.TypeOption();
    private readonly Option<int> seed = new("--seed") { Description = "The random seed; the same seed and size give the same data", HelpName = "N", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> size = new("--size") { Description = "Generate about this many random nodes; by default, a readable example with every node", HelpName = "N" };
    private readonly Option<string> node = new("--node") { Description = "Generate only this subtree, rpc, action or notification, and the nodes that it requires", HelpName = "PATH" };
    private readonly Option<string> datastore = new("--datastore-output") { Description = "Also generate a datastore for the operation or notification to refer to, and write it to this file", HelpName = "FILE" };
    private readonly Option<string> to = Choice("--to", "The encoding of the output", "json", "xml");
    private readonly ModelArguments model;
    private readonly Destination destination;

    public SampleCommand() : base("sample", "Print valid data for a model.", "yang sample -p modules -m ietf-interfaces -m iana-if-type -t config")
    {
        Add(modules);
        model = new ModelArguments(this);
        foreach (Option option in new Option[] { type, seed, size, node, datastore, to })
        {
            Add(option);
        }

        destination = new Destination(this);
    }

    protected override int Run(ParseResult arguments)
    {
        DocumentType kind = DataArguments.ParseType(arguments.GetRequiredValue(type));
        string? store = arguments.GetValue(datastore);
        if (store is not null && kind is not (DocumentType.Rpc or DocumentType.Reply or DocumentType.Notification))
        {
            throw new CommandFailure("--datastore-output needs -t rpc, -t reply or -t notification");
        }

        DataModel loaded = model.Load(arguments, arguments.GetValue(modules) ?? []);
        SampleReport report = Sample(loaded, new SampleOptions
        {
            Seed = arguments.GetValue(seed),
            Size = arguments.GetValue(size),
            Type = kind,
            Node = arguments.GetValue(node) is { } path ? Find(loaded, path) : null,
            WithDatastore = store is not null,
        });

        DataFormat format = (arguments.GetResult(to) is { Implicit: false } ? null : destination.FormatFromExtension(arguments))
            ?? Enum.Parse<DataFormat>(arguments.GetRequiredValue(to), true);
        if (store is not null)
        {
            Destination.WriteFile(store, output => report.Datastore!.WriteTo(output, format));
        }

        destination.Write(arguments, report.Instance, format);
        Terminal.Report(report.Warnings);
        return ExitCode.Done;
    }

    private static SchemaNode Find(DataModel model, string path) =>
        model.FindDataNode(path) ?? model.FindSchemaNode(path)
        ?? throw new CommandFailure($"the model has no node '{path}'; write its path without keys, as in /module:container/list");

    /// <summary>An unsatisfiable model counts as invalid input, and any other failure as wrong usage.</summary>
    private static SampleReport Sample(DataModel model, SampleOptions options)
    {
        try
        {
            return model.SampleWithReport(options);
        }
        catch (YangException failure) when (failure.Diagnostics[0].Code != "unsatisfiable")
        {
            throw new CommandFailure("no sample can be generated with these options", failure.Diagnostics);
        }
    }
}
