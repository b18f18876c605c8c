using System.Globalization;

namespace Yang.Netconf;

/// <summary>Finds the reply to one request, whatever is wrong with it.</summary>
internal sealed class Responder(NetconfServer server, ServerSession session, Rpc request, CancellationToken cancellationToken)
{
    private DataModel Model => server.Model;

    public async Task<RpcReply> AnswerAsync()
    {
        try
        {
            return await DispatchAsync(Operation()).ConfigureAwait(false);
        }
        catch (RpcException refusal)
        {
            return RpcReply.Refusing(request, refusal.Errors);
        }
        catch (YangException invalid)
        {
            return RpcReply.Refusing(request, Errors(invalid.Diagnostics));
        }
        catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
        {
            return Failed(fault, "the operation failed inside the server");
        }
    }

    private XElement Operation()
    {
        RpcException Refusal(string tag, string message, params IReadOnlyList<XElement> info) => new(new RpcError(tag, message) { Type = ErrorLayer.Rpc, Info = info });
        return request.MessageId is null
            ? throw Refusal(ErrorTags.MissingAttribute, "<rpc> needs a message-id", new XElement(Xmlns.Base + "bad-attribute", "message-id"), ErrorInfo.BadElement("rpc"))
            : request.Operation ?? throw (request.Root.Elements().Skip(1).FirstOrDefault() is { } extra
                ? Refusal(ErrorTags.UnknownElement, "<rpc> holds only one operation", ErrorInfo.BadElement(extra.Name.LocalName))
                : Refusal(ErrorTags.MissingElement, "<rpc> needs an operation", ErrorInfo.BadElement("rpc")));
    }

    private async Task<RpcReply> DispatchAsync(XElement operation)
    {
        (XNamespace space, string name) = (operation.Name.Namespace == XNamespace.None ? Xmlns.Base : operation.Name.Namespace, operation.Name.LocalName);
        if (space == Xmlns.Base && name == "close-session")
        {
            // The locks are free by the time the client has its reply.
            server.End(session);
            session.IsClosing = true;
            return RpcReply.For(request);
        }

        AccessControl? access = server.AccessOf(session.User);
        string? module = space == Xmlns.Base ? "ietf-netconf"
            : space == Xmlns.Monitoring ? "ietf-netconf-monitoring"
            : space == Xmlns.Notification ? "notifications"
            : Model.Modules.FirstOrDefault(one => one.Namespace == space.NamespaceName)?.Name;
        if (module is not null && access?.CheckOperation(module, name) is { IsPermitted: false } decision)
        {
            throw Refusals.Protocol(ErrorTags.AccessDenied, decision.Reason);
        }

        if (operation.Name == Xmlns.Yang + "action" || server.HandlerOf($"/{module}:{name}") is not null)
        {
            return await CallAsync(access).ConfigureAwait(false);
        }

        DatastoreOperations Datastores() => new(server.Datastore ?? throw Refusals.Unsupported($"<{name}>"), session.Id, access);
        switch (module, name)
        {
            case ("ietf-netconf-monitoring", "get-schema"):
                return RpcReply.For(request, session.Catalog.GetSchema(operation));
            case ("ietf-netconf", "get"):
                return WithCatalog(server.Datastore is null ? Model.CreateEmpty() : Datastores().Read(operation), operation.Child("filter"));
            case ("ietf-netconf", "get-config"):
                return RpcReply.For(request, Datastores().Read(operation));
            case ("ietf-netconf", "kill-session"):
                Kill(operation);
                break;
            case ("ietf-netconf", _):
                Datastores().Apply(operation);
                break;
            case ("notifications", "create-subscription"):
                Subscribe(operation);
                break;
            default:
                throw Refusals.Unsupported($"<{name} xmlns=\"{space}\">");
        }

        return RpcReply.For(request);
    }

    private async Task<RpcReply> CallAsync(AccessControl? access)
    {
        InstanceNode root = request.ToInstance(Model);
        InstanceNode? data = server.Datastore?.Everything;

        // Rights come before the look at the datastore, which would tell what exists.
        if (access is not null && NetconfMessage.Body(root) is { Schema.Parent.Kind: SchemaNodeKind.Action } action)
        {
            access.Check(AccessOperation.Exec, action.Route).EnsurePermitted();
        }

        // What a datastore lacks is data-missing; what a request lacks is a missing element.
        MessageChecks.Errors(root, data, cancellationToken).Select(one => one.Code == "missing-mandatory" ? one with { ErrorTag = ErrorTags.MissingElement } : one).ThrowIfAny();
        InstanceNode input = NetconfMessage.Body(root)!;
        Func<RpcCall, Task<InstanceNode>> handler = server.HandlerOf(input.Schema.DataPath) ?? throw Refusals.Unsupported(input.Schema.DataPath);
        var call = new RpcCall(input.AddDefaults(), NetconfMessage.Body(RpcReply.For(request).ToOutput(input))!, session.User, session.Id, cancellationToken);
        InstanceNode output = (await handler(call).ConfigureAwait(false)).Top();

        // The handler may have taken the action's node out of the datastore, or added what its output refers to.
        return MessageChecks.Errors(output, data, cancellationToken) is [_, ..] errors && MessageChecks.Errors(output, server.Datastore?.Everything, cancellationToken).Count > 0
            ? Failed(new YangException(errors), "the server made an output that is not valid")
            : RpcReply.For(request, output);
    }

    private RpcReply WithCatalog(InstanceNode data, XElement? filter)
    {
        List<XElement> trees = [.. session.Catalog.Trees(filter)];
        if (trees.Count == 0)
        {
            return RpcReply.For(request, data);
        }

        XElement whole = data.ToXElement();
        whole.Add(trees.Where(tree => whole.Element(tree.Name) is null).ToList());
        return RpcReply.For(request, whole);
    }

    private void Kill(XElement operation)
    {
        operation.Allow("session-id");
        if (!uint.TryParse(operation.Required("session-id").Value, CultureInfo.InvariantCulture, out uint id) || id == session.Id || !server.Sessions.TryGetValue(id, out ServerSession? other))
        {
            throw Refusals.Protocol(ErrorTags.InvalidValue, "the session-id is not that of another session");
        }

        other.Kill();
        server.End(other);
    }

    private void Subscribe(XElement operation)
    {
        operation.Allow("stream", "filter", "startTime", "stopTime");
        operation.OneOf("stream", "NETCONF");
        if (session.Granted is not null || (operation.Child("startTime") ?? operation.Child("stopTime")) is not null)
        {
            throw Refusals.Protocol(ErrorTags.OperationFailed, session.Granted is null ? "this server keeps no events to replay" : "the session has a subscription already");
        }

        // A filter that is wrong is refused now, rather than at the first event.
        _ = operation.Child("filter") is { } filter ? Model.CreateEmpty(DocumentType.Notification).Filter(filter) : null;
        session.Granted = operation;
    }

    private IEnumerable<RpcError> Errors(IEnumerable<Diagnostic> diagnostics) => diagnostics.Where(one => one.Severity == Severity.Error)
        .Select(one => RpcError.From(one, Model)).DefaultIfEmpty(new RpcError(ErrorTags.OperationFailed));

    private RpcReply Failed(Exception fault, string message)
    {
        server.OnFault?.Invoke(fault);
        return RpcReply.Refusing(request, new RpcError(ErrorTags.OperationFailed, message));
    }
}
