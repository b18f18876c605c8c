using System.Globalization;
using System.Text;

namespace Yang.Cli.Output;

/// <summary>Messages for people, on standard error. Control characters from input never reach it raw.</summary>
internal static class Terminal
{
    private static readonly bool Colours =
        !Console.IsErrorRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static void Fail(string message) => Write(writer => writer.Write($"yang: {Paint("1;31", "error")}: {Safe(message)}\n"));

    public static void Note(string message) => Write(writer => writer.Write($"{Safe(message)}\n"));

    public static void NoteIgnored(int count)
    {
        if (count > 0)
        {
            Note(count == 1 ? "1 diagnostic was ignored" : $"{count} diagnostics were ignored");
        }
    }

    /// <summary>Whether a warning says that something was tolerated or not checked, which no command keeps to itself.</summary>
    public static bool IsExcuse(Diagnostic warning) => warning.Code is "tolerated" or "not-checked";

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

    /// <summary>The text with each control or direction-changing character written as an escape.</summary>
    public static string Safe(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? text
        : string.Concat(text.Select(c => !IsUnsafe(c) ? c.ToString() : c switch
        {
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture),
        }));

    public static bool IsUnsafe(char c) => char.IsControl(c) || c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static string Paint(string colour, string text) => Colours ? $"\e[{colour}m{text}\e[0m" : text;

    private static void Render(TextWriter writer, Diagnostic diagnostic)
    {
        // There may be very many, so the parts are written without being joined first.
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
            Put(Paint("1", Safe($"{diagnostic.Position}:")), " ");
        }

        Put(Paint(colour, word + diagnostic.Code), ": ", Safe(diagnostic.Message), "\n");
        if (diagnostic.Position is { Excerpt.Length: > 0 } position)
        {
            string line = position.Excerpt.Replace('\t', ' ');
            int offset = Math.Min(position.ExcerptOffset, line.Length);
            string before = Safe(line[..offset].TrimStart());
            Put("    ", before, Safe(line[offset..]), "\n    ", new string(' ', before.Length - before.Count(char.IsLowSurrogate)), Paint(colour, "^"), "\n");
        }

        if (diagnostic.Path is not null)
        {
            Put("  path: ", Safe(diagnostic.Path), "\n");
        }

        if (Flags.HintOf(diagnostic) is { } hint)
        {
            Put("  ", Paint("36", "hint"), ": ", Safe(hint), "\n");
        }
    }

    private static void Write(Action<TextWriter> content)
    {
        Progress.Stop();
        using var writer = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false), 16384);
        content(writer);
    }
}
