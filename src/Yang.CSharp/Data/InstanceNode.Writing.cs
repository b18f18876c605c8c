using System.Text.Json.Nodes;
using System.Xml.Linq;
using Yang.Core;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>The node as JSON. The root is a whole document; any other node comes with its name, as RESTCONF sends it.</summary>
    /// <exception cref="YangException">The encoding has no place for a part of the content; see <see cref="GetLosses"/>.</exception>
    public string ToJson(bool indented = true) => Bridge.Raising(() => Document.print(Core.DataFormat.Json, indented, Inner));

    /// <summary>The node as XML: one element for each top-level node or entry.</summary>
    /// <exception cref="YangException">The encoding has no place for a part of the content; see <see cref="GetLosses"/>.</exception>
    public string ToXml(bool indented = true) => Bridge.Raising(() => Document.print(Core.DataFormat.Xml, indented, Inner));

    /// <summary>The node's JSON value alone, without its name.</summary>
    /// <exception cref="YangException">The encoding has no place for a part of the content; see <see cref="GetLosses"/>.</exception>
    public JsonNode? ToJsonNode() => Values.Json(Bridge.Raising(() => Document.toJsonValue(Inner)));

    /// <summary>The element of a container or list entry. Any other node's elements come inside NETCONF's <c>data</c>.</summary>
    /// <exception cref="YangException">The encoding has no place for a part of the content; see <see cref="GetLosses"/>.</exception>
    public XElement ToXElement()
    {
        if (Schema.Kind == SchemaNodeKind.Root || !IsObject)
        {
            return Xml.Wrapped(Xml.DataEnvelope, ToXml(false));
        }

        XElement own = XElement.Parse(ToXml(false), System.Xml.Linq.LoadOptions.PreserveWhitespace);
        own.AddAnnotation(Schema);
        return own;
    }

    /// <summary>What <see cref="WriteTo"/> writes.</summary>
    /// <exception cref="YangException">The encoding has no place for a part of the content; see <see cref="GetLosses"/>.</exception>
    public byte[] ToUtf8(DataFormat format = DataFormat.Json, bool indented = true)
    {
        using var output = new MemoryStream();
        WriteTo(output, format, indented);
        return output.ToArray();
    }

    /// <summary>Writes what <see cref="ToJson"/> or <see cref="ToXml"/> gives, as UTF-8. The stream stays open.</summary>
    /// <exception cref="YangException">The encoding has no place for a part of the content; see <see cref="GetLosses"/>.</exception>
    public void WriteTo(Stream output, DataFormat format = DataFormat.Json, bool indented = true)
    {
        ArgumentNullException.ThrowIfNull(output);
        Bridge.Raising(() =>
        {
            Document.write(format.ToCore(), indented, output, Inner);
            return output;
        });
    }

    /// <summary>Like <see cref="WriteTo"/>, but leaves out what the encoding has no place for, where that throws.</summary>
    /// <returns>What <see cref="GetLosses"/> gives, each as a warning.</returns>
    public IReadOnlyList<Diagnostic> WriteLossyTo(Stream output, DataFormat format = DataFormat.Json, bool indented = true) =>
        Diagnostic.All(Document.writeLossy(format.ToCore(), indented, NotNull(output), Inner));

    /// <summary>What an encoding cannot carry of the node; mostly of anydata and anyxml that came in the other one.</summary>
    /// <returns>
    /// An error for content that it has no place for, such as an XML attribute in JSON. A warning for content that is written,
    /// but does not read back as the same, such as a JSON number of unknown type in XML.
    /// </returns>
    public IReadOnlyList<Diagnostic> GetLosses(DataFormat format) => Diagnostic.All(Document.losses(format.ToCore(), Inner));
}
