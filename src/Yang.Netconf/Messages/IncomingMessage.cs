using System.Text;
using System.Xml;

namespace Yang.Netconf;

/// <summary>A message from a server, of which only the start has been parsed. Large data can then go straight from these bytes to the model's reader.</summary>
internal sealed class IncomingMessage
{
    private bool startsWithData;

    public IncomingMessage(ReadOnlyMemory<byte> received)
    {
        Bytes = MessageRepair.WithLegalCharacters(MessageRepair.TrimStart(received), out string? fault);
        IllegalCharacters = fault;
        Name = MessageReader.TranslateErrors(ReadStart);
    }

    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>The local name of the root element.</summary>
    public string Name { get; }

    public string? MessageId { get; private set; }

    /// <summary>Describes the characters that were replaced by U+FFFD, or is null if there were none.</summary>
    public string? IllegalCharacters { get; }

    /// <summary>Whether this is a reply that starts with <c>data</c>, and can have no error anywhere.</summary>
    public bool IsPlainData => startsWithData && Bytes.Span.IndexOf("rpc-error"u8) < 0;

    public XElement ToXElement() => MessageReader.Root(Bytes);

    public override string ToString() => Encoding.UTF8.GetString(Bytes.Span);

    private string ReadStart()
    {
        using XmlReader reader = MessageReader.Open(Bytes);
        reader.MoveToContent();
        (string name, MessageId) = (reader.LocalName, reader.GetAttribute("message-id") ?? reader.GetAttribute("message-id", Xmlns.Base.NamespaceName));
        bool IsIn(params XNamespace[] spaces) => spaces.Contains(reader.NamespaceURI);
        try
        {
            startsWithData = IsIn(Xmlns.Base, XNamespace.None) && reader.Read() && reader.MoveToContent() == XmlNodeType.Element
                && reader.LocalName == "data" && IsIn(Xmlns.Base, Xmlns.Nmda, XNamespace.None);
        }
        catch (XmlException)
        {
            // The call that this message answers reports the fault, and the session goes on.
        }

        return name;
    }
}
