using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Yang.Netconf;

/// <summary>The protocol's namespaces, and what keeps prefixes meaningful when elements move.</summary>
internal static partial class Xmlns
{
    public static readonly XNamespace Base = "urn:ietf:params:xml:ns:netconf:base:1.0";
    public static readonly XNamespace Yang = "urn:ietf:params:xml:ns:yang:1";
    public static readonly XNamespace Notification = "urn:ietf:params:xml:ns:netconf:notification:1.0";
    public static readonly XNamespace Monitoring = Capabilities.Monitoring;
    public static readonly XNamespace Library = "urn:ietf:params:xml:ns:yang:ietf-yang-library";
    public static readonly XNamespace WithDefaults = "urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults";

    /// <summary>The element without a parent, but with the prefixes that its ancestors declare, since values may use them.</summary>
    public static XElement Detached(this XElement element)
    {
        var copy = new XElement(element);
        foreach ((string prefix, string uri) in element.Prefixes())
        {
            copy.SetAttributeValue(XNamespace.Xmlns + prefix, uri);
        }

        return copy;
    }

    public static Dictionary<string, string> Prefixes(this XElement element) => element.AncestorsAndSelf().Attributes()
        .Where(one => one.Name.Namespace == XNamespace.Xmlns).DistinctBy(one => one.Name).ToDictionary(one => one.Name.LocalName, one => one.Value);

    public static IEnumerable<XAttribute> Declarations(IEnumerable<KeyValuePair<string, string>> prefixes) =>
        prefixes.Select(one => new XAttribute(XNamespace.Xmlns + one.Key, one.Value));

    /// <summary>The namespace of each module whose name the text uses as a prefix.</summary>
    public static Dictionary<string, string> ModulesIn(string text, DataModel model) => Prefix().Matches(text)
        .Select(one => one.Value).Distinct().Where(name => name is not ("xml" or "xmlns")).Select(model.FindModule).OfType<YangModule>()
        .ToDictionary(module => module.Name, module => module.Main.Namespace);

    /// <summary>A child by its local name alone: peers are careless about the namespace of parameters.</summary>
    public static XElement? Child(this XElement parent, string name) => parent.Elements().FirstOrDefault(one => one.Name.LocalName == name);

    public static string? ChildText(this XElement parent, string name) => parent.Child(name)?.Value.Trim();

    public static XElement? Optional(XName name, object? content) => content is null ? null : new(name, content);

    /// <summary>An enum's member as NETCONF spells it: <c>TestThenSet</c> is <c>test-then-set</c>.</summary>
    public static string Word<T>(T value) where T : struct, Enum => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T? ParseWord<T>(string? word) where T : struct, Enum => Enum.GetValues<T>().Where(one => Word(one) == word).Select(one => (T?)one).FirstOrDefault();

    /// <summary>The text with a stand-in for each character that XML cannot carry.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(one => one.IsBmp && !XmlConvert.IsXmlChar((char)one.Value) ? Rune.ReplacementChar : one));

    [GeneratedRegex(@"[A-Za-z_][A-Za-z0-9_.-]*(?=:)")]
    private static partial Regex Prefix();
}
