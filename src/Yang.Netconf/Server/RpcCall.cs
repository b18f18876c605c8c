namespace Yang.Netconf;

/// <summary>A valid call of an rpc or action, as its handler gets it.</summary>
public sealed class RpcCall
{
    internal RpcCall(InstanceNode input, InstanceNode output, string user, uint sessionId, CancellationToken cancellationToken) =>
        (Input, Output, User, SessionId, CancellationToken) = (input, output, user, sessionId, cancellationToken);

    /// <summary>The node of the input, with its defaults.</summary>
    public InstanceNode Input { get; }

    /// <summary>The node of an empty output, to put members in and give back.</summary>
    public InstanceNode Output { get; }

    /// <summary>The key leaves of an action's ancestors, from the top down.</summary>
    public IReadOnlyList<InstanceNode> Keys => [.. KeysOf(Input)];

    /// <summary>Who calls.</summary>
    public string User { get; }

    /// <summary>The caller's session.</summary>
    public uint SessionId { get; }

    /// <summary>Is cancelled when the session is stopped or killed.</summary>
    public CancellationToken CancellationToken { get; }

    private static IEnumerable<InstanceNode> KeysOf(InstanceNode? node) =>
        node is null ? [] : KeysOf(node.Parent).Concat(node.Index is null ? [] : node.Schema.Keys.Select(key => node[key.MemberName]));
}
