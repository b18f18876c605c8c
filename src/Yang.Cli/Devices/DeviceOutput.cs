using System.CommandLine;
using System.Xml.Linq;
using Yang.Cli.Output;

namespace Yang.Cli.Devices;

/// <summary>The options for printing what a device returned.</summary>
internal sealed class DeviceOutput
{
    private readonly Option<string> to;
    private readonly Destination destination;
    private readonly DataFormat usual;

    public DeviceOutput(Command command, DataFormat usual = DataFormat.Xml)
    {
        string description = $"The encoding of the output; by default that of the output file's name, or {(usual == DataFormat.Xml ? "XML" : "JSON")}";
        command.Add(to = new Option<string>("--to") { Description = description }.AcceptOnlyFromAmong("xml", "json"));
        (destination, this.usual) = (new(command), usual);
    }

    /// <summary>Prints a device's data. What does not fit the model is missing from the output, so its errors are printed as warnings.</summary>
    public void WriteUnjudged(ParseResult arguments, InstanceNode data, bool mayLackKeys = false)
    {
        Terminal.ReportAsWarnings(data.Validate().Diagnostics.Where(one => (one.Severity == Severity.Error && !(mayLackKeys && one.Code == ErrorCodes.MissingKey)) || Terminal.IsToleratedOrNotChecked(one)));
        Write(arguments, data);
    }

    /// <summary>Prints the output of an operation, and says what was tolerated in it.</summary>
    public void WriteOutput(ParseResult arguments, InstanceNode output)
    {
        Terminal.Report([.. output.Top().Validate().Tolerated.Select(one => one.Warning)]);
        Write(arguments, output.Top());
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
        _ => destination.FormatFromExtension(arguments) ?? usual,
    };
}
