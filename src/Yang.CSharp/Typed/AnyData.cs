using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Yang.Typed;

/// <summary>The content of an anydata or anyxml node, in the encoding that it came in. Two are equal when they read the same.</summary>
public sealed record AnyData
{
    private AnyData(DataFormat format, string text) => (Format, Text) = (format, text);

    /// <summary>The encoding of <see cref="Text"/>.</summary>
    public DataFormat Format { get; }

    /// <summary>A JSON value, or the XML between the node's tags.</summary>
    public string Text { get; }

    /// <summary>Content in JSON.</summary>
    public static AnyData FromJson(JsonNode? json) => new(DataFormat.Json, json?.ToJsonString() ?? "null");

    /// <summary>Content in XML: the node's child elements.</summary>
    public static AnyData FromXml(params IEnumerable<XElement> elements) => new(DataFormat.Xml, string.Concat(NotNull(elements).Select(Xml.Text)));

    /// <summary>The text.</summary>
    public override string ToString() => Text;

    internal static AnyData? Of(Core.Value value) => value switch
    {
        Core.Value.Json json => new(DataFormat.Json, json.Item),
        Core.Value.Xml xml => new(DataFormat.Xml, xml.Item),
        _ => null,
    };

    internal Core.Value ToCore() => Format == DataFormat.Json ? Core.Value.NewJson(Text) : Core.Value.NewXml(Text);
}
