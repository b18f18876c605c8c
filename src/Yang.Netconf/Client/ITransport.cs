namespace Yang.Netconf;

/// <summary>A connection that a client owns.</summary>
internal interface ITransport : IDisposable
{
    Stream Input { get; }

    Stream Output { get; }

    /// <summary>The name of the device's cache folder, or null if the transport cannot identify the device.</summary>
    string? CacheName { get; }

    /// <summary>The secret of the login, which must be kept out of the log, or null.</summary>
    string? Password => null;

    /// <summary>What the transport last had to say for itself, which may explain a silence.</summary>
    string LastWords => "";

    /// <summary>Returns a more specific reason for the end of the connection, or null if the transport has none.</summary>
    NetconfException? Diagnose(NetconfException ended);
}
