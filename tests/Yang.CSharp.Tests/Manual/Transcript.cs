using System.Text.RegularExpressions;

namespace Yang.Tests.Manual;

/// <summary>
/// Joins blocks into one program that prints a marker line before each block, and compares the text between the markers
/// with the output that the page shows.
/// </summary>
internal static class Transcript
{
    private const string MarkerStart = "@@block ";

    public static string Shell(IEnumerable<Block> blocks) => string.Concat(blocks.Select(block =>
        $"echo '{Marker(block)}'\n" + (block.Status == 0 ? block.Text : $"set +e\n(\nset -e\n{block.Text})\nstatus=$?\nset -e\n[ $status -eq {block.Status} ]\n")));

    public static string FSharp(IEnumerable<Block> blocks) => string.Concat(blocks.Select(block => $"printfn \"{Marker(block)}\"\n{block.Text}"));

    /// <summary>C# wants its using directives before all statements, so they move to the top.</summary>
    public static string CSharp(IEnumerable<Block> blocks)
    {
        ILookup<bool, string> lines = string.Concat(blocks.Select(block => $"Console.WriteLine(\"{Marker(block)}\");\n{block.Text}"))
            .Split('\n').ToLookup(line => Regex.IsMatch(line, @"^using (static )?[\w.]+;"));
        return string.Join('\n', [.. lines[true].Distinct(), .. lines[false]]);
    }

    /// <summary>Asserts that the program succeeded, that each block ran, and that each printed what its page shows.</summary>
    public static void Check(Outcome outcome, IEnumerable<Block> blocks)
    {
        Assert.True(outcome.ExitCode == 0, $"The exit status is {outcome.ExitCode}.\n{outcome.Output}{outcome.Errors}");
        string[] parts = Regex.Split(outcome.Output.ReplaceLineEndings("\n"), $"({MarkerStart}.*)\n");
        Assert.All(blocks, block =>
        {
            int marker = Array.IndexOf(parts, Marker(block));
            Assert.True(marker >= 0, $"The block did not run.\n{outcome.Output}");
            if (Page.At(block.Page).OutputOf(block) is { } shown)
            {
                Compare(shown, parts[marker + 1].TrimEnd('\n') + "\n");
            }
        });
    }

    /// <summary>Whether the lines are the same, where a line <c>...</c> in <paramref name="shown"/> stands for one or more lines.</summary>
    public static bool Matches(string shown, string printed) =>
        Regex.IsMatch(printed, $@"\A{string.Concat(shown.Split('\n').SkipLast(1).Select(line => line.Trim() == "..." ? @"(.*\n)+?" : Regex.Escape(line) + @"\n"))}\z");

    private static void Compare(Block shown, string printed)
    {
        if (Matches(shown.Text, printed))
        {
            return;
        }

        bool isAbridged = shown.Text.Split('\n').Any(line => line.Trim() == "...");
        Assert.True(Environment.GetEnvironmentVariable("YANG_APPROVE") == "1" && !isAbridged, $"The page shows:\n{shown.Text}\nThe real output is:\n{printed}");
        Page.Rewrite(shown, printed);
    }

    private static string Marker(Block block) => $"{MarkerStart}{block.Number} of {block.Page}";
}
