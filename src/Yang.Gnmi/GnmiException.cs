namespace Yang.Gnmi;

/// <summary>The exception for a call that the target refused, or that got no whole answer.</summary>
/// <param name="fault">The kind of failure.</param>
/// <param name="message">A description of the failure for people.</param>
/// <param name="cause">The exception that caused this one, or null.</param>
/// <exception cref="ArgumentNullException"><paramref name="message"/> is null.</exception>
public sealed class GnmiException(GnmiFault fault, string message, Exception? cause = null) : IOException(NotNull(message), cause)
{
    /// <summary>Gets the kind of failure.</summary>
    public GnmiFault Fault { get; } = fault;

    /// <summary>Gets the name of the gRPC status of a refusal, such as <c>PERMISSION_DENIED</c>, or null if the target gave none.</summary>
    public string? Status { get; init; }

    /// <summary>Gets the target's own words for a refusal, or null.</summary>
    public string? Detail { get; init; }
}
