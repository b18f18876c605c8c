using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class GetCommand : YangCommand
{
    private const string InvalidSelection = "the value of --resource or --xpath is invalid";
    private readonly Option<string> resource = new("--resource") { Description = "Print the node at this resource identifier, instance identifier or gNMI path", HelpName = "PATH" };
    private readonly Option<string> xpath = new("--xpath") { Description = "Print the nodes that this expression selects, with their ancestors, or else its value", HelpName = "EXPR" };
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

        // The document is validated as partial data, so that constraints on other parts do not prevent reading one part.
        Document document = data.Document(arguments, InputFile.Read(data.Names(arguments, 1)[0]));
        InstanceNode stored = document.Parse(data.LoadModel(arguments, document));
        stored = DataArguments.Accept(stored.Validate(type: stored.DocumentType <= DocumentType.Config ? DocumentType.Get : null), Terminal.IsToleratedOrNotChecked);
        InstanceNode root = output.WithDefaults(arguments, stored);
        if (id is not null)
        {
            InstanceRoute route = CommandFailure.OnYangError(InvalidSelection, () => root.Model.ParsePath(id, null, document.Options.Tolerate));

            // A leaf that is requested directly returns its default, whatever --defaults says (RFC 8040 section 3.5.4).
            bool needsDefault = route.Target?.Kind is SchemaNodeKind.Leaf or SchemaNodeKind.LeafList && !root.TryGoto(route, out _);
            output.Write(arguments, (needsDefault ? stored.AddDefaults() : root).Goto(route), document.File.Format);
        }
        else if (CommandFailure.OnYangError(InvalidSelection, () => root.Evaluate(expression!)) is IReadOnlyList<InstanceNode>)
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
