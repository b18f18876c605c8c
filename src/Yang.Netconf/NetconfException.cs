namespace Yang.Netconf;

/// <summary>The exception for a failure of the connection, the framing or the protocol.</summary>
/// <param name="fault">The kind of failure.</param>
/// <param name="message">A description of the failure for people.</param>
/// <param name="cause">The exception that caused this one, or null.</param>
/// <exception cref="ArgumentNullException"><paramref name="message"/> is null.</exception>
public class NetconfException(NetconfFault fault, string message, Exception? cause = null) : IOException(NotNull(message), cause)
{
    /// <summary>Gets the kind of failure.</summary>
    public NetconfFault Fault { get; } = fault;
}
