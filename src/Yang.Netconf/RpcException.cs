namespace Yang.Netconf;

/// <summary>An operation was refused. A client gets it from a reply; a server's handler throws it to send one.</summary>
public sealed class RpcException : NetconfException
{
    /// <summary>A refusal with these errors, of which there is at least one.</summary>
    public RpcException(params IReadOnlyList<RpcError> errors) : base(NetconfFault.Refused, string.Join('\n', NotNull(errors).Take(20))) =>
        Errors = errors.Count > 0 ? [.. errors] : throw new ArgumentException("A refusal needs an error.", nameof(errors));

    /// <summary>A refusal by the application, with one of the <see cref="ErrorTags"/>.</summary>
    public RpcException(string tag, string message) : this(new RpcError(NotNull(tag), NotNull(message)))
    {
    }

    /// <summary>Every <c>rpc-error</c>, warnings included.</summary>
    public IReadOnlyList<RpcError> Errors { get; }

    /// <summary>The first error that is not a warning.</summary>
    public RpcError Error => Errors.FirstOrDefault(one => one.Severity == Severity.Error) ?? Errors[0];
}
