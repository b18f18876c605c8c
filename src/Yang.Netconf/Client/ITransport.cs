namespace Yang.Netconf;

/// <summary>A connection that a client owns.</summary>
internal interface ITransport : IDisposable
{
    Stream Input { get; }

    Stream Output { get; }

    /// <summary>The name of the device's cache folder, or null if the transport cannot identify the device.</summary>
    string? CacheName { get; }

    /// <summary>Returns a more specific reason for the end of the connection, or null if the transport has none.</summary>
    NetconfException? Diagnose(NetconfException ended);
}
