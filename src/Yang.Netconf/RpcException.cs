namespace Yang.Netconf;

/// <summary>The exception for a refused operation. A client throws it for a reply with errors, and a server's handler throws it to send such a reply.</summary>
public sealed class RpcException : NetconfException
{
    /// <summary>Creates an exception whose message lists the first 20 errors.</summary>
    /// <param name="errors">The errors and warnings of the reply.</param>
    /// <exception cref="ArgumentNullException"><paramref name="errors"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="errors"/> is empty.</exception>
    public RpcException(params IReadOnlyList<RpcError> errors) : base(NetconfFault.Refused, string.Join('\n', NoNulls(errors).Take(20))) =>
        Errors = errors.Count > 0 ? [.. errors] : throw new ArgumentException("At least one error is required.", nameof(errors));

    /// <summary>Creates an exception with one error of the application layer.</summary>
    /// <param name="tag">The <c>error-tag</c>, which is one of the <see cref="ErrorTags"/>.</param>
    /// <param name="message">The <c>error-message</c> for people.</param>
    /// <exception cref="ArgumentNullException"><paramref name="tag"/> or <paramref name="message"/> is null.</exception>
    public RpcException(string tag, string message) : this(new RpcError(NotNull(tag), NotNull(message)))
    {
    }

    /// <summary>Creates a refusal that the client makes in the server's place.</summary>
    internal RpcException(NetconfFault fault, RpcError error) : base(fault, error.ToString()) => Errors = [error];

    /// <summary>Gets every <c>rpc-error</c>, warnings included.</summary>
    public IReadOnlyList<RpcError> Errors { get; }

    /// <summary>Gets the first error that is not a warning, or the first warning if there are only warnings.</summary>
    public RpcError Error => Errors.FirstOrDefault(one => one.Severity == Severity.Error) ?? Errors[0];
}
