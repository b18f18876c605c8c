using System.CommandLine;
using Yang.Cli.Commands;

namespace Yang.Cli.Output;

/// <summary>The options of a command that prints a document: its encoding, its defaults and where it goes.</summary>
internal sealed class DocumentOutput
{
    private readonly Option<string> to = new Option<string>("--to") { Description = "The encoding of the output" }.AcceptOnlyFromAmong("json", "xml");
    private readonly Option<string> defaults = YangCommand.Choice("--defaults", "How defaults are shown (RFC 6243)", "explicit", "all", "trim", "tagged");

    public DocumentOutput(Command command)
    {
        command.Options.Add(to);
        command.Options.Add(defaults);
        Destination = new Destination(command);
    }

    public Destination Destination { get; }

    public InstanceNode WithDefaults(ParseResult arguments, InstanceNode node) => arguments.GetValue(defaults) switch
    {
        "all" => node.AddDefaults(),
        "trim" => node.TrimDefaults(),
        "tagged" => node.TagDefaults(),
        _ => node,
    };

    /// <summary>Writes the node as it is, in the encoding of <c>--to</c> or of the output file's name, or else in <paramref name="fallback"/>.</summary>
    public void Write(ParseResult arguments, InstanceNode node, DataFormat fallback) => Destination.Write(arguments, node, Format(arguments, fallback));

    /// <summary>Writes the node like <see cref="Write"/>, with the defaults that <c>--defaults</c> asks for.</summary>
    public void WriteWithDefaults(ParseResult arguments, InstanceNode node, DataFormat fallback)
    {
        bool addsAll = arguments.GetValue(defaults) == "all";
        Destination.Write(arguments, addsAll ? node : WithDefaults(arguments, node), Format(arguments, fallback), addsAll);
    }

    private DataFormat Format(ParseResult arguments, DataFormat fallback) =>
        arguments.GetValue(to) switch { "json" => DataFormat.Json, "xml" => DataFormat.Xml, _ => Destination.FormatFromExtension(arguments) ?? fallback };
}
