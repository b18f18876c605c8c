using System.CommandLine;
using System.Xml.Linq;
using Yang.Cli.Input;

namespace Yang.Cli.Devices;

internal sealed class RpcCommand : DeviceModelCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "The rpc or action, in JSON or XML; - is standard input" };
    private readonly DeviceOutput output;

    public RpcCommand() : base(
        "rpc", "Validate an rpc or action, call it, and print its output.", "yang netconf rpc admin@router reboot.json", "Send the XML as it is and print the reply, with no model")
    {
        Add(file);
        output = new(this);
    }

    protected override DeviceJob PrepareWithModel(ParseResult arguments)
    {
        InputFile input = InputFile.Read(arguments.GetRequiredValue(file));
        if (IsRaw(arguments))
        {
            // Version 1.0 took --to json here, so it is no error.
            (XElement operation, Action<IEnumerable<XElement>> print) = (Operation(input), output.Raw(arguments, refusesJson: false));
            return async (client, token) => print((await client.SendAsync(operation, token)).Content);
        }

        return async (client, token) =>
        {
            InstanceNode result = await client.InvokeAsync(client.Model!.Parse(input.Content, new ParseOptions { Type = DocumentType.Rpc, Name = input.Name }), token);
            output.WriteOutput(arguments, result);
        };
    }

    private static XElement Operation(InputFile input) => RawXml.Read(input) switch
    {
        [{ Name.LocalName: "rpc" } envelope] when envelope.Elements().ToList() is [var only] => only,
        [var only] => only,
        var several => throw new YangException([new(ErrorCodes.MalformedDocument, $"'{input.Name}' has {several.Count} top-level elements, but a request is one operation")]),
    };
}
