using System.Xml;

namespace Yang.Netconf;

/// <summary>Reads the <c>data</c> element that the reader is on, and leaves it on that element's last node.</summary>
internal delegate InstanceNode DataReader(XmlReader reader);

/// <summary>Parses messages. A reply's data can be streamed into the model's reader, without building an XML tree.</summary>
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

    public static NetconfMessage Read(Stream content, Func<string?, DataReader?> dataReader) => TranslateErrors(() => Read(XmlReader.Create(content, Settings), dataReader));

    public static NetconfMessage Read(string xml) => TranslateErrors(() => Read(XmlReader.Create(new StringReader(xml.TrimStart()), Settings), _ => null));

    /// <summary>Parses an XML fragment with any number of top-level elements.</summary>
    public static IReadOnlyList<XElement> Elements(string xml) => TranslateErrors(() =>
    {
        XmlReaderSettings settings = Settings.Clone();
        settings.ConformanceLevel = ConformanceLevel.Fragment;
        using var reader = XmlReader.Create(new StringReader(xml.TrimStart()), settings);
        List<XElement> found = [];
        for (; reader.MoveToContent() != XmlNodeType.None; reader.Read())
        {
            found.Add(reader.NodeType == XmlNodeType.Element ? Element(reader, null, out _) : throw new XmlException("There is text outside the elements."));
        }

        return found;
    });

    public static NetconfException BadMessage(string message, Exception? cause = null) => new(NetconfFault.BadMessage, message, cause);

    private static T TranslateErrors<T>(Func<T> read)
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

    private static NetconfMessage Read(XmlReader reader, Func<string?, DataReader?> dataReader)
    {
        using (reader)
        {
            reader.MoveToContent();
            XElement root = Element(reader, reader.LocalName == "rpc-reply" ? dataReader(reader.GetAttribute("message-id")) : null, out InstanceNode? data);
            while (reader.Read())
            {
                // Reading to the end makes the parser reject content after the root element.
            }

            bool known = root.Name.Namespace == XNamespace.None || root.Name.Namespace == (root.Name.LocalName == "notification" ? Xmlns.Notification : Xmlns.Base);
            return (known ? root.Name.LocalName : "") switch
            {
                "hello" => new Hello(root),
                "rpc" => new Rpc(root),
                "rpc-reply" => new RpcReply(root, data),
                "notification" => new Notification(root),
                _ => throw BadMessage($"<{root.Name.LocalName} xmlns=\"{root.Name.NamespaceName}\"> is not a NETCONF message"),
            };
        }
    }

    private static XElement Element(XmlReader reader, DataReader? dataReader, out InstanceNode? data)
    {
        data = null;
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
            if (reader.NodeType != XmlNodeType.Element)
            {
                element.Add(new XText(reader.Value));
            }
            else if (dataReader is not null && data is null && reader.LocalName == "data")
            {
                data = dataReader(reader);
            }
            else
            {
                element.Add(Element(reader, null, out _));
            }
        }

        return element;
    }
}
