using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>Between a path as RFC 7951 writes it and one in XML, where every name has a prefix.</summary>
internal static partial class ErrorPath
{
    /// <summary>The path with its module's name before every name.</summary>
    public static string Qualified(string path) => Rewrite(path, (prefix, above) => (prefix ?? above, prefix ?? above));

    /// <summary>The path with module names for prefixes, and only where the module changes. A path into an edit starts at its content.</summary>
    public static string Simplified(string path, IReadOnlyDictionary<string, string> prefixes, DataModel model)
    {
        IReadOnlyList<YangModule> modules = model.Modules;
        return Rewrite(Envelope().Replace(path, ""), (prefix, above) =>
        {
            string? uri = prefixes.GetValueOrDefault(prefix ?? "");
            string? module = modules.FirstOrDefault(one => one.Namespace == uri)?.Name ?? prefix ?? above;
            return (module, module == above ? null : module);
        });
    }

    /// <summary>The local name of the last step.</summary>
    public static string? LastName(string? path) => Token().Matches(path ?? "").LastOrDefault(one => one.Groups["lead"].Value == "/")?.Groups["name"].Value;

    private static string Rewrite(string path, Func<string?, string?, (string? Module, string? Shown)> choose)
    {
        string? above = null;
        return Token().Replace(path, token =>
        {
            if (token.Groups["lead"].Value is not { Length: > 0 } lead)
            {
                return token.Value;
            }

            (string? module, string? shown) = choose(token.Groups["prefix"].Success ? token.Groups["prefix"].Value : null, above);
            above = lead == "/" ? module : above;
            return $"{lead}{shown}{(shown is null ? "" : ":")}{token.Groups["name"].Value}";
        });
    }

    [GeneratedRegex(@"^/([\w.-]+:)?rpc/([\w.-]+:)?edit-config/([\w.-]+:)?config(?=/)")]
    private static partial Regex Envelope();

    [GeneratedRegex("""'[^']*'|"[^"]*"|(?<lead>[/\[])((?<prefix>[A-Za-z_][\w.-]*):)?(?<name>[A-Za-z_][\w.-]*)""")]
    private static partial Regex Token();
}
