namespace Yang.Netconf;

/// <summary>A connection that a client owns.</summary>
internal interface ITransport : IDisposable
{
    Stream Input { get; }

    Stream Output { get; }

    /// <summary>A folder's name that stands for the device, if the transport knows which it is.</summary>
    string? CacheName { get; }

    /// <summary>Why the connection ended, if the transport knows more than that it did.</summary>
    NetconfException? Explain(NetconfException ended);
}
