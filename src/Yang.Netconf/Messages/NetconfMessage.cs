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

    /// <summary>The message in the text, which has no framing.</summary>
    /// <exception cref="NetconfException">It is not one.</exception>
    public static NetconfMessage Parse(string xml) => MessageReader.Read(NotNull(xml));

    /// <summary>Like <see cref="Parse"/>, but false where that throws.</summary>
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

    /// <summary>The message as it is sent, without framing.</summary>
    public string ToXml() => Encoding.UTF8.GetString(ToUtf8().Span);

    /// <summary>The message's XML.</summary>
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

    /// <summary>The input, output or notification at or below the node, if there is one.</summary>
    internal static InstanceNode? Body(InstanceNode node) => node.Schema.Kind is SchemaNodeKind.Input or SchemaNodeKind.Output or SchemaNodeKind.Notification
        ? node
        : node.Select(Body).FirstOrDefault(found => found is not null);

    private protected static InstanceNode Body(InstanceNode node, SchemaNodeKind kind) => Body(node) is { } body && body.Schema.Kind == kind
        ? body
        : throw new ArgumentException($"The document holds no {Xmlns.Word(kind)}.", nameof(node));

    private protected virtual void Write(XmlWriter writer) => Root.WriteTo(writer);
}
