using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using Yang.Core;

namespace Yang;

// Reading fails only on text that is not JSON or XML; all else is kept for Validate to report.
public sealed partial class DataModel
{
    /// <summary>The encoding that the bytes are in.</summary>
    public static DataFormat DetectFormat(ReadOnlyMemory<byte> bytes) => Document.formatOf(bytes).IsXml ? DataFormat.Xml : DataFormat.Json;

    /// <summary>The document in RFC 7951 JSON. It is not validated yet.</summary>
    /// <exception cref="YangException">The text is not JSON.</exception>
    public InstanceNode ParseJson(string json, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewText(NotNull(json)), options, DataFormat.Json, cancellationToken);

    /// <summary>The document in a JSON object. It is not validated yet.</summary>
    public InstanceNode FromJson(JsonNode json, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        ParseJson(NotNull(json).ToJsonString(), options, cancellationToken);

    /// <summary>The document in XML: any number of top-level elements, or a NETCONF or RESTCONF envelope. It is not validated yet.</summary>
    /// <exception cref="YangException">The text is not XML.</exception>
    public InstanceNode ParseXml(string xml, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewText(NotNull(xml)), options, DataFormat.Xml, cancellationToken);

    /// <summary>The document in an element, which may be an envelope. It is not validated yet.</summary>
    public InstanceNode FromXml(XElement element, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        ParseXml(Xml.Text(NotNull(element)), options, cancellationToken);

    /// <summary>
    /// The document in the element that the reader is on, read as a stream. No text is kept, so errors have no lines.
    /// The reader is left on the element's last node.
    /// </summary>
    /// <exception cref="YangException">The XML is malformed.</exception>
    public InstanceNode ReadXml(XmlReader reader, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewElement(NotNull(reader)), options, DataFormat.Xml, cancellationToken);

    /// <summary>The document in a JSON or XML text.</summary>
    /// <exception cref="YangException">The text is neither.</exception>
    public InstanceNode Parse(string text, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewText(NotNull(text)), options, null, cancellationToken);

    /// <summary>The JSON or XML document in the bytes. They are kept, to find the lines of errors, and must not change afterwards.</summary>
    /// <exception cref="YangException">The content is neither.</exception>
    public InstanceNode Parse(ReadOnlyMemory<byte> bytes, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewBytes(bytes), options, null, cancellationToken);

    /// <summary>The JSON or XML document in the rest of a stream.</summary>
    /// <exception cref="YangException">The content is neither.</exception>
    public InstanceNode Parse(Stream stream, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewStream(NotNull(stream)), options, null, cancellationToken);

    /// <summary>The JSON or XML document in a file.</summary>
    /// <exception cref="YangException">The file cannot be read, or is neither.</exception>
    public InstanceNode ParseFile(string path, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewFile(NotNull(path)), options, null, cancellationToken);

    /// <summary>Like <see cref="Parse(string, ParseOptions?, CancellationToken)"/>, but false where that throws.</summary>
    public bool TryParse(string text, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors, ParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var result = Document.load(Inner, Reading(options, null, default), DocumentSource.NewText(text));
        errors = result.Errors();
        return result.Try(inner => new InstanceNode(this, inner), out root);
    }

    /// <summary>A document with no data, to build on.</summary>
    public InstanceNode CreateEmpty(DocumentType type = DocumentType.Data) => new(this, Document.empty(Inner, Reading(type, null, default).Options));

    /// <summary>Makes one document of several, in which a later value wins. Errors keep the file and line of the document that they come from.</summary>
    /// <param name="documents">Documents of this model, in order. The result is of the first one's type, and tolerates and ignores what that does.</param>
    /// <returns>The root of the whole. It is not validated yet.</returns>
    /// <exception cref="YangException">There is no document, or they are of different modules or the bodies of different resources.</exception>
    public InstanceNode MergeDocuments(params IEnumerable<InstanceNode> documents) => new(this, Document.merge(NotNull(documents).Select(one => one.Inner).ToFSharp()).OrThrow());

    private InstanceNode Load(DocumentSource source, ParseOptions? options, DataFormat? format, CancellationToken cancellationToken) =>
        new(this, Document.load(Inner, Reading(options, format, cancellationToken), source).OrThrow());

    private ReadSettings Reading(ParseOptions? options, DataFormat? format, CancellationToken cancellationToken) =>
        (options ?? new()).ToCore(format, Clock, cancellationToken);
}
