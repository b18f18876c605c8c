using System.CommandLine;
using System.Text;
using System.Xml.Linq;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

internal sealed class RpcCommand : DeviceModelCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The rpc or action, in JSON or XML; - is standard input" };
    private readonly Option<bool> raw = new("--raw") { Description = "Send the XML as it is and print the reply, with no model" };
    private readonly Option<string> to = FormatOption();
    private readonly Destination destination;

    public RpcCommand() : base("rpc", "Validate an rpc or action, call it, and print its output.", "yang netconf rpc admin@router reboot.json")
    {
        Add(file);
        Add(raw);
        Add(to);
        destination = new Destination(this);
    }

    protected override Func<NetconfClient, Task> Prepare(ParseResult arguments)
    {
        if (!arguments.GetValue(raw))
        {
            return base.Prepare(arguments);
        }

        XElement operation = Operation(InputFile.Read(arguments.GetRequiredValue(file)));
        return async client => destination.Write(arguments, string.Join('\n', (await client.SendAsync(operation)).Content));
    }

    protected override Func<NetconfClient, DataModel, Task> PrepareWithModel(ParseResult arguments)
    {
        InputFile input = InputFile.Read(arguments.GetRequiredValue(file));
        return async (client, model) =>
        {
            InstanceNode output = await client.InvokeAsync(model.Parse(input.Content, new ParseOptions { Type = DocumentType.Rpc, Name = input.Name }));
            Terminal.Report([.. output.Top().Validate().Tolerated.Select(one => one.Warning)]);
            destination.Write(arguments, output.Top(), ParseFormat(arguments.GetRequiredValue(to)));
        };
    }

    private static XElement Operation(InputFile input)
    {
        try
        {
            var element = XElement.Parse(Encoding.UTF8.GetString(input.Content.Span).TrimStart('\uFEFF').Trim(), LoadOptions.PreserveWhitespace);
            return element.Name.LocalName == "rpc" && element.Elements().ToList() is [var only] ? only : element;
        }
        catch (System.Xml.XmlException failure)
        {
            throw new YangException([new("malformed-document", $"'{input.Name}' is not well-formed XML: {failure.Message}")]);
        }
    }
}
