using Grpc.Core;
using Yang.Gnmi.Wire;
using GrpcException = Grpc.Core.RpcException;
using Notification = Yang.Gnmi.Wire.Notification;

namespace Yang.Simulator;

/// <summary>The calls of gNMI. It logs the user in, and turns any failure into the status that the specification gives it.</summary>
internal sealed class GnmiFront(SimulatedDevice device) : gNMI.gNMIBase
{
    private const int MaxErrors = 5;

    public static GrpcException Refusal(StatusCode code, string message) => new(new Status(code, message));

    /// <summary>Ignoring any of these would do something else than the client asked for.</summary>
    public static void RequirePlain(int extensions, int models = 0, ValueEncoding encoding = ValueEncoding.Json)
    {
        string? what = extensions > 0 ? "extensions" : models > 0 ? "use_models"
            : encoding is not (ValueEncoding.Json or ValueEncoding.JsonIetf or ValueEncoding.Proto) ? $"the encoding {encoding.ToString().ToUpperInvariant()}" : null;
        _ = what is null ? 0 : throw Refusal(StatusCode.Unimplemented, $"this target does not support {what}");
    }

    /// <summary>Joins a prefix and a path. An origin such as <c>cli</c> has other data than the model's.</summary>
    public static Core.GnmiPath PathOf(DataModel model, WirePath? prefix, WirePath? path) =>
        (prefix?.Origin, path?.Origin) is ({ Length: > 0 }, { Length: > 0 }) ? throw Refusal(StatusCode.InvalidArgument, "the prefix and the path must not both have an origin")
        : prefix.ToCore().Then(path.ToCore()) is var whole && (whole.Origin is "" or "openconfig" or "rfc7951" || model.FindModule(whole.Origin) is not null) ? whole
        : throw Refusal(StatusCode.Unimplemented, $"this target has no origin '{whole.Origin}'; use none, openconfig, rfc7951 or the name of a module");

    /// <summary>The prefix of an answer repeats the name that the client gave the target (section 2.2.2.1).</summary>
    public static WirePath? EchoOf(WirePath? prefix) => prefix is { Target.Length: > 0 } ? new() { Target = prefix.Target } : null;

    public override Task<CapabilityResponse> Capabilities(CapabilityRequest request, ServerCallContext context) => GuardAsync(context, StatusCode.Unimplemented, _ =>
    {
        RequirePlain(request.Extension.Count);
        static string? VersionOf(YangModule module) => module.Statement.Substatements.FirstOrDefault(one => one.Keyword.EndsWith("openconfig-version", StringComparison.Ordinal))?.Argument ?? module.Revision;
        IEnumerable<ModelData> models = device.Model.Modules.Where(module => module.IsImplemented)
            .Select(module => new ModelData { Name = module.Name, Organization = module.Statement.Find("organization")?.Argument ?? "", Version = VersionOf(module) ?? "" });
        return Task.FromResult(new CapabilityResponse { Version = "0.10.0", SupportedEncodings = { ValueEncoding.Json, ValueEncoding.JsonIetf, ValueEncoding.Proto }, SupportedModels = { models } });
    });

    public override Task<GetResponse> Get(GetRequest request, ServerCallContext context) => GuardAsync(context, StatusCode.Unimplemented, user =>
    {
        RequirePlain(request.Extension.Count, request.UseModels.Count, request.Encoding);
        ContentType content = request.Type switch
        {
            DataKind.All => ContentType.All,
            DataKind.Config => ContentType.Config,
            DataKind.State or DataKind.Operational => ContentType.State,
            var other => throw Refusal(StatusCode.InvalidArgument, $"there is no type of data {other}"),
        };
        var view = new GnmiView(device, device.Running, device.Datastores.State, user, content);
        long now = device.Options.TimeProvider.GetUtcNow().ToNanoseconds();
        Notification NotificationFor(WirePath? given)
        {
            Core.GnmiPath path = PathOf(device.Model, request.Prefix, given).CheckedFor(device.Model);
            IEnumerable<InstanceNode> nodes = view.Select(path).SelectMany(node =>
                request.Encoding == ValueEncoding.Proto ? node.GnmiLeaves() : node is { Index: null, Schema.Keys.Count: > 0 } ? node : [node]);
            var answer = new Notification { Timestamp = now, Prefix = EchoOf(request.Prefix), Update = { nodes.Select(node => GnmiView.UpdateOf(node, path, request.Encoding)) } };
            return answer.Update.Count > 0 || path.Elements.Length == 0 ? answer : throw Refusal(StatusCode.NotFound, $"there is no data at {path}");
        }

        return Task.FromResult(new GetResponse { Notification = { request.Path.DefaultIfEmpty().Select(NotificationFor) } });
    });

    public override Task<SetResponse> Set(SetRequest request, ServerCallContext context) => GuardAsync(context, StatusCode.NotFound, user =>
    {
        RequirePlain(request.Extension.Count);
        _ = request.UnionReplace.Count == 0 ? 0 : throw Refusal(StatusCode.Unimplemented, "this target does not support union_replace");
        Core.GnmiUpdate Readable(Update update) => PathOf(device.Model, request.Prefix, update.Path) is var path && update.ToCore(path) is { } known ? known
            : throw Refusal(update.Val?.KindCase is TypedValue.KindOneofCase.AnyVal or TypedValue.KindOneofCase.ProtoBytes ? StatusCode.Unimplemented : StatusCode.InvalidArgument, $"the value for {path} is absent, or is not one of YANG");
        (Core.GnmiPath[] deletes, Core.GnmiUpdate[] replaces, Core.GnmiUpdate[] updates) =
            ([.. request.Delete.Select(path => PathOf(device.Model, request.Prefix, path))], [.. request.Replace.Select(Readable)], [.. request.Update.Select(Readable)]);
        AccessControl? access = device.Server.AccessOf(user);
        _ = deletes.Length + replaces.Length + updates.Length == 0 ? null
            : device.Datastores.ChangeWithoutSession(Datastore.Running, access, old => GnmiData.Set(old, access, deletes, replaces, updates));
        IEnumerable<UpdateResult> results =
        [
            .. request.Delete.Select(path => new UpdateResult { Path = path, Op = Operation.Delete }),
            .. request.Replace.Select(one => new UpdateResult { Path = one.Path, Op = Operation.Replace }),
            .. request.Update.Select(one => new UpdateResult { Path = one.Path, Op = Operation.Update }),
        ];
        return Task.FromResult(new SetResponse { Prefix = request.Prefix, Response = { results }, Timestamp = device.Options.TimeProvider.GetUtcNow().ToNanoseconds() });
    });

    public override Task Subscribe(IAsyncStreamReader<SubscribeRequest> requestStream, IServerStreamWriter<SubscribeResponse> responseStream, ServerCallContext context) =>
        GuardAsync(context, StatusCode.Unimplemented, async user =>
        {
            using IDisposable place = device.Subscribers.TryEnter() ?? throw Refusal(StatusCode.ResourceExhausted, device.Subscribers.Refusal);
            using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, device.Stopping);
            await new GnmiSubscriber(device, user, requestStream, responseStream).RunAsync(ended.Token).ConfigureAwait(false);
            return true;
        });

    private static StatusCode StatusOf(Diagnostic error, StatusCode forUnknownPath) => error.Code switch
    {
        ErrorCodes.InvalidRoute when error.ErrorTag == ErrorTags.UnknownElement => forUnknownPath,
        ErrorCodes.AccessDenied => StatusCode.PermissionDenied,
        ErrorCodes.NotEncodable => StatusCode.Unimplemented,
        _ => StatusCode.InvalidArgument,
    };

    private async Task<T> GuardAsync<T>(ServerCallContext context, StatusCode forUnknownPath, Func<string, Task<T>> answer)
    {
        string? user = context.RequestHeaders.GetValue("username");
        if (!device.Logins.Admit(user ?? "", context.RequestHeaders.GetValue("password")))
        {
            throw Refusal(StatusCode.Unauthenticated, user is null ? "a login is needed, as the metadata username and password" : "the user or the password is wrong");
        }

        try
        {
            return await answer(user ?? Logins.Anonymous).ConfigureAwait(false);
        }
        catch (YangException invalid)
        {
            // The message goes into a trailer, which clients allow little room.
            IEnumerable<string> lines = invalid.Diagnostics.Take(MaxErrors).Select(one => $"{one.Message[..Math.Min(one.Message.Length, 300)]}{(one.Path is null ? "" : $" (at {one.Path[..Math.Min(one.Path.Length, 300)]})")}");
            throw Refusal(StatusOf(invalid.Diagnostics[0], forUnknownPath), string.Join("; ", invalid.Diagnostics.Count > MaxErrors ? lines.Append($"and {invalid.Diagnostics.Count - MaxErrors} more") : lines));
        }
        catch (Netconf.RpcException refused)
        {
            StatusCode code = refused.Error.Tag switch
            {
                ErrorTags.AccessDenied => StatusCode.PermissionDenied,
                ErrorTags.InvalidValue => StatusCode.InvalidArgument,
                ErrorTags.InUse or ErrorTags.LockDenied => StatusCode.FailedPrecondition,
                _ => StatusCode.Aborted,
            };
            throw Refusal(code, refused.Message);
        }
        catch (OperationCanceledException) when (device.Stopping.IsCancellationRequested)
        {
            throw Refusal(StatusCode.Unavailable, "the target is stopping");
        }
        catch (Exception fault) when (fault is not (GrpcException or OperationCanceledException or IOException) && !context.CancellationToken.IsCancellationRequested)
        {
            device.Server.ReportFault(fault);
            throw Refusal(StatusCode.Internal, "the call failed inside the target");
        }
    }
}
