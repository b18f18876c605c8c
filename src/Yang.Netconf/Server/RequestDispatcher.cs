using System.Globalization;

namespace Yang.Netconf;

/// <summary>Passes one request to its handler, and turns any failure into an error reply.</summary>
internal sealed class RequestDispatcher(NetconfServer server, ServerSession session, Rpc request, CancellationToken cancellationToken)
{
    // The server performs the operations of these modules whether or not its model has them.
    private static readonly Dictionary<XNamespace, string> OwnModules = new()
    {
        [Xmlns.Base] = "ietf-netconf",
        [Xmlns.Monitoring] = "ietf-netconf-monitoring",
        [Xmlns.Notification] = "notifications",
        [Xmlns.Nmda] = "ietf-netconf-nmda",
        [Xmlns.Subscribed] = "ietf-subscribed-notifications",
        [Xmlns.Push] = "ietf-yang-push",
    };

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
            server.ReportFault(fault);
            return RpcReply.Refusing(request, new RpcError(ErrorTags.OperationFailed, "the operation failed inside the server"));
        }
    }

    private XElement Operation()
    {
        RpcException RpcLayerError(string tag, string message, params IReadOnlyList<XElement> info) => new(new RpcError(tag, message) { Type = ErrorLayer.Rpc, Info = info });
        return request.MessageId is null
            ? throw RpcLayerError(ErrorTags.MissingAttribute, "<rpc> needs a message-id", new XElement(Xmlns.Base + "bad-attribute", "message-id"), ErrorInfo.BadElement("rpc"))
            : request.Operation ?? throw (request.Root.Elements().Skip(1).FirstOrDefault() is { } extra
                ? RpcLayerError(ErrorTags.UnknownElement, "<rpc> must contain only one operation", ErrorInfo.BadElement(extra.Name.LocalName))
                : RpcLayerError(ErrorTags.MissingElement, "<rpc> needs an operation", ErrorInfo.BadElement("rpc")));
    }

    private async Task<RpcReply> DispatchAsync(XElement operation)
    {
        (XNamespace xmlNamespace, string name) = (operation.Name.Namespace == XNamespace.None ? Xmlns.Base : operation.Name.Namespace, operation.Name.LocalName);
        if (xmlNamespace == Xmlns.Base && name == "close-session")
        {
            // The session's locks must be released before the client gets the reply.
            server.End(session);
            session.IsClosing = true;
            return RpcReply.For(request);
        }

        AccessControl? access = server.AccessOf(session.User);
        string? module = OwnModules.GetValueOrDefault(xmlNamespace) ?? Model.Modules.FirstOrDefault(one => one.Namespace == xmlNamespace.NamespaceName)?.Name;
        if (module is not null && DecisionOn(module, name, access) is { IsPermitted: false } decision)
        {
            throw RequestChecks.ProtocolError(ErrorTags.AccessDenied, decision.Reason);
        }

        if (operation.Name == Xmlns.Yang + "action" || server.HandlerOf($"/{module}:{name}") is not null)
        {
            return RpcReply.For(request, await server.CallAsync(request.ToInstance(Model), session.User, session.Id, cancellationToken).ConfigureAwait(false));
        }

        MemoryDatastore Store() => server.Datastore ?? throw RequestChecks.Unsupported($"<{name}>");
        DatastoreOperations Datastores() => new(Store(), session.Id, access);
        switch (module, name)
        {
            case ("ietf-netconf-monitoring", "get-schema"):
                return RpcReply.For(request, server.Catalog.GetSchema(operation));
            case ("ietf-netconf", "get"):
                return ReplyWithCatalog(server.Datastore is null ? Model.CreateEmpty() : Datastores().Read(operation), operation.Child("filter"), Xmlns.Base);
            case ("ietf-netconf", "get-config"):
                return RpcReply.For(request, Datastores().Read(operation));
            case ("ietf-netconf", "kill-session"):
                Kill(operation);
                break;
            case ("ietf-netconf", _):
                Datastores().Apply(operation);
                break;
            case ("notifications", "create-subscription"):
                session.Subscriptions.Create(operation);
                break;
            case ("ietf-netconf-nmda", "get-data"):
                InstanceNode data = new NmdaOperations(Store(), session.Id, access).GetData(operation);
                bool hasState = operation.Required("datastore").AsDatastore() == Datastore.Operational && operation.Flag("config-filter") != true;
                return ReplyWithCatalog(data, hasState ? operation.Child("subtree-filter") : null, Xmlns.Nmda);
            case ("ietf-netconf-nmda", "edit-data"):
                new NmdaOperations(Store(), session.Id, access).EditData(operation);
                break;
            case ("ietf-subscribed-notifications", "establish-subscription" or "modify-subscription" or "delete-subscription" or "kill-subscription") or ("ietf-yang-push", "resync-subscription"):
                return RpcReply.For(request, session.Subscriptions.Apply(operation));
            default:
                throw RequestChecks.Unsupported($"<{name} xmlns=\"{xmlNamespace}\">");
        }

        return RpcReply.For(request);
    }

    /// <summary>kill-subscription is denied by default in its module. A model without that module cannot say so, and takes the rule for kill-session.</summary>
    private AccessDecision? DecisionOn(string module, string name, AccessControl? access) =>
        (module, name) is ("ietf-subscribed-notifications", "kill-subscription") && Model.FindModule(module) is null
            ? access?.CheckOperation("ietf-netconf", "kill-session")
            : access?.CheckOperation(module, name);

    private RpcReply ReplyWithCatalog(InstanceNode data, XElement? filter, XNamespace space)
    {
        List<XElement> trees = [.. server.Catalog.SelectedTrees(filter)];
        if (trees.Count == 0)
        {
            return RpcReply.ForData(request, data, space);
        }

        XElement whole = data.ToXElement().Renamed(space + "data");
        whole.Add(trees.Where(tree => whole.Element(tree.Name) is null).ToList());
        return RpcReply.For(request, whole);
    }

    private void Kill(XElement operation)
    {
        operation.AllowOnly("session-id");
        if (!uint.TryParse(operation.Required("session-id").Value, CultureInfo.InvariantCulture, out uint id) || id == session.Id || !server.Sessions.TryGetValue(id, out ServerSession? other))
        {
            throw RequestChecks.ProtocolError(ErrorTags.InvalidValue, "the session-id does not identify another open session");
        }

        other.Kill();
        server.End(other);
    }

    private IEnumerable<RpcError> Errors(IEnumerable<Diagnostic> diagnostics) => diagnostics.Where(one => one.Severity == Severity.Error)
        .Select(one => RpcError.From(one, Model)).DefaultIfEmpty(new RpcError(ErrorTags.OperationFailed));
}
