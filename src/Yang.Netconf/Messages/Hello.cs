using System.Globalization;

namespace Yang.Netconf;

/// <summary>The first message of either side, with what it can do.</summary>
public sealed class Hello : NetconfMessage
{
    /// <summary>A hello with these capabilities. Only a server's has a session id.</summary>
    public Hello(IEnumerable<string> capabilities, uint? sessionId = null) : this(new XElement(
        Xmlns.Base + "hello",
        new XElement(Xmlns.Base + "capabilities", NotNull(capabilities).Select(one => new XElement(Xmlns.Base + "capability", one))),
        Xmlns.Optional(Xmlns.Base + "session-id", sessionId)))
    {
    }

    internal Hello(XElement root) : base(root)
    {
        Capabilities = [.. (root.Child("capabilities") ?? throw MessageReader.Bad("the hello lists no capabilities")).Elements().Select(one => one.Value.Trim())];
        if (root.ChildText("session-id") is { } text)
        {
            SessionId = uint.TryParse(text, CultureInfo.InvariantCulture, out uint id) ? id : throw MessageReader.Bad($"the session-id '{text}' is not a number");
        }
    }

    /// <summary>The capabilities, with their parameters.</summary>
    public IReadOnlyList<string> Capabilities { get; }

    /// <summary>The number that the server gave the session.</summary>
    public uint? SessionId { get; }

    /// <summary>Whether the capability is listed, with whatever parameters.</summary>
    public bool Supports(string capability)
    {
        ArgumentNullException.ThrowIfNull(capability);
        return Capabilities.Any(one => one.Split('?')[0] == capability);
    }

    /// <summary>The framing that follows when this hello and the other have been exchanged.</summary>
    /// <exception cref="NetconfException">They have no version of the protocol in common.</exception>
    public NetconfFraming FramingWith(Hello other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Supports(Netconf.Capabilities.Base11) && other.Supports(Netconf.Capabilities.Base11) ? NetconfFraming.Chunked
        : Supports(Netconf.Capabilities.Base10) && other.Supports(Netconf.Capabilities.Base10) ? NetconfFraming.EndOfMessage
        : throw new NetconfException(NetconfFault.Unsupported, "client and server have neither base:1.0 nor base:1.1 in common");
    }
}
