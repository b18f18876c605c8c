namespace Yang.Netconf;

/// <summary>Calls the handler of an rpc or action, for a request over any protocol.</summary>
internal static class OperationCalls
{
    /// <summary>Checks the user's rights and the input, calls the handler, and returns the root of its valid output.</summary>
    public static async Task<InstanceNode> CallAsync(this NetconfServer server, InstanceNode root, string user, uint sessionId, CancellationToken cancellationToken)
    {
        InstanceNode? data = server.Datastore?.RunningWithState;

        // Access is checked before validation, whose errors would reveal which nodes exist in the datastore.
        if (NetconfMessage.Body(root) is { } called)
        {
            server.AccessOf(user)?.Check(AccessOperation.Exec, called.Route).EnsurePermitted();
        }

        // The core tags a missing mandatory node as data-missing, but for a request's parameter the tag is missing-element.
        MessageChecks.Errors(root, data, cancellationToken).Select(one => one.Code == ErrorCodes.MissingMandatory ? one with { ErrorTag = ErrorTags.MissingElement } : one).ThrowIfAny();
        InstanceNode input = NetconfMessage.Body(root)!;
        Func<RpcCall, Task<InstanceNode>> handler = server.HandlerOf(input.Schema.DataPath) ?? throw RequestChecks.Unsupported(input.Schema.DataPath);
        var call = new RpcCall(input.AddDefaults(), NetconfMessage.Body(EmptyOutputOf(input))!, user, sessionId, cancellationToken);
        InstanceNode output = (await handler(call).ConfigureAwait(false)).Top();

        // The handler may have changed the datastore, so the output may be valid against either the old or the new content.
        if (MessageChecks.Errors(output, data, cancellationToken) is [_, ..] errors && MessageChecks.Errors(output, server.Datastore?.RunningWithState, cancellationToken).Count > 0)
        {
            server.ReportFault(new YangException(errors));
            throw new RpcException(ErrorTags.OperationFailed, "the server produced invalid output");
        }

        return output;
    }

    public static InstanceNode EmptyOutputOf(InstanceNode input) =>
        input.Model.FromXml(new XElement(Xmlns.Base + "rpc-reply"), new ParseOptions { Type = DocumentType.Reply, Operation = input.Route });
}
