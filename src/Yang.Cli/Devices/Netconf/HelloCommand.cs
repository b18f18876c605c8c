using System.CommandLine;
using System.Xml.Linq;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

internal sealed class HelloCommand : DeviceCommand
{
    private readonly Option<string> to = Choice("--to", "Print one capability on each line, or the whole hello as XML", "text", "xml");
    private readonly Destination destination;

    public HelloCommand() : base("hello", "Print the device's capabilities.", "yang netconf hello admin@router")
    {
        Add(to);
        destination = new Destination(this);
    }

    protected override DeviceJob Prepare(ParseResult arguments) => (client, _) =>
    {
        Hello hello = client.ServerHello;
        destination.Write(arguments, arguments.GetValue(to) == "xml" ? XElement.Parse(hello.ToXml()).ToString() : string.Join('\n', hello.Capabilities));
        return Task.CompletedTask;
    };
}
