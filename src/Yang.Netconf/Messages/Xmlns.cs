using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Yang.Netconf;

/// <summary>The XML namespaces of NETCONF, and helpers for reading and building its elements.</summary>
internal static partial class Xmlns
{
    public static readonly XNamespace Base = "urn:ietf:params:xml:ns:netconf:base:1.0";
    public static readonly XNamespace Yang = "urn:ietf:params:xml:ns:yang:1";
    public static readonly XNamespace Notification = "urn:ietf:params:xml:ns:netconf:notification:1.0";
    public static readonly XNamespace Monitoring = Capabilities.Monitoring;
    public static readonly XNamespace Library = "urn:ietf:params:xml:ns:yang:ietf-yang-library";
    public static readonly XNamespace WithDefaults = "urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults";
    public static readonly XNamespace Nmda = "urn:ietf:params:xml:ns:yang:ietf-netconf-nmda";
    public static readonly XNamespace Datastores = "urn:ietf:params:xml:ns:yang:ietf-datastores";
    public static readonly XNamespace Subscribed = "urn:ietf:params:xml:ns:yang:ietf-subscribed-notifications";
    public static readonly XNamespace Push = "urn:ietf:params:xml:ns:yang:ietf-yang-push";

    /// <summary>Copies an element together with the prefixes that its ancestors declare, since values such as identities may use them.</summary>
    public static XElement CopyWithPrefixes(this XElement element)
    {
        var copy = new XElement(element);
        foreach ((string prefix, string uri) in element.Prefixes())
        {
            copy.SetAttributeValue(XNamespace.Xmlns + prefix, uri);
        }

        return copy;
    }

    /// <summary>Copies an element under another name, with the prefixes that its content may use.</summary>
    public static XElement Renamed(this XElement element, XName name) => new(name, Declarations(element.Prefixes()), element.Nodes());

    /// <summary>Writes an element so that every value reads back unchanged, carriage returns included.</summary>
    public static string ToExactString(this XElement element)
    {
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new() { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize }))
        {
            element.WriteTo(writer);
        }

        return text.ToString();
    }

    /// <summary>Builds an element whose value is the identity of a datastore (RFC 8342).</summary>
    public static XElement DatastoreIdentity(XName name, Datastore datastore) => new(name, new XAttribute(XNamespace.Xmlns + "ds", Datastores), $"ds:{Keyword(datastore)}");

    public static Dictionary<string, string> Prefixes(this XElement element) => element.AncestorsAndSelf().Attributes()
        .Where(one => one.Name.Namespace == XNamespace.Xmlns).DistinctBy(one => one.Name).ToDictionary(one => one.Name.LocalName, one => one.Value);

    public static IEnumerable<XAttribute> Declarations(IEnumerable<KeyValuePair<string, string>> prefixes) =>
        prefixes.Select(one => new XAttribute(XNamespace.Xmlns + one.Key, one.Value));

    /// <summary>Returns the namespace of each module whose name the text uses as a prefix.</summary>
    public static Dictionary<string, string> ModulesIn(string text, DataModel model) => Prefix().Matches(text)
        .Select(one => one.Value).Distinct().Where(name => name is not ("xml" or "xmlns")).Select(model.FindModule).OfType<YangModule>()
        .ToDictionary(module => module.Name, module => module.Main.Namespace);

    /// <summary>Finds a child by its local name alone, because peers often put parameters in the wrong namespace.</summary>
    public static XElement? Child(this XElement parent, string name) => parent.Elements().FirstOrDefault(one => one.Name.LocalName == name);

    public static string? ChildText(this XElement parent, string name) => parent.Child(name)?.Value.Trim();

    public static XElement? Optional(XName name, object? content) => content is null ? null : new(name, content);

    /// <summary>Spells an enum member as NETCONF does: <c>ReportAll</c> becomes <c>report-all</c>.</summary>
    public static string Keyword<T>(T value) where T : struct, Enum => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T? ParseKeyword<T>(string? word) where T : struct, Enum => Enum.GetValues<T>().Where(one => Keyword(one) == word).Select(one => (T?)one).FirstOrDefault();

    /// <summary>Replaces each character that XML forbids by U+FFFD.</summary>
    public static string ReplaceIllegalCharacters(string text) =>
        string.Concat(text.EnumerateRunes().Select(one => one.IsBmp && !XmlConvert.IsXmlChar((char)one.Value) ? Rune.ReplacementChar : one));

    [GeneratedRegex(@"[A-Za-z_][A-Za-z0-9_.-]*(?=:)")]
    private static partial Regex Prefix();
}
