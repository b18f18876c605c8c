using System.Text.RegularExpressions;
using static Yang.Tests.Support;

namespace Yang.Tests.Manual;

/// <summary>A fenced block of a page. docs/contributing.md explains the marks that can follow its language.</summary>
/// <param name="Page">The page's path in the repository.</param>
/// <param name="Number">The block's index among the blocks of the page.</param>
/// <param name="Language">The first word after the opening fence.</param>
/// <param name="Mark">The rest of that line, or an empty string.</param>
/// <param name="Text">The lines between the fences.</param>
internal sealed record Block(string Page, int Number, string Language, string Mark, string Text)
{
    public string FirstLine => Text[..Text.IndexOf('\n')];

    /// <summary>The name of the file whose content the block shows, if it shows one.</summary>
    public string? FileName => Mark.StartsWith("file=") ? Mark["file=".Length..] : null;

    /// <summary>The file of the repository that the block shows, if it shows one.</summary>
    public string? Source => Mark.StartsWith("source=") ? Mark["source=".Length..] : null;

    /// <summary>The exit status that a shell block must have.</summary>
    public int Status => Mark.StartsWith("status=") ? int.Parse(Mark["status=".Length..]) : 0;

    public bool Runs => Language is "sh" or "csharp" or "fsharp" && (Mark == "" || (Language == "sh" && Status != 0));

    public override string ToString() => $"{Page}: {FirstLine}";
}

/// <summary>The README or a page in docs.</summary>
internal sealed class Page
{
    private static readonly Regex Fenced = new(@"^```(?<language>\w*) ?(?<mark>[^\n]*)\n(?<text>.*?)^```$", RegexOptions.Singleline | RegexOptions.Multiline);
    private static readonly Lock Rewriting = new();

    private Page(string path)
    {
        (Path, Text) = (path, Read(path));
        Blocks = [.. Fenced.Matches(Text).Select((match, number) => new Block(path, number, match.Groups["language"].Value, match.Groups["mark"].Value, match.Groups["text"].Value))];
    }

    public static IReadOnlyList<Page> All { get; } =
        [new("README.md"), .. Directory.GetFiles(InRepository("docs"), "*.md").Order().Select(path => new Page($"docs/{System.IO.Path.GetFileName(path)}"))];

    public string Path { get; }

    public string Text { get; }

    public IReadOnlyList<Block> Blocks { get; }

    /// <summary>The text outside the fenced blocks.</summary>
    public string Prose => Fenced.Replace(Text, "");

    /// <summary>The anchor of each heading: its words in lower case, joined by hyphens.</summary>
    public IEnumerable<string> Anchors =>
        Regex.Matches(Prose, "^#+ (.*)$", RegexOptions.Multiline).Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    public static Page At(string path) => All.Single(page => page.Path == path);

    /// <summary>Replaces the text of a block in the page's file.</summary>
    public static void Rewrite(Block block, string text)
    {
        lock (Rewriting)
        {
            string page = Read(block.Page);
            Group old = Fenced.Matches(page)[block.Number].Groups["text"];
            File.WriteAllText(InRepository(block.Page), page[..old.Index] + text + page[(old.Index + old.Length)..]);
        }
    }

    /// <summary>The blocks of one language that the tests run, in the page's order.</summary>
    public Block[] Code(string language) => [.. Blocks.Where(block => block.Language == language && block.Runs)];

    /// <summary>The block that shows what a block of code prints, if the page has one.</summary>
    public Block? OutputOf(Block code) => Blocks.ElementAtOrDefault(code.Number + 1) is { Mark: "output" } output ? output : null;

    private static string Read(string path) => File.ReadAllText(InRepository(path)).ReplaceLineEndings("\n");
}
