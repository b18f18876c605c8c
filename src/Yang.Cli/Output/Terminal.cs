using System.Globalization;
using System.Text;

namespace Yang.Cli.Output;

/// <summary>Prints messages on standard error. Control characters from the input are always escaped.</summary>
internal static class Terminal
{
    private static readonly bool Colours =
        !Console.IsErrorRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static void Fail(string message) => Write(writer => writer.Write($"yang: {Colourize("1;31", "error")}: {Escape(message)}\n"));

    public static void Note(string message) => Write(writer => writer.Write($"{Escape(message)}\n"));

    public static void NoteIgnored(int count)
    {
        if (count > 0)
        {
            Note(count == 1 ? "1 diagnostic was ignored" : $"{count} diagnostics were ignored");
        }
    }

    /// <summary>Returns whether a warning reports a tolerance or a skipped constraint. Every command prints those warnings.</summary>
    public static bool IsToleratedOrNotChecked(Diagnostic warning) => warning.Code is "tolerated" or "not-checked";

    public static void ReportAsWarnings(IEnumerable<Diagnostic> diagnostics) => Report([.. diagnostics.Select(one => one with { Severity = Severity.Warning })]);

    public static void Report(IReadOnlyList<Diagnostic> diagnostics)
    {
        if (diagnostics.Count > 0)
        {
            Write(writer =>
            {
                foreach (Diagnostic diagnostic in diagnostics)
                {
                    Render(writer, diagnostic);
                }
            });
        }
    }

    /// <summary>Replaces each control or bidirectional formatting character by an escape sequence.</summary>
    public static string Escape(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? text
        : string.Concat(text.Select(c => !NeedsEscape(c) ? c.ToString() : c switch
        {
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture),
        }));

    public static bool NeedsEscape(char c) => char.IsControl(c) || c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static string Colourize(string colour, string text) => Colours ? $"\e[{colour}m{text}\e[0m" : text;

    private static void Render(TextWriter writer, Diagnostic diagnostic)
    {
        // There may be very many diagnostics, so their parts are written without being concatenated first.
        void Put(params ReadOnlySpan<string> parts)
        {
            foreach (string part in parts)
            {
                writer.Write(part);
            }
        }

        (string word, string colour) = diagnostic.Severity == Severity.Error ? ("error ", "1;31") : ("warning ", "1;33");
        if (diagnostic.Position is not null)
        {
            Put(Colourize("1", Escape($"{diagnostic.Position}:")), " ");
        }

        Put(Colourize(colour, word + diagnostic.Code), ": ", Escape(diagnostic.Message), "\n");
        if (diagnostic.Position is { Excerpt.Length: > 0 } position)
        {
            string line = position.Excerpt.Replace('\t', ' ');
            int offset = Math.Min(position.ExcerptOffset, line.Length);
            string before = Escape(line[..offset].TrimStart());
            Put("    ", before, Escape(line[offset..]), "\n    ", new string(' ', before.Length - before.Count(char.IsLowSurrogate)), Colourize(colour, "^"), "\n");
        }

        if (diagnostic.Path is not null)
        {
            Put("  path: ", Escape(diagnostic.Path), "\n");
        }

        if (Flags.HintOf(diagnostic) is { } hint)
        {
            Put("  ", Colourize("36", "hint"), ": ", Escape(hint), "\n");
        }
    }

    private static void Write(Action<TextWriter> content)
    {
        Progress.Stop();
        using var writer = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false), 16384);
        content(writer);
    }
}
