using System.Globalization;
using System.Text;
using System.Xml;

namespace Yang.CodeGen;

/// <summary>Builds indented C# text, and escapes text from modules so that it cannot be interpreted as code.</summary>
internal sealed class SourceFile
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool startsBlock;

    /// <summary>The namespaces that the file uses.</summary>
    public SortedSet<string> Usings { get; } = new(StringComparer.Ordinal) { "Yang", "Yang.Typed" };

    public static GeneratedFile Of(Plan plan, string name, Action<SourceFile> write)
    {
        var file = new SourceFile();
        write(file);
        string usings = string.Concat(file.Usings.Select(one => $"using {one};\n"));
        return new(name + ".cs", $"{GeneratedFile.FirstLine}\n#nullable enable\n\n{usings}\nnamespace {plan.Options.Namespace};\n{file.text}");
    }

    public static string Literal(string value) => $"\"{string.Concat(value.Select(c => c switch
    {
        '"' or '\\' => $"\\{c}",
        '\n' => "\\n",
        _ when IsInvisible(c) => $"\\u{(int)c:x4}",
        _ => $"{c}",
    }))}\"";

    /// <summary>Returns whether the character is a control, formatting or line-separating one, which must be escaped in source code.</summary>
    public static bool IsInvisible(char c) =>
        char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    public void Line(string line)
    {
        text.Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line).Append('\n');
        startsBlock = false;
    }

    /// <summary>Writes an empty line, unless a block has just started.</summary>
    public void BlankLine()
    {
        if (!startsBlock)
        {
            Line("");
        }
    }

    public void Block(string header, Action body, string open = "{", string close = "}")
    {
        Line(header);
        Line(open);
        Indented(body);
        Line(close);
    }

    public void Indented(Action body)
    {
        (depth, startsBlock) = (depth + 1, true);
        body();
        depth--;
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }
    }

    /// <summary>Starts a member with an empty line and its summary.</summary>
    public void Summary(string doc)
    {
        BlankLine();
        Doc("summary", "", doc);
    }

    public void Doc(string tag, string attributes, string doc)
    {
        string[] lines = [.. doc.Trim().ReplaceLineEndings("\n").Split('\n').Select(line => Escaped(line).Trim())];
        if (lines is [var only])
        {
            Line($"/// <{tag}{attributes}>{only}</{tag}>");
            return;
        }

        Line($"/// <{tag}{attributes}>");
        Lines(lines.Where((line, index) => line.Length > 0 || (index > 0 && lines[index - 1].Length > 0)).Select(line => line.Length == 0 ? "/// <para/>" : $"/// {line}"));
        Line($"/// </{tag}>");
    }

    private static string Escaped(string line) => string.Concat(line.EnumerateRunes().Select(one => one.Value switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        _ when one.IsBmp && (IsInvisible((char)one.Value) || !XmlConvert.IsXmlChar((char)one.Value)) => " ",
        _ => one.ToString(),
    }));
}
