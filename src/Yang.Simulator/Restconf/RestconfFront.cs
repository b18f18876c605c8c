using System.Text;

namespace Yang.Simulator;

/// <summary>Logs the user in, passes a RESTCONF request to the code for its kind of resource, and turns any failure into an answer.</summary>
internal sealed class RestconfFront(SimulatedDevice device)
{
    public const string HostMetaPath = "/.well-known/host-meta";
    private const string ReadOnly = "GET, HEAD";

    private readonly Catalog catalog = new(device);

    public EventStreams Streams { get; } = new(device);

    public Task AnswerAsync(HttpContext http, string root) => GuardAsync(new(device, http, root), exchange =>
    {
        exchange.User = UserOf(http);
        return RouteAsync(exchange);
    });

    public Task AnswerHostMetaAsync(HttpContext http, string root) => GuardAsync(new(device, http, ""), exchange =>
    {
        XNamespace xrd = "http://docs.oasis-open.org/ns/xri/xrd-1.0";
        var links = new XElement(xrd + "XRD", new XElement(xrd + "Link", new XAttribute("rel", "restconf"), new XAttribute("href", http.Request.PathBase.ToUriComponent() + root is { Length: > 0 } path ? path : "/")));
        return exchange.AnswersOptions(ReadOnly) ? Task.CompletedTask : exchange.ReplyAsync(200, MediaTypes.Xrd, Encoding.UTF8.GetBytes(links + "\n"));
    });

    public Task RefuseAsync(HttpContext http, Refusal refusal) => GuardAsync(new(device, http, ""), _ => throw refusal);

    /// <summary>Splits off the first segment of a path.</summary>
    private static (string First, string Below) Split(string path) => path.Length == 0 ? ("", "") : path.IndexOf('/', 1) is > 0 and int end ? (path[1..end], path[end..]) : (path[1..], "");

    /// <summary>Some HTTP libraries encode the colon in a name too. Keys stay encoded, since they are split first.</summary>
    private static string WithPlainNames(string path) => !path.Contains("%3A", StringComparison.OrdinalIgnoreCase) ? path
        : string.Join('/', path.Split('/').Select(segment => string.Join('=', segment.Split('=', 2).Select((part, index) => index > 0 ? part : part.Replace("%3A", ":", StringComparison.OrdinalIgnoreCase)))));

    private static Datastore DatastoreNamed(string name) => name.Split(':') is ["ietf-datastores", var word] && Xmlns.ParseKeyword<Datastore>(word) is { } datastore
        ? datastore
        : throw Refusal.NotFound($"there is no datastore '{name}'; the names are like ietf-datastores:running");

    private static (string User, string Password)? BasicLoginOf(HttpRequest request)
    {
        string header = request.Headers.Authorization.ToString();
        byte[] decoded = new byte[header.Length];
        return header.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase) && Convert.TryFromBase64String(header[6..], decoded, out int length)
            && Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2) is [var user, var password] ? (user, password) : null;
    }

    private string UserOf(HttpContext http)
    {
        (string User, string Password)? login = BasicLoginOf(http.Request);
        if (!device.Logins.AreRequired)
        {
            // Only the device's own listener takes a name on trust, as its SSH server does. An application has its own authentication.
            return (http.User.Identity is { IsAuthenticated: true } known ? known.Name : http.GetEndpoint() is null ? login?.User : null) ?? Logins.Anonymous;
        }

        if (login is { } given && device.Logins.Admit(given.User, given.Password))
        {
            return given.User;
        }

        http.Response.Headers.WWWAuthenticate = "Basic realm=\"restconf\", charset=\"UTF-8\"";
        throw new Refusal(401, ErrorTags.AccessDenied, login is null ? "a login is needed" : "the user or the password is wrong");
    }

    private async Task GuardAsync(Exchange exchange, Func<Exchange, Task> answer)
    {
        HttpContext http = exchange.Http;
        http.Response.Headers.CacheControl = "no-cache";
        try
        {
            await answer(exchange).ConfigureAwait(false);
        }
        catch (Exception failure) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            Refusal refusal = RefusalFor(failure);
            DataFormat format = exchange.AcceptedFormat ?? DataFormat.Json;
            http.Response.Headers.ETag = http.Response.Headers.LastModified = default;
            await exchange.ReplyAsync(refusal.Status, MediaTypes.Data(format), ErrorBodies.Write(refusal.Errors, format, device.Model)).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is OperationCanceledException or IOException)
        {
            http.Abort();
        }

        if (device.Options.Logger?.IsEnabled(LogLevel.Debug) == true)
        {
            device.Options.Logger.LogDebug("{User}: {Method} {Path} gave {Status}", exchange.User, exchange.Method, exchange.Path, http.Response.StatusCode);
        }
    }

    private Refusal RefusalFor(Exception failure)
    {
        Refusal? expected = failure switch
        {
            Refusal refusal => refusal,
            RpcException refused => Refusal.Of(refused),
            YangException invalid => Refusal.Of(invalid, device.Model),
            BadHttpRequestException bad => new(bad.StatusCode, bad.StatusCode == 413 ? ErrorTags.TooBig : ErrorTags.MalformedMessage, bad.Message),
            Microsoft.AspNetCore.Connections.ConnectionResetException => Refusal.Invalid("the connection was reset"),
            _ => null,
        };
        if (expected is null)
        {
            device.Server.ReportFault(failure);
        }

        return expected ?? new(500, ErrorTags.OperationFailed, "the operation failed inside the server");
    }

    private Task RouteAsync(Exchange exchange)
    {
        (string first, string below) = Split(WithPlainNames(exchange.Path));
        return (first, below) switch
        {
            ("data", _) => DataAsync(exchange, null, below),
            ("ds", _) when Split(below) is var (name, resource) => DataAsync(exchange, DatastoreNamed(name), resource),
            ("operations", not "") => OperationAsync(exchange, device.Model.TryParseResourceId(below, out InstanceRoute? route) && route.Target?.Parent?.Kind == SchemaNodeKind.Rpc
                ? route : throw Refusal.NotFound($"the model has no rpc '{below[1..]}'")),
            ("" or "yang-library-version" or "operations", "") or (Catalog.ModulesPath or EventStreams.Path, _) when exchange.AnswersOptions(ReadOnly) => Task.CompletedTask,
            ("" or "yang-library-version", "") => DataReads.OwnAsync(exchange, Catalog.ApiRoot, $"/ietf-restconf:restconf{exchange.Path}"),
            ("operations", "") => Operations.ListAsync(exchange, device.Model),
            (Catalog.ModulesPath, _) => catalog.ModuleAsync(exchange, Uri.UnescapeDataString(below.TrimStart('/'))),
            (EventStreams.Path, _) => Streams.ServeAsync(exchange, below),
            _ => throw Refusal.NotFound($"the API root has no resource '{exchange.Path.TrimStart('/')}'"),
        };
    }

    private Task OperationAsync(Exchange exchange, InstanceRoute route) => exchange.AnswersOptions("POST") ? Task.CompletedTask : Operations.InvokeAsync(exchange, device, route);

    private Task DataAsync(Exchange exchange, Datastore? datastore, string resource)
    {
        bool hasState = datastore is null or Datastore.Operational;
        if (hasState && Catalog.Describes(Split(resource).First))
        {
            return exchange.AnswersOptions(ReadOnly) ? Task.CompletedTask : DataReads.OwnAsync(exchange, catalog.DocumentFor(exchange), resource);
        }

        InstanceRoute route = resource.Length == 0 ? device.Running.Route : device.Model.ParseResourceId(resource);
        SchemaNode? target = route.Target;
        if (target?.Kind is SchemaNodeKind.Input or SchemaNodeKind.Output && target.Parent!.Kind == SchemaNodeKind.Action && hasState)
        {
            return OperationAsync(exchange, route);
        }

        for (SchemaNode? node = target; node is not null; node = node.Parent)
        {
            _ = node.Kind is SchemaNodeKind.Rpc or SchemaNodeKind.Action or SchemaNodeKind.Notification or SchemaNodeKind.Structure or SchemaNodeKind.YangData
                ? throw Refusal.NotFound($"'{node.Name}' is not data of this datastore") : 0;
        }

        bool isWritable = datastore is not (Datastore.Intended or Datastore.Operational) && target?.IsConfig != false;
        string allowed = !isWritable ? ReadOnly : target is null ? "GET, HEAD, POST, PUT, PATCH"
            : target.Kind is SchemaNodeKind.Container or SchemaNodeKind.List ? "GET, HEAD, POST, PUT, PATCH, DELETE" : "GET, HEAD, PUT, PATCH, DELETE";
        if (exchange.AnswersOptions(allowed))
        {
            exchange.Http.Response.Headers["Accept-Patch"] = isWritable ? DataEdits.PatchTypes : default;
            return Task.CompletedTask;
        }

        return exchange.IsRead ? new DataReads(exchange, device, datastore, route).AnswerAsync(catalog) : new DataEdits(exchange, device, datastore, route).AnswerAsync();
    }
}
