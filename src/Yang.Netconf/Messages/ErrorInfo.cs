using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>The <c>error-info</c> that RFC 6241 appendix A and RFC 7950 section 15 ask for.</summary>
internal static partial class ErrorInfo
{
    public static IEnumerable<XElement> Of(Diagnostic diagnostic, string tag)
    {
        // A node that is missing or unknown has no path of its own, so only the message names it.
        string[] quoted = [.. Quoted().Matches(diagnostic.Message).Select(one => one.Groups[1].Value)];
        string? node = ErrorPath.LastName(diagnostic.Path);
        return (diagnostic.Code, tag) switch
        {
            ("missing-choice", _) => [new(Xmlns.Yang + "missing-choice", quoted.FirstOrDefault())],
            ("missing-key", _) => [BadElement(quoted.LastOrDefault())],
            ("unknown-member" or "duplicate-member", _) or (_, ErrorTags.MissingElement) => [BadElement(quoted.FirstOrDefault())],
            (_, ErrorTags.UnknownElement or ErrorTags.BadElement) => [BadElement(node ?? quoted.FirstOrDefault())],
            (_, ErrorTags.UnknownAttribute or ErrorTags.BadAttribute) => [new(Xmlns.Base + "bad-attribute", quoted.FirstOrDefault()), BadElement(node)],
            _ => [],
        };
    }

    public static XElement BadElement(string? name) => new(Xmlns.Base + "bad-element", name);

    [GeneratedRegex(@"'(?:[\w.-]+:)?([\w.-]+)'")]
    private static partial Regex Quoted();
}
