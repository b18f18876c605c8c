using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class GetCommand : YangCommand
{
    private readonly Option<string> resource = new("--resource") { Description = "Print the node with this RESTCONF resource identifier", HelpName = "ID" };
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
        InputFile file = InputFile.Read(data.Names(arguments, 1)[0]);
        InstanceNode root = data.Parse(arguments, data.LoadModel(arguments, file), file);
        root.Validate(type: root.DocumentType <= DocumentType.Config ? DocumentType.Get : null).EnsureValid();
        root = output.WithDefaults(arguments, root);
        if (id is not null)
        {
            output.Write(arguments, root.Goto(Usage(() => root.Model.ParseResourceId(id))), file.Format);
        }
        else if (Usage(() => root.Evaluate(expression!)) is IReadOnlyList<InstanceNode>)
        {
            output.Write(arguments, root.Extract(expression!), file.Format);
        }
        else
        {
            output.Destination.Write(arguments, root.EvaluateText(expression!) + "\n");
        }

        return ExitCode.Done;
    }

    private static T Usage<T>(Func<T> interpret)
    {
        try
        {
            return interpret();
        }
        catch (YangException wrong)
        {
            throw new CommandFailure("the selection is wrong", wrong.Diagnostics);
        }
    }
}
