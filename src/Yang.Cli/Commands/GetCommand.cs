using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class GetCommand : YangCommand
{
    private const string Wrong = "the selection is wrong";
    private readonly Option<string> resource = new("--resource") { Description = "Print the node at this resource identifier, instance identifier or gNMI path", HelpName = "PATH" };
    private readonly Option<string> xpath = new("--xpath") { Description = "Print the selected nodes in their places, or the value", HelpName = "EXPR" };
    private readonly DataArguments data;
    private readonly DocumentOutput output;

    public GetCommand() : base("get", "Print part of a document.", "yang get -p modules running.json --resource /ietf-interfaces:interfaces/interface=eth0")
    {
        data = new DataArguments(this, "FILE");
        Add(resource);
        Add(xpath);
        output = new DocumentOutput(this);
    }

    protected override int Run(ParseResult arguments)
    {
        (string? id, string? expression) = (arguments.GetValue(resource), arguments.GetValue(xpath));
        if ((id is null) == (expression is null))
        {
            throw new CommandFailure("give either --resource or --xpath");
        }

        // Only what is printed has to make sense, so the rules that span the document are not applied.
        Document document = data.Document(arguments, InputFile.Read(data.Names(arguments, 1)[0]));
        InstanceNode stored = document.Parse(data.LoadModel(arguments, document));
        stored = DataArguments.Accept(stored.Validate(type: stored.DocumentType <= DocumentType.Config ? DocumentType.Get : null), Terminal.IsExcuse);
        InstanceNode root = output.WithDefaults(arguments, stored);
        if (id is not null)
        {
            InstanceRoute route = CommandFailure.Unless(Wrong, () => root.Model.ParsePath(id, null, document.Options.Tolerate));

            // A leaf that is the target gives its default, however defaults are shown otherwise (RFC 8040 section 3.5.4).
            bool needsDefault = route.Target?.Kind is SchemaNodeKind.Leaf or SchemaNodeKind.LeafList && !root.TryGoto(route, out _);
            output.Write(arguments, (needsDefault ? stored.AddDefaults() : root).Goto(route), document.File.Format);
        }
        else if (CommandFailure.Unless(Wrong, () => root.Evaluate(expression!)) is IReadOnlyList<InstanceNode>)
        {
            output.Write(arguments, root.Extract(expression!), document.File.Format);
        }
        else
        {
            output.Destination.Write(arguments, root.EvaluateText(expression!) + "\n");
        }

        return ExitCode.Done;
    }
}
