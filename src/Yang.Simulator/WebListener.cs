using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Yang.Simulator;

/// <summary>A Kestrel server for RESTCONF or for gNMI. Each has its own, since without TLS a port cannot speak both versions of HTTP.</summary>
internal sealed class WebListener(WebApplication application, IPEndPoint endPoint) : IAsyncDisposable
{
    private const string Root = "/restconf";
    private static readonly TimeSpan TimeToFinishRequests = TimeSpan.FromSeconds(2);

    public IPEndPoint EndPoint => endPoint;

    public static Task<WebListener> StartRestconfAsync(SimulatedDevice device, int port, CancellationToken cancellationToken) =>
        StartAsync(device, port, HttpProtocols.Http1AndHttp2, _ => { }, application => application.Run(http => RouteAsync(device, http)), cancellationToken);

    public static Task<WebListener> StartGnmiAsync(SimulatedDevice device, int port, CancellationToken cancellationToken) => StartAsync(
        device,
        port,
        HttpProtocols.Http2,
        services => services.AddSingleton(new GnmiFront(device)).AddRoutingCore().AddGrpc(grpc => grpc.MaxReceiveMessageSize = device.Options.MaxMessageSize),
        application => application.MapGrpcService<GnmiFront>(),
        cancellationToken);

    private static async Task<WebListener> StartAsync(
        SimulatedDevice device, int port, HttpProtocols protocols, Action<IServiceCollection> addServices, Action<WebApplication> map, CancellationToken cancellationToken)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        (IPEndPoint place, ListenOptions? listening) = (new(device.Options.Address, port), null);
        addServices(builder.Services.AddSingleton<IHostLifetime, UnownedProcess>());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            // Each front has a limit of its own on the size of a request.
            (kestrel.AddServerHeader, kestrel.Limits.MaxConcurrentConnections, kestrel.Limits.MaxRequestBodySize) = (false, device.Options.MaxConnections, null);
            kestrel.Listen(place, listen =>
            {
                listen.Protocols = protocols;
                listening = device.Options.Certificate is { } own ? listen.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = own }) : listen;
            });
        });
        WebApplication application = builder.Build();
        map(application);
        try
        {
            await application.StartAsync(cancellationToken).ConfigureAwait(false);
            return new(application, listening!.IPEndPoint!);
        }
        catch (Exception failure)
        {
            await application.DisposeAsync().ConfigureAwait(false);
            throw failure is IOException or SocketException ? new IOException($"cannot listen on {place}: {failure.GetBaseException().Message}", failure) : failure;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeToFinishRequests);
        await application.StopAsync(patience.Token).ConfigureAwait(false);
        await application.DisposeAsync().ConfigureAwait(false);
    }

    private static Task RouteAsync(SimulatedDevice device, HttpContext http) =>
        !device.Logins.AreRequired && IsFromWebPage(http.Request) ? device.Restconf.RefuseAsync(http, new(403, ErrorTags.AccessDenied, "a device without users answers no web page, and only to an address or to localhost"))
        : http.Request.Path == RestconfFront.HostMetaPath ? device.Restconf.AnswerHostMetaAsync(http, Root)
        : http.Request.Path.StartsWithSegments(Root, StringComparison.Ordinal) ? device.Restconf.AnswerAsync(http, Root)
        : device.Restconf.RefuseAsync(http, Refusal.NotFound($"there is nothing at this path; the resources are below {Root}"));

    /// <summary>A page in the user's browser can reach 127.0.0.1, also under a name of its own.</summary>
    private static bool IsFromWebPage(HttpRequest request) =>
        request.Headers.Origin.Count > 0 || !(request.Host.Host is "127.0.0.1" or "localhost" or "" || IPAddress.TryParse(request.Host.Host, out _));

    /// <summary>The default lifetime would take Ctrl+C from the program that started the device.</summary>
    private sealed class UnownedProcess : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
