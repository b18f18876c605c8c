using System.Runtime.InteropServices;
using System.Xml;

namespace Yang.Netconf;

/// <summary>Parses messages to XML trees.</summary>
internal static class MessageReader
{
    private const int MaxDepth = 512;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    public static XmlReader Open(ReadOnlyMemory<byte> bytes) => XmlReader.Create(
        MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> part) ? new MemoryStream(part.Array!, part.Offset, part.Count, false) : new MemoryStream(bytes.ToArray()), Settings);

    public static XElement Root(ReadOnlyMemory<byte> bytes) => TranslateErrors(() => Root(Open(bytes)));

    public static NetconfMessage Read(ReadOnlyMemory<byte> bytes) => MessageOf(Root(bytes));

    public static NetconfMessage Read(string xml) => MessageOf(TranslateErrors(() => Root(XmlReader.Create(new StringReader(xml.TrimStart()), Settings))));

    /// <summary>Parses an XML fragment with any number of top-level elements.</summary>
    public static IReadOnlyList<XElement> Elements(string xml) => TranslateErrors(() =>
    {
        XmlReaderSettings settings = Settings.Clone();
        settings.ConformanceLevel = ConformanceLevel.Fragment;
        using var reader = XmlReader.Create(new StringReader(xml.TrimStart()), settings);
        List<XElement> found = [];
        for (; reader.MoveToContent() != XmlNodeType.None; reader.Read())
        {
            found.Add(reader.NodeType == XmlNodeType.Element ? Element(reader) : throw new XmlException("There is text outside the elements."));
        }

        return found;
    });

    public static NetconfException BadMessage(string message, Exception? cause = null) => new(NetconfFault.BadMessage, message, cause);

    public static T TranslateErrors<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException failure)
        {
            string cause = failure.Message.Contains("DTD", StringComparison.Ordinal) ? "a document type declaration is not allowed" : failure.Message;
            throw BadMessage($"the message is not well-formed XML: {cause}", failure);
        }
        catch (YangException failure)
        {
            throw BadMessage($"the reply's data cannot be read: {failure.Diagnostics[0].Message}", failure);
        }
    }

    private static XElement Root(XmlReader reader)
    {
        using (reader)
        {
            reader.MoveToContent();
            XElement root = Element(reader);
            while (reader.Read())
            {
                // Reading to the end makes the parser reject content after the root element.
            }

            return root;
        }
    }

    private static NetconfMessage MessageOf(XElement root)
    {
        bool known = root.Name.Namespace == XNamespace.None || root.Name.Namespace == (root.Name.LocalName == "notification" ? Xmlns.Notification : Xmlns.Base);
        return (known ? root.Name.LocalName : "") switch
        {
            "hello" => new Hello(root),
            "rpc" => new Rpc(root),
            "rpc-reply" => new RpcReply(root, null),
            "notification" => new Notification(root),
            _ => throw BadMessage($"<{root.Name.LocalName} xmlns=\"{root.Name.NamespaceName}\"> is not a NETCONF message"),
        };
    }

    private static XElement Element(XmlReader reader)
    {
        var element = new XElement(XName.Get(reader.LocalName, reader.NamespaceURI));
        if (reader.Depth > MaxDepth || reader.AttributeCount > 10_000)
        {
            throw BadMessage($"the message nests deeper than {MaxDepth} elements, or an element has over 10000 attributes");
        }

        while (reader.MoveToNextAttribute())
        {
            element.Add(new XAttribute(XName.Get(reader.LocalName, reader.Prefix.Length == 0 ? "" : reader.NamespaceURI), reader.Value));
        }

        reader.MoveToElement();
        bool isEmpty = reader.IsEmptyElement;
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            element.Add(reader.NodeType == XmlNodeType.Element ? Element(reader) : new XText(reader.Value));
        }

        return element;
    }
}
