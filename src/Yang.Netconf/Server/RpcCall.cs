namespace Yang.Netconf;

/// <summary>A validated call of an rpc or action, as its handler receives it.</summary>
public sealed class RpcCall
{
    internal RpcCall(InstanceNode input, InstanceNode output, string user, uint sessionId, CancellationToken cancellationToken) =>
        (Input, Output, User, SessionId, CancellationToken) = (input, output, user, sessionId, cancellationToken);

    /// <summary>Gets the input node, with its defaults added.</summary>
    public InstanceNode Input { get; }

    /// <summary>Gets an empty output node, to which the handler adds members before it returns it.</summary>
    public InstanceNode Output { get; }

    /// <summary>Gets the key leaves of an action's ancestors, from the top down. The list is empty for an rpc.</summary>
    public IReadOnlyList<InstanceNode> Keys => [.. KeysOf(Input)];

    /// <summary>Gets the name of the calling user.</summary>
    public string User { get; }

    /// <summary>Gets the id of the caller's session, or 0 for a call over a protocol without sessions.</summary>
    public uint SessionId { get; }

    /// <summary>Gets a token that is cancelled when the session is stopped or killed.</summary>
    public CancellationToken CancellationToken { get; }

    private static IEnumerable<InstanceNode> KeysOf(InstanceNode? node) =>
        node is null ? [] : KeysOf(node.Parent).Concat(node.Index is null ? [] : node.Schema.Keys.Select(key => node[key.MemberName]));
}
