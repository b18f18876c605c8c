using System.Text.Json;
using System.Xml;

namespace Yang.Restconf;

/// <summary>Reads the protocol's own documents, which no model describes, as XML elements in either encoding.</summary>
internal static class Untyped
{
    private const int MaxDepth = 500;

    /// <summary>Returns the first top-level node, or null if the text is malformed. In JSON, a module gets the namespace that the IETF would give it.</summary>
    public static XElement? Read(ReadOnlyMemory<byte> text)
    {
        try
        {
            if (DataModel.DetectFormat(text) == DataFormat.Xml)
            {
                using var reader = XmlReader.Create(new MemoryStream(text.ToArray()));
                return XElement.Load(reader);
            }

            using var json = JsonDocument.Parse(text.Span.StartsWith("\uFEFF"u8) ? text[3..] : text, new() { MaxDepth = MaxDepth });
            return Elements("document", json.RootElement).Elements().FirstOrDefault();
        }
        catch (Exception failure) when (failure is XmlException or JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Finds descendants by their local name alone, because devices often use the wrong namespace.</summary>
    public static IEnumerable<XElement> Named(this XElement? tree, string name) => tree?.DescendantsAndSelf().Where(one => one.Name.LocalName == name) ?? [];

    private static IEnumerable<XElement> Elements(string name, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(entry => Elements(name, entry)),
        JsonValueKind.Object => [new(NameOf(name), value.EnumerateObject().Where(one => one.Name.Length > 0).SelectMany(one => Elements(one.Name, one.Value)))],
        _ => [new(NameOf(name), value.ToString())],
    };

    private static XName NameOf(string member) => member.Split(':') is [var module, { Length: > 0 } name]
        ? XName.Get(XmlConvert.EncodeLocalName(name), $"urn:ietf:params:xml:ns:yang:{module}")
        : XmlConvert.EncodeLocalName(member);
}
