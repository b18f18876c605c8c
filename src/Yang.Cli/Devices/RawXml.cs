using System.Text;
using System.Xml;
using System.Xml.Linq;
using Yang.Cli.Input;

namespace Yang.Cli.Devices;

/// <summary>Reads and prints XML for <c>--raw</c>, with every value and prefix intact.</summary>
internal static class RawXml
{
    private const int MaxDepth = 512;

    /// <summary>Reads the top-level elements of a file.</summary>
    public static List<XElement> Read(InputFile input)
    {
        XmlReader Open() => XmlReader.Create(
            new MemoryStream(input.Content.Span.TrimStart(" \t\r\n"u8).ToArray()), new() { ConformanceLevel = ConformanceLevel.Fragment, DtdProcessing = DtdProcessing.Prohibit });
        try
        {
            using XmlReader scan = Open(), reader = Open();
            while (scan.Read())
            {
                // Copying a tree is recursive.
                _ = scan.Depth <= MaxDepth ? 0 : throw new XmlException($"it nests deeper than {MaxDepth} elements");
            }

            List<XElement> elements = [];
            while (reader.MoveToContent() != XmlNodeType.None)
            {
                elements.Add(XNode.ReadFrom(reader) as XElement ?? throw new XmlException("there is text outside the elements; --raw takes no JSON"));
            }

            return elements.Count > 0 ? elements : throw new XmlException("there is no element");
        }
        catch (XmlException failure)
        {
            throw new YangException([new(ErrorCodes.MalformedDocument, $"'{input.Name}' is not well-formed XML: {failure.Message}")]);
        }
    }

    /// <summary>Prints elements, each with the prefixes that its ancestors declare.</summary>
    public static string Print(IEnumerable<XElement> elements) => string.Join('\n', elements.Select(element =>
    {
        var copy = new XElement(element);
        copy.Add(element.Ancestors().Attributes().Where(one => one.Name.Namespace == XNamespace.Xmlns && element.Attribute(one.Name) is null).DistinctBy(one => one.Name));
        var text = new StringBuilder();
        using (var writer = XmlWriter.Create(text, new() { OmitXmlDeclaration = true, Indent = true, NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize }))
        {
            copy.WriteTo(writer);
        }

        return text;
    }));
}
