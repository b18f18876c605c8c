using Yang.Restconf;
using Yang.Simulator;

namespace Yang.Tests;

/// <summary>Stands between a RESTCONF client and a simulated device, to record requests and to make the device look like a lesser one.</summary>
internal sealed class Meddler() : DelegatingHandler(new SocketsHttpHandler())
{
    public bool HidesYangPatch { get; init; }

    /// <summary>Runs before each request that may change the device.</summary>
    public Action? BeforeWrite { get; set; }

    public List<string> Writes { get; } = [];

    public RestconfClient ClientOf(SimulatedDevice device, RestconfOptions? options = null) => new(new HttpClient(this), device.RestconfUrl, options ?? new() { Model = device.Model });

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        if (request.Content is not null)
        {
            BeforeWrite?.Invoke();
            Writes.Add($"{request.Method} {request.RequestUri!.PathAndQuery}");
        }

        HttpResponseMessage response = await base.SendAsync(request, cancellationToken);
        if (HidesYangPatch && request.RequestUri!.AbsolutePath.EndsWith("/capabilities"))
        {
            response.Content = new StringContent((await response.Content.ReadAsStringAsync(cancellationToken)).Replace("yang-patch", "other"));
        }

        return response;
    }
}
