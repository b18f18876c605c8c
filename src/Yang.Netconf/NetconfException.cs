namespace Yang.Netconf;

/// <summary>A fault of the connection, the framing or the protocol.</summary>
/// <param name="fault">The kind of fault.</param>
/// <param name="message">What went wrong.</param>
/// <param name="cause">The exception behind it.</param>
public class NetconfException(NetconfFault fault, string message, Exception? cause = null) : IOException(NotNull(message), cause)
{
    /// <summary>The kind of fault.</summary>
    public NetconfFault Fault { get; } = fault;
}
