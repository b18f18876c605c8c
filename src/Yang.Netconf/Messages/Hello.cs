using System.Globalization;

namespace Yang.Netconf;

/// <summary>The first message that each peer sends, which lists its capabilities.</summary>
public sealed class Hello : NetconfMessage
{
    /// <summary>Creates a hello.</summary>
    /// <param name="capabilities">The URI of each capability, including any parameters.</param>
    /// <param name="sessionId">The id of the session in a server's hello, or null in a client's.</param>
    /// <exception cref="ArgumentNullException"><paramref name="capabilities"/> is null.</exception>
    public Hello(IEnumerable<string> capabilities, uint? sessionId = null) : this(new XElement(
        Xmlns.Base + "hello",
        new XElement(Xmlns.Base + "capabilities", NoNulls(capabilities).Select(one => new XElement(Xmlns.Base + "capability", one))),
        Xmlns.Optional(Xmlns.Base + "session-id", sessionId)))
    {
    }

    internal Hello(XElement root) : base(root)
    {
        Capabilities = [.. (root.Child("capabilities") ?? throw MessageReader.BadMessage("the hello lists no capabilities")).Elements().Select(one => one.Value.Trim())];
        if (root.ChildText("session-id") is { } text)
        {
            SessionId = uint.TryParse(text, CultureInfo.InvariantCulture, out uint id) ? id : throw MessageReader.BadMessage($"the session-id '{text}' is not a number");
        }
    }

    /// <summary>Gets the URI of each capability, including any parameters.</summary>
    public IReadOnlyList<string> Capabilities { get; }

    /// <summary>Gets the id that the server gave the session, or null in a client's hello.</summary>
    public uint? SessionId { get; }

    /// <summary>Tests whether the hello lists a capability.</summary>
    /// <param name="capability">The URI without parameters, such as one of the constants in <see cref="Netconf.Capabilities"/>.</param>
    /// <returns>True if the capability is listed, with or without parameters, in its standard or its early spelling.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="capability"/> is null.</exception>
    public bool Supports(string capability)
    {
        ArgumentNullException.ThrowIfNull(capability);
        return Capabilities.Any(one => one.Split('?')[0] == capability || Standard(one) == capability);
    }

    /// <summary>Determines the framing that applies after the exchange of hellos.</summary>
    /// <param name="other">The hello of the other peer.</param>
    /// <returns>Chunked framing if both list base:1.1, and otherwise end-of-message framing.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="other"/> is null.</exception>
    /// <exception cref="NetconfException">The hellos have no protocol version in common (<see cref="NetconfFault.Unsupported"/>).</exception>
    public NetconfFraming FramingWith(Hello other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Supports(Netconf.Capabilities.Base11) && other.Supports(Netconf.Capabilities.Base11) ? NetconfFraming.Chunked
        : Supports(Netconf.Capabilities.Base10) && other.Supports(Netconf.Capabilities.Base10) ? NetconfFraming.EndOfMessage
        : throw new NetconfException(NetconfFault.Unsupported, "client and server have neither base:1.0 nor base:1.1 in common");
    }

    /// <summary>Returns the value of a parameter of a capability, or null.</summary>
    internal string? Parameter(string capability, string name) => Capabilities.Where(one => Standard(one) == capability)
        .SelectMany(one => one.Replace("&amp;", "&", StringComparison.Ordinal).Split('?', '&').Skip(1)).Select(one => one.Split('=', 2, StringSplitOptions.TrimEntries))
        .FirstOrDefault(pair => pair is [var key, _] && key == name)?[1];

    /// <summary>Drops the parameters, and the <c>xml:ns</c> that the drafts of NETCONF had and Junos still has.</summary>
    private static string Standard(string capability) => capability.Split('?')[0].Replace("urn:ietf:params:xml:ns:netconf:", "urn:ietf:params:netconf:", StringComparison.Ordinal);
}
