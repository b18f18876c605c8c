namespace Yang.Restconf;

/// <summary>The kind of a <see cref="RestconfException"/>.</summary>
public enum RestconfFault
{
    /// <summary>The device refused the request. <see cref="RestconfException.Errors"/> has its reasons.</summary>
    Refused,

    /// <summary>The device refused an edit because the resource has changed since it was read.</summary>
    Conflict,

    /// <summary>No connection could be made, so nothing was sent.</summary>
    Unreachable,

    /// <summary>The device's certificate is not trusted, so nothing was sent.</summary>
    Certificate,

    /// <summary>The answer is a redirect that was not followed.</summary>
    Redirected,

    /// <summary>The answer is not RESTCONF. It may be the HTML page of a proxy or of a login.</summary>
    NotRestconf,

    /// <summary>The answer is malformed, or does not hold what was asked for.</summary>
    BadMessage,

    /// <summary>The connection ended before the whole answer had arrived.</summary>
    Disconnected,

    /// <summary>The answer is longer than <see cref="RestconfOptions.MaxMessageSize"/>.</summary>
    TooBig,

    /// <summary>The device does not offer what the request needs, so it was not sent.</summary>
    Unsupported,
}
