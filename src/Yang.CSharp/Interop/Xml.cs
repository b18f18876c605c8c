using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Yang.Interop;

/// <summary>Converts between XElement and text, preserving prefixes and carriage returns.</summary>
internal static class Xml
{
    /// <summary>The name of NETCONF's element around data that is not a single element.</summary>
    public static readonly XName DataEnvelope = XName.Get("data", "urn:ietf:params:xml:ns:netconf:base:1.0");

    /// <summary>Prints the element with the prefixes that its ancestors declare, since values such as identities may use them.</summary>
    public static string OuterXml(XElement element)
    {
        XElement copy = element.Parent is null ? element : new XElement(element);
        foreach (XAttribute inherited in element.Ancestors().Attributes().Where(one => one.Name.Namespace == XNamespace.Xmlns))
        {
            if (copy.Attribute(inherited.Name) is null)
            {
                copy.Add(inherited);
            }
        }

        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new XmlWriterSettings { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize }))
        {
            copy.WriteTo(writer);
        }

        return text.ToString();
    }

    /// <summary>Prints the XML between the element's tags.</summary>
    public static string InnerXml(XElement element) => string.Concat(element.Nodes().Select(node => node switch
    {
        XElement inner => OuterXml(inner),
        XText text => System.Security.SecurityElement.Escape(text.Value).Replace("\r", "&#13;", StringComparison.Ordinal),
        _ => "",
    }));

    public static XElement Wrap(XName name, string content)
    {
        XElement whole = XElement.Parse($"<all>{content}</all>", LoadOptions.PreserveWhitespace);
        whole.Name = name;
        return whole;
    }
}
