using System.Text;
using System.Text.RegularExpressions;

namespace Yang.Devices;

/// <summary>The text of a module or submodule from a device. Its name and revision are safe to use in a path.</summary>
internal sealed partial record ModuleText(string Name, string? Revision, string Text, IReadOnlyList<(string Name, string? Revision)> Needs)
{
    public string FileName => FileNameOf(Name, Revision);

    public string Hash { get; } = HashOf(Text);

    public static string HashOf(string text) => Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static string FileNameOf(string name, string? revision) => $"{name}{(revision is null ? "" : "@")}{revision}.yang";

    /// <summary>The device supplies names and revisions, so they are checked before they become part of a path.</summary>
    public static void RequireSafe(string name, string? revision)
    {
        if (!Identifier().IsMatch(name) || (revision is not null && !Date().IsMatch(revision)))
        {
            throw new YangException([new(ErrorCodes.InvalidArgument, $"'{FileNameOf(name, revision)}' does not have a valid module name and revision date")]);
        }
    }

    /// <summary>Parses a module, and checks that it is the one that was requested.</summary>
    public static ModuleText Parse(string text, string name, string? revision)
    {
        Statement statement = Statement.Parse(Encoding.UTF8.GetBytes(text), FileNameOf(name, revision)).Expect(name, revision);
        RequireSafe(name, statement.Revision);
        (string Name, string? Revision)[] needs =
            [.. statement.FindAll("import").Concat(statement.FindAll("include")).Select(link => (link.Argument ?? "", link.Find("revision-date")?.Argument))];
        return new(name, statement.Revision, text, needs);
    }

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_.-]{0,199}\z")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}\z")]
    private static partial Regex Date();
}
