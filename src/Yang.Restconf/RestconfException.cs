namespace Yang.Restconf;

/// <summary>The exception for a request that the device refused, or that got no usable answer.</summary>
/// <param name="fault">The kind of failure.</param>
/// <param name="message">A description of the failure for people.</param>
/// <param name="cause">The exception that caused this one, or null.</param>
/// <exception cref="ArgumentNullException"><paramref name="message"/> is null.</exception>
public sealed class RestconfException(RestconfFault fault, string message, Exception? cause = null) : IOException(NotNull(message), cause)
{
    /// <summary>Gets the kind of failure.</summary>
    public RestconfFault Fault { get; } = fault;

    /// <summary>Gets the HTTP status of the answer, or null if none arrived.</summary>
    public HttpStatusCode? Status { get; init; }

    /// <summary>Gets the errors of a refusal (RFC 8040 section 7.1). The list is empty if the answer has none.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<RpcError> Errors { get; init => field = NotNull(value); } = [];
}
