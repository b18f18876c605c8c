using System.Text.Json.Nodes;
using System.Xml.Linq;
using Microsoft.FSharp.Core;
using Yang.Core;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>Validates the node and all below it. Expressions see the whole document.</summary>
    /// <param name="scope">Which rules apply.</param>
    /// <param name="type">The kind of document to hold it to; by default, the kind that it was read as.</param>
    /// <param name="datastore">The data that an operation or notification refers to. Without it, its ancestors are taken to exist.</param>
    /// <param name="cancellationToken">Stops the validation.</param>
    public ValidationResult Validate(
        ValidationScope scope = ValidationScope.All, DocumentType? type = null, InstanceNode? datastore = null, CancellationToken cancellationToken = default)
    {
        FSharpOption<Core.DocumentType>? kind = type is null ? null : FSharpOption<Core.DocumentType>.Some(type.Value.ToCore());
        return new(this, InstanceModule.validateWith(new(scope.ToCore(), kind, (datastore?.Inner).ToOption(), cancellationToken), Inner));
    }

    /// <summary>The value of an XPath expression whose prefixes are module names: a bool, a double, a string, or a list of nodes.</summary>
    /// <exception cref="YangException">The expression is wrong.</exception>
    public object Evaluate(string xpath) => XPathExpression.Result(this, XPath.evaluate(xpath, Inner).OrThrow());

    /// <summary>The value of an XPath expression as XPath's <c>string()</c> gives it.</summary>
    /// <exception cref="YangException">The expression is wrong.</exception>
    public string EvaluateText(string xpath) => XPath.text(xpath, Inner).OrThrow();

    /// <summary>The nodes that an XPath expression selects, defaults in use included, in document order.</summary>
    /// <exception cref="YangException">The expression is wrong, or does not select nodes.</exception>
    public IReadOnlyList<InstanceNode> SelectNodes(string xpath) => XPath.select(xpath, Inner).OrThrow().MapAll(At);

    /// <summary>A document with only the nodes that an XPath expression selects, and their ancestors with their keys.</summary>
    /// <exception cref="YangException">The expression is wrong, or does not select nodes.</exception>
    public InstanceNode Extract(string xpath) => At(XPath.extract(xpath, Inner).OrThrow());

    /// <summary>The node as JSON. The root is a whole document; any other node comes with its name, as RESTCONF sends it.</summary>
    public string ToJson(bool indented = true) => Document.print(Core.DataFormat.Json, indented, Inner);

    /// <summary>The node as XML: one element for each top-level node or entry.</summary>
    public string ToXml(bool indented = true) => Document.print(Core.DataFormat.Xml, indented, Inner);

    /// <summary>The node's JSON value alone, without its name.</summary>
    public JsonNode? ToJsonNode() => Values.Json(Document.toJsonValue(Inner));

    /// <summary>The node's element. The root and a whole list have several, and come inside NETCONF's <c>data</c>.</summary>
    public XElement ToXElement() => Schema.Kind == SchemaNodeKind.Root || !IsObject
        ? Xml.Wrapped(XName.Get("data", "urn:ietf:params:xml:ns:netconf:base:1.0"), ToXml(false))
        : XElement.Parse(ToXml(false), System.Xml.Linq.LoadOptions.PreserveWhitespace);

    /// <summary>What <see cref="WriteTo"/> writes.</summary>
    public byte[] ToUtf8(DataFormat format = DataFormat.Json, bool indented = true)
    {
        using var output = new MemoryStream();
        WriteTo(output, format, indented);
        return output.ToArray();
    }

    /// <summary>Writes what <see cref="ToJson"/> or <see cref="ToXml"/> gives, as UTF-8. The stream stays open.</summary>
    public void WriteTo(Stream output, DataFormat format = DataFormat.Json, bool indented = true) => Document.write(format.ToCore(), indented, output, Inner);
}
