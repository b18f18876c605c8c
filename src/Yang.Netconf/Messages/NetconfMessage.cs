using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Xml;

namespace Yang.Netconf;

/// <summary>A <see cref="Hello"/>, <see cref="Rpc"/>, <see cref="RpcReply"/> or <see cref="Notification"/>.</summary>
public abstract class NetconfMessage
{
    private static readonly XmlWriterSettings Settings = new() { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.Entitize };

    private protected NetconfMessage(XElement root) => Root = root;

    internal XElement Root { get; }

    /// <summary>Parses a message.</summary>
    /// <param name="xml">The XML of one message, without framing.</param>
    /// <returns>A <see cref="Hello"/>, <see cref="Rpc"/>, <see cref="RpcReply"/> or <see cref="Notification"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xml"/> is null.</exception>
    /// <exception cref="NetconfException">The text is not well-formed XML, or is not a NETCONF message (<see cref="NetconfFault.BadMessage"/>).</exception>
    public static NetconfMessage Parse(string xml) => MessageReader.Read(NotNull(xml));

    /// <summary>Parses a message like <see cref="Parse"/>, without throwing for malformed text.</summary>
    /// <param name="xml">The XML of one message, without framing.</param>
    /// <param name="message">Receives the message, or null if the text is not one.</param>
    /// <returns>True if the text was parsed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xml"/> is null.</exception>
    public static bool TryParse(string xml, [NotNullWhen(true)] out NetconfMessage? message)
    {
        ArgumentNullException.ThrowIfNull(xml);
        try
        {
            message = Parse(xml);
        }
        catch (NetconfException)
        {
            message = null;
        }

        return message is not null;
    }

    /// <summary>Encodes the message.</summary>
    /// <returns>The XML as it is sent, without framing.</returns>
    public string ToXml() => Encoding.UTF8.GetString(ToUtf8().Span);

    /// <summary>Encodes the message.</summary>
    /// <returns>The result of <see cref="ToXml"/>.</returns>
    public override string ToString() => ToXml();

    internal ReadOnlyMemory<byte> ToUtf8()
    {
        var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, Settings))
        {
            Write(writer);
        }

        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    }

    /// <summary>Finds the input, output or notification at or below the node, if there is one.</summary>
    internal static InstanceNode? Body(InstanceNode node) => node.Schema.Kind is SchemaNodeKind.Input or SchemaNodeKind.Output or SchemaNodeKind.Notification
        ? node
        : node.Select(Body).FirstOrDefault(found => found is not null);

    private protected static InstanceNode Body(InstanceNode node, SchemaNodeKind kind) => Body(node) is { } body && body.Schema.Kind == kind
        ? body
        : throw new ArgumentException($"The document holds no {Xmlns.Keyword(kind)}.", nameof(node));

    private protected virtual void Write(XmlWriter writer) => Root.WriteTo(writer);
}
