using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using Yang.Cli.Commands;

namespace Yang.Cli.Output;

/// <summary>Prints the results of <c>check</c> and <c>validate</c>, as text or as JSON.</summary>
internal sealed class Reports
{
    private readonly Option<string> format = YangCommand.Choice("--format", "Report as text, or as JSON on standard output", "text", "json");

    public Reports(Command command) => command.Options.Add(format);

    public bool IsJson(ParseResult arguments) => arguments.GetValue(format) == "json";

    /// <summary>Prints the reports and returns the exit status.</summary>
    public int Print(ParseResult arguments, IReadOnlyList<FileReport> reports)
    {
        int invalid = reports.Count(report => !report.IsValid);
        if (IsJson(arguments))
        {
            Destination.Print(output => WriteJson(output, reports));
        }
        else
        {
            // Files that need the same faulty file share its diagnostics.
            IReadOnlyList<Diagnostic> all = reports is [var only] ? only.Diagnostics : [.. reports.SelectMany(report => report.Diagnostics).Distinct()];
            Terminal.Report(all);
            int errors = all.Count(one => one.Severity == Severity.Error);
            string subject = reports.Count == 1 ? reports[0].File : invalid == 0 ? $"{reports.Count} files" : $"{invalid} of {reports.Count} files";
            Terminal.Note(invalid == 0 ? $"{subject}: valid" : $"{subject}: invalid, {errors} {(errors == 1 ? "error" : "errors")}");
        }

        return invalid == 0 ? ExitCode.Done : ExitCode.Invalid;
    }

    private static void WriteJson(Stream output, IReadOnlyList<FileReport> reports)
    {
        using (var writer = new Utf8JsonWriter(output, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            writer.WriteStartObject();
            writer.WriteStartArray("files");
            foreach (FileReport report in reports)
            {
                writer.WriteStartObject();
                writer.WriteString("file", report.File);
                writer.WriteBoolean("valid", report.IsValid);
                writer.WriteStartArray("diagnostics");
                foreach (Diagnostic diagnostic in report.Diagnostics)
                {
                    WriteJson(writer, diagnostic);
                }

                writer.WriteEndArray();
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        output.Write("\n"u8);
    }

    private static void WriteJson(Utf8JsonWriter writer, Diagnostic diagnostic)
    {
        writer.WriteStartObject();
        writer.WriteString("severity", diagnostic.Severity == Severity.Error ? "error" : "warning");
        writer.WriteString("code", diagnostic.Code);
        writer.WriteString("message", diagnostic.Message);
        if (diagnostic.Position is { } position)
        {
            writer.WriteString("file", position.File);
            writer.WriteNumber("line", position.Line);
            writer.WriteNumber("column", position.Column);
        }

        (string, string?)[] optional = [("path", diagnostic.Path), ("errorTag", diagnostic.ErrorTag), ("appTag", diagnostic.AppTag), ("hint", Flags.HintOf(diagnostic))];
        foreach ((string name, string? value) in optional)
        {
            if (value is not null)
            {
                writer.WriteString(name, value);
            }
        }

        writer.WriteEndObject();
        if (writer.BytesPending > 60_000)
        {
            writer.Flush();
        }
    }
}
