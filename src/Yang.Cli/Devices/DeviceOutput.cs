using System.CommandLine;
using System.Xml.Linq;
using Yang.Cli.Output;

namespace Yang.Cli.Devices;

/// <summary>The options for printing what a device returned.</summary>
internal sealed class DeviceOutput
{
    private readonly Option<string> to =
        new Option<string>("--to") { Description = "The encoding of the output; by default that of the output file's name, or XML" }.AcceptOnlyFromAmong("xml", "json");

    private readonly Destination destination;

    public DeviceOutput(Command command)
    {
        command.Add(to);
        destination = new(command);
    }

    public void Write(ParseResult arguments, InstanceNode document) => destination.Write(arguments, document, Format(arguments));

    /// <summary>Returns the function that prints XML as it is. A wish for JSON is refused, or else gets a warning.</summary>
    public Action<IEnumerable<XElement>> Raw(ParseResult arguments, bool refusesJson)
    {
        const string problem = "--raw gives only XML, since JSON needs the model";
        if (Format(arguments) == DataFormat.Json)
        {
            Terminal.Note(refusesJson ? throw new CommandFailure($"{problem}; leave out --raw, or ask for XML") : $"warning: {problem}");
        }

        return elements => destination.Write(arguments, RawXml.Print(elements));
    }

    private DataFormat Format(ParseResult arguments) => arguments.GetValue(to) switch
    {
        "json" => DataFormat.Json,
        "xml" => DataFormat.Xml,
        _ => destination.FormatFromExtension(arguments) ?? DataFormat.Xml,
    };
}
