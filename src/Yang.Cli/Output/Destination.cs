using System.CommandLine;
using System.Text;

namespace Yang.Cli.Output;

/// <summary>Where a command's result goes: standard output, or the file of <c>-o</c>.</summary>
internal sealed class Destination
{
    private readonly Option<string> file = new("--output", "-o") { Description = "Write to this file, completely or not at all", HelpName = "FILE" };

    public Destination(Command command) => command.Options.Add(file);

    /// <summary>Returns the encoding that the extension of the output file implies, if any.</summary>
    public DataFormat? FormatFromExtension(ParseResult arguments) => Path.GetExtension(arguments.GetValue(file))?.ToUpperInvariant() switch
    {
        ".JSON" => DataFormat.Json,
        ".XML" => DataFormat.Xml,
        _ => null,
    };

    /// <summary>Writes a file completely or not at all.</summary>
    public static void WriteFile(string path, Action<Stream> content) => OutputFile.Write(path, content);

    /// <summary>Writes to standard output. On a terminal, control characters are shown as escapes.</summary>
    public static void Print(Action<Stream> content)
    {
        Progress.Stop();
        using Stream output = Console.OpenStandardOutput();
        if (Console.IsOutputRedirected)
        {
            content(output);
            return;
        }

        using var whole = new MemoryStream();
        content(whole);
        IEnumerable<string> lines = Encoding.UTF8.GetString(whole.ToArray()).Split('\n');
        output.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(line => string.Join('\t', line.Split('\t').Select(Terminal.Escape))))));
    }

    public static void Print(string text) => Print(Text(text));

    public void Write(ParseResult arguments, Action<Stream> content)
    {
        if (arguments.GetValue(file) is { } path && path != "-")
        {
            WriteFile(path, content);
        }
        else
        {
            Print(content);
        }
    }

    /// <summary>Writes the text, ending it with a line break.</summary>
    public void Write(ParseResult arguments, string text) => Write(arguments, Text(text));

    /// <summary>Writes the document, and warns of what the encoding cannot carry.</summary>
    public void Write(ParseResult arguments, InstanceNode node, DataFormat format, bool addDefaults = false)
    {
        IReadOnlyList<Diagnostic> losses = [];
        Write(arguments, output =>
        {
            losses = addDefaults ? node.WriteWithDefaultsTo(output, format) : node.WriteLossyTo(output, format);
            output.Write(format == DataFormat.Json ? "\n"u8 : []);
        });
        Terminal.Report(losses);
    }

    private static Action<Stream> Text(string text) => output => output.Write(Encoding.UTF8.GetBytes(text.Length == 0 || text.EndsWith('\n') ? text : text + "\n"));
}
