namespace Yang.Gnmi;

/// <summary>The kind of a <see cref="GnmiException"/>.</summary>
public enum GnmiFault
{
    /// <summary>The target refused the call, or ended a subscription with an error. <see cref="GnmiException.Status"/> has its status.</summary>
    Refused,

    /// <summary>No connection could be made, so nothing was sent.</summary>
    Unreachable,

    /// <summary>The TLS handshake failed, so nothing was sent. The target may not speak TLS.</summary>
    Handshake,

    /// <summary>The target's certificate is not trusted, so nothing was sent.</summary>
    Certificate,

    /// <summary>The connection or the stream ended too early.</summary>
    Disconnected,
}
