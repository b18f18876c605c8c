using System.Collections.Concurrent;
using System.Net;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Yang.Gnmi;
using Yang.Gnmi.Wire;
using Notification = Yang.Gnmi.Wire.Notification;

namespace Yang.Tests;

/// <summary>A gNMI target on 127.0.0.1 that answers Get and Subscribe with fixed notifications, and keeps the requests to set.</summary>
internal sealed class ScriptedGnmi : gNMI.gNMIBase, IAsyncDisposable
{
    private readonly WebApplication application;

    public ScriptedGnmi(params Notification[] notifications)
    {
        Notifications = notifications;
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(this).AddRoutingCore().AddGrpc();
        application = builder.Build();
        application.MapGrpcService<ScriptedGnmi>();
        application.StartAsync().Wait();
    }

    public Notification[] Notifications { get; }

    /// <summary>What happens after a Set has arrived, and after the notifications of a subscription.</summary>
    public Action<ServerCallContext> Then { get; set; } = _ => { };

    public SetResponse? SetAnswer { get; set; }

    public ConcurrentQueue<SetRequest> Sets { get; } = [];

    public static WirePath PathOf(string text) => Core.Gnmi.parsePath(text).ResultValue.ToWire();

    public static string JsonOf(InstanceNode node) => node.ToWire(ValueEncoding.JsonIetf).JsonIetfVal.ToStringUtf8();

    public static TypedValue Json(string text) => new() { JsonIetfVal = ByteString.CopyFromUtf8(text) };

    public static Notification Updating(string path, TypedValue value) => new() { Update = { new Update { Path = PathOf(path), Val = value } } };

    public GnmiClient Client(DataModel model, GnmiOptions? options = null) => new(new Uri(application.Urls.Single()).Authority, (options ?? new()) with { Model = model, Plaintext = true });

    public override Task<GetResponse> Get(GetRequest request, ServerCallContext context) => Task.FromResult(new GetResponse { Notification = { Notifications } });

    public override Task<SetResponse> Set(SetRequest request, ServerCallContext context)
    {
        Sets.Enqueue(request);
        Then(context);
        return Task.FromResult(SetAnswer ?? new() { Response = { Enumerable.Repeat(new UpdateResult(), request.Delete.Count + request.Replace.Count + request.Update.Count) } });
    }

    public override async Task Subscribe(IAsyncStreamReader<SubscribeRequest> requestStream, IServerStreamWriter<SubscribeResponse> responseStream, ServerCallContext context)
    {
        await responseStream.WriteAsync(new() { SyncResponse = true });
        foreach (Notification one in Notifications)
        {
            await responseStream.WriteAsync(new() { Update = one });
        }

        Then(context);
    }

    public ValueTask DisposeAsync() => application.DisposeAsync();
}
