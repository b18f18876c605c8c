using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Yang.Typed;

/// <summary>The content of an anydata or anyxml node, in the encoding that it was read in. Two values are equal if their encodings and texts are equal.</summary>
public sealed record AnyData
{
    private AnyData(DataFormat format, string text) => (Format, Text) = (format, text);

    /// <summary>Gets the encoding of <see cref="Text"/>.</summary>
    public DataFormat Format { get; }

    /// <summary>Gets the content: a JSON value, or the XML between the node's tags.</summary>
    public string Text { get; }

    /// <summary>Creates content from JSON.</summary>
    /// <param name="json">The node's JSON value. Null stands for JSON's null.</param>
    /// <returns>Content whose format is <see cref="DataFormat.Json"/>.</returns>
    public static AnyData FromJson(JsonNode? json) => new(DataFormat.Json, json?.ToJsonString() ?? "null");

    /// <summary>Creates content from XML.</summary>
    /// <param name="elements">The node's child elements. Prefixes that their ancestors declare are preserved.</param>
    /// <returns>Content whose format is <see cref="DataFormat.Xml"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="elements"/> is null.</exception>
    public static AnyData FromXml(params IEnumerable<XElement> elements) => new(DataFormat.Xml, string.Concat(NoNulls(elements).Select(Xml.OuterXml)));

    /// <summary>Returns the content as text.</summary>
    /// <returns>The value of <see cref="Text"/>.</returns>
    public override string ToString() => Text;

    internal static AnyData? Of(Core.Value value) => value switch
    {
        Core.Value.Json json => new(DataFormat.Json, json.Item),
        Core.Value.Xml xml => new(DataFormat.Xml, xml.Item),
        _ => null,
    };

    internal Core.Value ToCore() => Format == DataFormat.Json ? Core.Value.NewJson(Text) : Core.Value.NewXml(Text);
}
