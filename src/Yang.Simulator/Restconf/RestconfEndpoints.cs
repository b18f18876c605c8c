using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Yang.Simulator;

/// <summary>Serves a device's RESTCONF from an ASP.NET Core application of your own.</summary>
public static class RestconfEndpoints
{
    /// <summary>Maps the RESTCONF resources below a path, and <c>/.well-known/host-meta</c>, which leads clients there.</summary>
    /// <remarks>
    /// If the device has users, it asks for their login. Otherwise the application decides who gets in, and the access rules apply to the name of
    /// <see cref="HttpContext.User"/>, or to <c>anonymous</c>. Connections and TLS are the application's business.
    /// </remarks>
    /// <param name="endpoints">The application.</param>
    /// <param name="device">The device.</param>
    /// <param name="root">The path of the API root.</param>
    /// <returns>The builder of the resources below the root, on which you can require authorization.</returns>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public static IEndpointConventionBuilder MapRestconf(this IEndpointRouteBuilder endpoints, SimulatedDevice device, string root = "/restconf")
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(device);
        root = ("/" + NotNull(root).Trim('/')).TrimEnd('/');

        // An open stream would make the application wait for the end of its time to shut down.
        endpoints.ServiceProvider.GetService<IHostApplicationLifetime>()?.ApplicationStopping.Register(device.Restconf.Streams.EndAll);

        // Of several devices in one application, the first has the host-meta. Clients reach the others by the URL of their root.
        int earlier = endpoints.DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>().Count(one => one.RoutePattern.RawText == RestconfFront.HostMetaPath);
        endpoints.Map(RestconfFront.HostMetaPath, http => device.Restconf.AnswerHostMetaAsync(http, root)).WithOrder(earlier);

        // In a group of routes, the root is below the group's own path.
        return endpoints.Map(root + "/{**resource}", http => device.Restconf.AnswerAsync(http, http.Request.Path.Value![..^(http.GetRouteValue("resource") as string ?? "").Length].TrimEnd('/')));
    }
}
