using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using Yang.Core;

namespace Yang;

// Parsing fails only for text that is not JSON or XML. Violations of the schema are kept for Validate to report.
public sealed partial class DataModel
{
    /// <summary>Detects the encoding of a document from its first characters.</summary>
    /// <param name="bytes">The content, which need not be well formed.</param>
    /// <returns><see cref="DataFormat.Xml"/> if the content starts like XML or cannot be decoded, and otherwise <see cref="DataFormat.Json"/>.</returns>
    public static DataFormat DetectFormat(ReadOnlyMemory<byte> bytes) => Document.formatOf(bytes).IsXml ? DataFormat.Xml : DataFormat.Json;

    /// <summary>Parses a JSON document. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="json">The document as RFC 7951 JSON.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="json"/> is null.</exception>
    /// <exception cref="YangException">
    /// The text is not JSON (<c>malformed-document</c>, <c>bad-encoding</c>), or exceeds a limit (<c>limit-exceeded</c>). The document holds
    /// parameters that fit no operation (<c>invalid-operation</c>), or a path in <paramref name="options"/> does not fit the schema
    /// (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode ParseJson(string json, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewText(NotNull(json)), options, DataFormat.Json, cancellationToken);

    /// <summary>Reads a document from a JSON object. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="json">The document as RFC 7951 JSON. It is copied.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="json"/> is null.</exception>
    /// <exception cref="YangException">
    /// The JSON exceeds a limit (<c>limit-exceeded</c>). The document holds parameters that fit no operation (<c>invalid-operation</c>), or a path
    /// in <paramref name="options"/> does not fit the schema (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode FromJson(JsonNode json, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        ParseJson(NotNull(json).ToJsonString(), options, cancellationToken);

    /// <summary>Parses an XML document. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="xml">Any number of top-level elements, or a NETCONF or RESTCONF envelope around them.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xml"/> is null.</exception>
    /// <exception cref="YangException">
    /// The text is not XML (<c>malformed-document</c>, <c>bad-encoding</c>), or exceeds a limit (<c>limit-exceeded</c>). The document holds
    /// parameters that fit no operation (<c>invalid-operation</c>), or a path in <paramref name="options"/> does not fit the schema
    /// (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode ParseXml(string xml, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewText(NotNull(xml)), options, DataFormat.Xml, cancellationToken);

    /// <summary>Reads a document from an XML element. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="element">A top-level data element, or a NETCONF or RESTCONF envelope. Prefixes that its ancestors declare are in scope.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="element"/> is null.</exception>
    /// <exception cref="YangException">
    /// The XML exceeds a limit (<c>limit-exceeded</c>), or holds parameters that fit no operation (<c>invalid-operation</c>). A path in
    /// <paramref name="options"/> does not fit the schema (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode FromXml(XElement element, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        ParseXml(Xml.OuterXml(NotNull(element)), options, cancellationToken);

    /// <summary>Reads a document from an XML reader as a stream. No text is kept, so diagnostics have no positions.</summary>
    /// <param name="reader">A reader on a top-level data element or an envelope. It is left on the last node of that element.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="reader"/> is null.</exception>
    /// <exception cref="YangException">
    /// The XML is malformed (<c>malformed-document</c>), exceeds a limit (<c>limit-exceeded</c>), or needs <see cref="ParseOptions.Operation"/> to be
    /// set (<c>invalid-operation</c>). A path in <paramref name="options"/> does not fit the schema, or <see cref="ParseOptions.Resource"/> is set
    /// (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode ReadXml(XmlReader reader, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewElement(NotNull(reader)), options, DataFormat.Xml, cancellationToken);

    /// <summary>Parses a JSON or XML document. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="text">The document, whose encoding is detected.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">
    /// The text is not JSON or XML (<c>malformed-document</c>, <c>bad-encoding</c>), or exceeds a limit (<c>limit-exceeded</c>). The document holds
    /// parameters that fit no operation (<c>invalid-operation</c>), or a path in <paramref name="options"/> does not fit the schema
    /// (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode Parse(string text, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewText(NotNull(text)), options, null, cancellationToken);

    /// <summary>Parses a JSON or XML document from bytes. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="bytes">The document. The bytes are kept in order to locate errors, and must not change afterwards.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="YangException">
    /// The content is not JSON or XML (<c>malformed-document</c>, <c>bad-encoding</c>), or exceeds a limit (<c>limit-exceeded</c>). The document
    /// holds parameters that fit no operation (<c>invalid-operation</c>), or a path in <paramref name="options"/> does not fit the schema
    /// (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode Parse(ReadOnlyMemory<byte> bytes, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewBytes(bytes), options, null, cancellationToken);

    /// <summary>Parses a JSON or XML document from a stream. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="stream">The stream, which is read from its current position to its end and left open.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="stream"/> is null.</exception>
    /// <exception cref="YangException">
    /// The content is not JSON or XML (<c>malformed-document</c>, <c>bad-encoding</c>), or exceeds a limit (<c>limit-exceeded</c>). The document
    /// holds parameters that fit no operation (<c>invalid-operation</c>), or a path in <paramref name="options"/> does not fit the schema
    /// (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="IOException">The stream cannot be read.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode Parse(Stream stream, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewStream(NotNull(stream)), options, null, cancellationToken);

    /// <summary>Parses a document like <see cref="Parse(Stream, ParseOptions?, CancellationToken)"/>, without blocking on the stream.</summary>
    /// <param name="stream">The stream, which is read from its current position to its end and left open.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="stream"/> is null.</exception>
    /// <exception cref="YangException">
    /// The content is not JSON or XML (<c>malformed-document</c>, <c>bad-encoding</c>), or exceeds a limit (<c>limit-exceeded</c>). The document
    /// holds parameters that fit no operation (<c>invalid-operation</c>), or a path in <paramref name="options"/> does not fit the schema
    /// (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="IOException">The stream cannot be read.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<InstanceNode> ParseAsync(Stream stream, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        new(this, (await Document.loadAsync(Inner, SettingsFor(options, null, cancellationToken), NotNull(stream)).ConfigureAwait(false)).OrThrow());

    /// <summary>Parses a JSON or XML file. Data that violates the schema is kept for <see cref="InstanceNode.Validate"/> to report.</summary>
    /// <param name="path">The path of the file, which is also its name in diagnostics.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// The file cannot be read (<c>unreadable-file</c>), is not JSON or XML (<c>malformed-document</c>, <c>bad-encoding</c>), or exceeds a limit
    /// (<c>limit-exceeded</c>). The document holds parameters that fit no operation (<c>invalid-operation</c>), or a path in
    /// <paramref name="options"/> does not fit the schema (<c>invalid-route</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode ParseFile(string path, ParseOptions? options = null, CancellationToken cancellationToken = default) =>
        Load(DocumentSource.NewFile(NotNull(path)), options, null, cancellationToken);

    /// <summary>Parses a document like <see cref="Parse(string, ParseOptions?, CancellationToken)"/>, without throwing for malformed text.</summary>
    /// <param name="text">The document in JSON or XML.</param>
    /// <param name="root">Receives the root of the document, or null if the text cannot be parsed.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <param name="options">The document type and other settings. Null reads configuration and state strictly.</param>
    /// <returns>True if the text was parsed. The document may still be invalid.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public bool TryParse(string text, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors, ParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var result = Document.load(Inner, SettingsFor(options, null, default), DocumentSource.NewText(text));
        errors = result.Errors();
        return result.Try(inner => new InstanceNode(this, inner), out root);
    }

    /// <summary>Creates a document without data, as a starting point for edits.</summary>
    /// <param name="type">The type of the document, which decides the rules of its validation.</param>
    /// <returns>The root of the document.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="type"/> is not a member of its enum.</exception>
    public InstanceNode CreateEmpty(DocumentType type = DocumentType.Data) => new(this, Document.empty(Inner, SettingsFor(type, null, default).Options));

    /// <summary>Merges several documents into one, in which a later value replaces an earlier one.</summary>
    /// <remarks>Diagnostics keep the file name and line of the document that the data came from.</remarks>
    /// <param name="documents">Documents of this model, in order. The first decides the result's type, tolerances and ignore rules.</param>
    /// <returns>The root of the document, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="documents"/> is null.</exception>
    /// <exception cref="YangException">
    /// There is no document (<c>invalid-argument</c>), or the documents belong to different modules or are the bodies of different resources
    /// (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode MergeDocuments(params IEnumerable<InstanceNode> documents) =>
        new(this, Document.merge(NoNulls(documents).Select(one => Document.inModel(Inner, one.Inner).OrThrow()).ToFSharp()).OrThrow());

    private InstanceNode Load(DocumentSource source, ParseOptions? options, DataFormat? format, CancellationToken cancellationToken) =>
        new(this, Document.load(Inner, SettingsFor(options, format, cancellationToken), source).OrThrow());

    private ReadSettings SettingsFor(ParseOptions? options, DataFormat? format, CancellationToken cancellationToken) =>
        (options ?? new()).ToCore(format, Clock, cancellationToken);
}
