using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>Converts a path between the form of RFC 7951 and the XML form, in which every name has a prefix.</summary>
internal static partial class ErrorPath
{
    /// <summary>Puts the module name before every name in the path.</summary>
    public static string Qualified(string path) => Rewrite(path, (prefix, parentModule) => (prefix ?? parentModule, prefix ?? parentModule));

    /// <summary>Replaces prefixes by module names, written only where the module changes, and removes a leading /rpc/edit-config/config.</summary>
    public static string Simplified(string path, IReadOnlyDictionary<string, string> prefixes, DataModel model)
    {
        IReadOnlyList<YangModule> modules = model.Modules;
        return Rewrite(Envelope().Replace(path, ""), (prefix, parentModule) =>
        {
            string? uri = prefixes.GetValueOrDefault(prefix ?? "");
            string? module = modules.FirstOrDefault(one => one.Namespace == uri)?.Name ?? prefix ?? parentModule;
            return (module, module == parentModule ? null : module);
        });
    }

    /// <summary>Returns the local name of the last step.</summary>
    public static string? LastName(string? path) => Token().Matches(path ?? "").LastOrDefault(one => one.Groups["lead"].Value == "/")?.Groups["name"].Value;

    private static string Rewrite(string path, Func<string?, string?, (string? Module, string? Shown)> choose)
    {
        string? parentModule = null;
        return Token().Replace(path, token =>
        {
            if (token.Groups["lead"].Value is not { Length: > 0 } lead)
            {
                return token.Value;
            }

            (string? module, string? shown) = choose(token.Groups["prefix"].Success ? token.Groups["prefix"].Value : null, parentModule);
            parentModule = lead == "/" ? module : parentModule;
            return $"{lead}{shown}{(shown is null ? "" : ":")}{token.Groups["name"].Value}";
        });
    }

    [GeneratedRegex(@"^/([\w.-]+:)?rpc/([\w.-]+:)?edit-config/([\w.-]+:)?config(?=/)")]
    private static partial Regex Envelope();

    [GeneratedRegex("""'[^']*'|"[^"]*"|(?<lead>[/\[])((?<prefix>[A-Za-z_][\w.-]*):)?(?<name>[A-Za-z_][\w.-]*)""")]
    private static partial Regex Token();
}
