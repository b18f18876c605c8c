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
                // Building a deep tree takes quadratic time, so the depth is checked first.
                using XmlReader probe = XmlReaderOf(text), reader = XmlReaderOf(text);
                while (probe.Read() && probe.Depth <= MaxDepth)
                {
                }

                return probe.EOF ? XElement.Load(reader) : null;
            }

            using var json = JsonDocument.Parse(text.Span.StartsWith("\uFEFF"u8) ? text[3..] : text, new() { MaxDepth = MaxDepth });
            return Elements("document", json.RootElement).Elements().FirstOrDefault();
        }
        catch (Exception failure) when (failure is XmlException or JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Returns the name of the first top-level node of a well-formed text, with its module in JSON, or null if there is none.</summary>
    public static string? FirstName(ReadOnlyMemory<byte> text)
    {
        if (DataModel.DetectFormat(text) == DataFormat.Xml)
        {
            using XmlReader reader = XmlReaderOf(text);
            return reader.MoveToContent() == XmlNodeType.Element ? reader.LocalName : null;
        }

        var json = new Utf8JsonReader(text.Span.StartsWith("\uFEFF"u8) ? text.Span[3..] : text.Span);
        return json.Read() && json.Read() && json.TokenType == JsonTokenType.PropertyName ? json.GetString()!.TrimStart('@') : null;
    }

    /// <summary>Finds descendants by their local name alone, because devices often use the wrong namespace.</summary>
    public static IEnumerable<XElement> Named(this XElement? tree, string name) => tree?.DescendantsAndSelf().Where(one => one.Name.LocalName == name) ?? [];

    private static XmlReader XmlReaderOf(ReadOnlyMemory<byte> text) => XmlReader.Create(
        System.Runtime.InteropServices.MemoryMarshal.TryGetArray(text, out ArraySegment<byte> bytes) ? new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count) : new MemoryStream(text.ToArray()));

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
