namespace Yang.Netconf;

/// <summary>The kind of a <see cref="NetconfException"/>.</summary>
public enum NetconfFault
{
    /// <summary>The server answered with errors; see <see cref="RpcException"/>. Or it ended a subscription. The session remains open.</summary>
    Refused,

    /// <summary>The bytes break the framing of RFC 6242.</summary>
    BadFrame,

    /// <summary>A message exceeds the size limit, too many notifications are unread, or a device lists too many modules.</summary>
    TooBig,

    /// <summary>A message is not well-formed XML, or not what NETCONF allows at that point.</summary>
    BadMessage,

    /// <summary>The <c>message-id</c> of a reply matches no pending request.</summary>
    UnknownMessageId,

    /// <summary>The connection could not be made, or has ended.</summary>
    Disconnected,

    /// <summary>The host's key is unknown or has changed.</summary>
    HostKey,

    /// <summary>The host accepted neither the key nor the password.</summary>
    Authentication,

    /// <summary>The peer lacks a capability that is needed.</summary>
    Unsupported,

    /// <summary>A confirmed commit was not confirmed, so the device has taken the change back or is about to.</summary>
    NotConfirmed,
}
