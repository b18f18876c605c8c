using System.Text.Json.Nodes;
using System.Xml.Linq;
using Yang.Core;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>Encodes this node as RFC 7951 JSON.</summary>
    /// <param name="indented">True for indented lines, and false for compact output.</param>
    /// <returns>A whole document for the root. Any other node is wrapped in an object with its name, as in a RESTCONF reply.</returns>
    /// <exception cref="YangException">The encoding cannot represent part of the content (<c>not-encodable</c>); see <see cref="GetLosses"/>.</exception>
    public string ToJson(bool indented = true) => Bridge.TranslateExceptions(() => Document.print(Core.DataFormat.Json, indented, Inner));

    /// <summary>Encodes this node as XML.</summary>
    /// <param name="indented">True for indented lines, and false for compact output.</param>
    /// <returns>One element for each top-level node of the root, or for each entry of a list, and otherwise the node's own element.</returns>
    /// <exception cref="YangException">The encoding cannot represent part of the content (<c>not-encodable</c>); see <see cref="GetLosses"/>.</exception>
    public string ToXml(bool indented = true) => Bridge.TranslateExceptions(() => Document.print(Core.DataFormat.Xml, indented, Inner));

    /// <summary>Encodes the value of this node as RFC 7951 JSON, without its name.</summary>
    /// <returns>A new JSON tree, or null for anyxml whose content is JSON's null.</returns>
    /// <exception cref="YangException">The encoding cannot represent part of the content (<c>not-encodable</c>); see <see cref="GetLosses"/>.</exception>
    public JsonNode? ToJsonNode() => Values.Json(Bridge.TranslateExceptions(() => Document.toJsonValue(Inner)));

    /// <summary>Encodes this node as an XML element.</summary>
    /// <returns>The node's own element. For the root or a whole list, the result is a NETCONF <c>data</c> element around the elements.</returns>
    /// <exception cref="YangException">The encoding cannot represent part of the content (<c>not-encodable</c>); see <see cref="GetLosses"/>.</exception>
    public XElement ToXElement()
    {
        if (Schema.Kind == SchemaNodeKind.Root || !IsObject)
        {
            return Xml.Wrap(Xml.DataEnvelope, ToXml(false));
        }

        XElement own = XElement.Parse(ToXml(false), System.Xml.Linq.LoadOptions.PreserveWhitespace);
        own.AddAnnotation(Schema);
        return own;
    }

    /// <summary>Encodes this node as UTF-8.</summary>
    /// <param name="format">The encoding of the data.</param>
    /// <param name="indented">True for indented lines, and false for compact output.</param>
    /// <returns>The bytes of the text that <see cref="ToJson"/> or <see cref="ToXml"/> returns, without a byte order mark.</returns>
    /// <exception cref="YangException">The encoding cannot represent part of the content (<c>not-encodable</c>); see <see cref="GetLosses"/>.</exception>
    public byte[] ToUtf8(DataFormat format = DataFormat.Json, bool indented = true)
    {
        using var output = new MemoryStream();
        WriteTo(output, format, indented);
        return output.ToArray();
    }

    /// <summary>Writes the text that <see cref="ToJson"/> or <see cref="ToXml"/> returns to a stream, as UTF-8.</summary>
    /// <param name="output">The stream, which is left open.</param>
    /// <param name="format">The encoding of the data.</param>
    /// <param name="indented">True for indented lines, and false for compact output.</param>
    /// <exception cref="ArgumentNullException"><paramref name="output"/> is null.</exception>
    /// <exception cref="YangException">
    /// The encoding cannot represent part of the content (<c>not-encodable</c>); see <see cref="GetLosses"/>. Nothing has been written in that case.
    /// </exception>
    /// <exception cref="IOException">The stream cannot be written.</exception>
    public void WriteTo(Stream output, DataFormat format = DataFormat.Json, bool indented = true)
    {
        ArgumentNullException.ThrowIfNull(output);
        Bridge.TranslateExceptions(() =>
        {
            Document.write(format.ToCore(), indented, output, Inner);
            return output;
        });
    }

    /// <summary>Writes this node like <see cref="WriteTo"/>, without blocking on the stream. The text is made in memory first.</summary>
    /// <param name="output">The stream, which is flushed and left open.</param>
    /// <param name="format">The encoding of the data.</param>
    /// <param name="indented">True for indented lines, and false for compact output.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>A task that completes when the text has been written.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="output"/> is null.</exception>
    /// <exception cref="YangException">
    /// The encoding cannot represent part of the content (<c>not-encodable</c>); see <see cref="GetLosses"/>. Nothing has been written in that case.
    /// </exception>
    /// <exception cref="IOException">The stream cannot be written.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task WriteToAsync(Stream output, DataFormat format = DataFormat.Json, bool indented = true, CancellationToken cancellationToken = default)
    {
        try
        {
            await Document.writeAsync(format.ToCore(), indented, NotNull(output), cancellationToken, Inner).ConfigureAwait(false);
        }
        catch (DiagnosticException failure)
        {
            throw new YangException(Diagnostic.All(failure.Diagnostics));
        }
    }

    /// <summary>Writes this node like <see cref="WriteTo"/>, but omits the content that the encoding cannot represent.</summary>
    /// <param name="output">The stream, which is left open.</param>
    /// <param name="format">The encoding of the data.</param>
    /// <param name="indented">True for indented lines, and false for compact output.</param>
    /// <returns>The diagnostics of <see cref="GetLosses"/>, all as warnings.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="output"/> is null.</exception>
    /// <exception cref="IOException">The stream cannot be written.</exception>
    public IReadOnlyList<Diagnostic> WriteLossyTo(Stream output, DataFormat format = DataFormat.Json, bool indented = true) =>
        Diagnostic.All(Document.writeLossy(format.ToCore(), indented, NotNull(output), Inner));

    /// <summary>
    /// Writes what <see cref="AddDefaults"/> returns, as <see cref="WriteLossyTo"/> does. For the root this is faster and needs less memory, since the
    /// defaults are worked out as they are written.
    /// </summary>
    /// <param name="output">The stream, which is left open.</param>
    /// <param name="format">The encoding of the data.</param>
    /// <param name="indented">True for indented lines, and false for compact output.</param>
    /// <returns>A warning for each part of the content that was left out or would read back differently.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="output"/> is null.</exception>
    /// <exception cref="IOException">The stream cannot be written.</exception>
    public IReadOnlyList<Diagnostic> WriteWithDefaultsTo(Stream output, DataFormat format = DataFormat.Json, bool indented = true) =>
        Diagnostic.All(Document.writeWithDefaults(format.ToCore(), indented, NotNull(output), Inner));

    /// <summary>Lists the content that an encoding cannot represent exactly. This mostly concerns anydata and anyxml that was read in the other encoding.</summary>
    /// <param name="format">The encoding to check.</param>
    /// <returns>
    /// An error (<c>not-encodable</c>) for content that cannot be written, such as an XML attribute in JSON, and a warning (<c>inexact-encoding</c>)
    /// for content that would read back differently, such as a JSON number of unknown type in XML.
    /// </returns>
    public IReadOnlyList<Diagnostic> GetLosses(DataFormat format) => Diagnostic.All(Document.losses(format.ToCore(), Inner));
}
