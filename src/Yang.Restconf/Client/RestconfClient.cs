using Microsoft.Extensions.Logging;

namespace Yang.Restconf;

/// <summary>A client for one RESTCONF device (RFC 8040). It may be used by several threads at once.</summary>
/// <remarks>A path is a resource identifier, an instance identifier or a gNMI path, and <c>/</c> is the whole datastore.</remarks>
public sealed partial class RestconfClient : IDisposable
{
    private readonly Connection connection;
    private readonly ApiRoot root;
    private readonly HttpClient? ownHttp;
    private readonly Warnings warnings;
    private RestconfOptions options;

    /// <summary>Creates a client with connections of its own. Nothing is sent yet.</summary>
    /// <param name="url">The device, as in <c>https://admin@router</c>. If the URL has a path, that is the API root; otherwise the device is asked for it.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentNullException"><paramref name="url"/> is null.</exception>
    /// <exception cref="ArgumentException">The URL is not one of HTTP or HTTPS, or has a password or a query; or there is a password without a user.</exception>
    public RestconfClient(Uri url, RestconfOptions? options = null) : this(NotNull(url), options ?? new(), null)
    {
    }

    /// <summary>Creates a client that sends its requests with your <see cref="HttpClient"/>, and does not dispose of it. Nothing is sent yet.</summary>
    /// <param name="http">The HTTP client. Its handler checks the certificates, and should not follow redirects.</param>
    /// <param name="url">The device, as in <c>https://admin@router</c>. If the URL has a path, that is the API root; otherwise the device is asked for it.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <exception cref="ArgumentNullException"><paramref name="http"/> or <paramref name="url"/> is null.</exception>
    /// <exception cref="ArgumentException">
    /// The URL is not one of HTTP or HTTPS, or has a password or a query; there is a password without a user; or an option concerns certificates.
    /// </exception>
    public RestconfClient(HttpClient http, Uri url, RestconfOptions? options = null) : this(NotNull(url), options ?? new(), NotNull(http))
    {
    }

    private RestconfClient(Uri url, RestconfOptions given, HttpClient? http)
    {
        options = given with { User = given.User ?? (url is { IsAbsoluteUri: true, UserInfo.Length: > 0 } ? Uri.UnescapeDataString(url.UserInfo) : null) };
        string? problem = url is not { IsAbsoluteUri: true, Scheme: "http" or "https" } ? "The URL must start with https:// or http://."
            : url.UserInfo.Contains(':') || options.User?.Contains(':') == true ? "The URL must not contain a password, and a user's name cannot contain a colon."
            : url.Query.Length > 0 ? "The URL must not have a query."
            : options is { User: null, Password: not null } ? "There is a password, but no user."
            : http is not null && options is not { TrustedCertificates: [], SkipCertificateCheck: false, ClientCertificate: null } ? "With an HttpClient of your own, certificates are the business of its handler."
            : null;
        connection = new(new(problem is null ? $"{url.Scheme}://{url.Authority}" : throw new ArgumentException(problem)), http ?? (ownHttp = CreateHttpClient(options)), options);
        root = new(connection, url.AbsolutePath == "/" ? null : url.AbsolutePath);
        warnings = new(message =>
        {
            given.Logger?.LogWarning("{Warning}", message);
            given.OnWarning?.Invoke(message);
        });
        if (options.Password is not null && url is { Scheme: "http", IsLoopback: false })
        {
            Warn($"the password goes to {url.Authority} unencrypted; use https://");
        }
    }

    private RestconfClient(RestconfClient other, RestconfOptions options) => (connection, root, warnings, this.options) = (other.connection, other.root, other.warnings, options);

    /// <summary>Gets the device's model, or null if it has not been given or loaded yet.</summary>
    public DataModel? Model => options.Model;

    internal RestconfOptions Options => options;

    private string Accepted => $"{MediaTypes.Data(options.Format)}, {MediaTypes.Data(options.Format.Other())};q=0.9";

    /// <summary>Returns a client for the same device with another model. It shares this client's connections, and needs no disposal.</summary>
    /// <param name="model">The model.</param>
    /// <returns>The new client.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public RestconfClient WithModel(DataModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(this, options with { Model = model });
    }

    /// <summary>Returns a client for another datastore of the same device. It shares this client's connections, and needs no disposal.</summary>
    /// <param name="datastore">The datastore of RFC 8527, or null for the resource <c>data</c>.</param>
    /// <returns>The new client, which has the model that this one has now.</returns>
    public RestconfClient WithDatastore(Datastore? datastore) => new(this, options with { Datastore = datastore });

    /// <summary>Finds the API root. Every request does this by itself, and the device is asked only once.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The URL that the device's host-meta gives, or <c>/restconf</c> if it has none.</returns>
    /// <exception cref="RestconfException">The device refused the request, or no usable answer arrived.</exception>
    /// <exception cref="TimeoutException">The answer did not arrive within <see cref="RestconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<Uri> GetRootAsync(CancellationToken cancellationToken = default) => await UrlOfAsync("", [], cancellationToken).ConfigureAwait(false);

    /// <summary>Retrieves the capabilities of RFC 8040 section 9.1.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The URIs, with their parameters. The list is empty if the device has none.</returns>
    /// <inheritdoc cref="GetRootAsync" path="/exception"/>
    public async Task<IReadOnlyList<string>> GetCapabilitiesAsync(CancellationToken cancellationToken = default) =>
        [.. (await GetOwnTreeAsync("/data/ietf-restconf-monitoring:restconf-state/capabilities", cancellationToken).ConfigureAwait(false))?.Tree.Named("capability").Select(one => one.Value.Trim()) ?? []];

    /// <summary>Closes the connections, unless they are those of your own <see cref="HttpClient"/>.</summary>
    public void Dispose() => ownHttp?.Dispose();

    internal void Warn(string message) => warnings.Warn(message);

    private static HttpClient CreateHttpClient(RestconfOptions options) => new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        SslOptions = new DeviceTls(options.TrustedCertificates, options.SkipCertificateCheck, options.ClientCertificate).ToOptions(),
    })
    { Timeout = Timeout.InfiniteTimeSpan };

    private static string Query(IEnumerable<(string Name, string? Value)> parameters) =>
        string.Join('&', parameters.Where(one => one.Value is not null).Select(one => one.Value == "" ? one.Name : $"{one.Name}={Uri.EscapeDataString(one.Value!)}"));

    private string PathOf(InstanceRoute route) =>
        (options.Datastore is { } datastore ? $"/ds/ietf-datastores:{Xmlns.Keyword(datastore)}" : "/data") + (route.Target is null ? "" : route.ToResourceId());

    private async Task<Uri> UrlOfAsync(string path, (string Name, string? Value)[] parameters, CancellationToken cancellationToken) =>
        new(await root.GetAsync(Warn, cancellationToken).ConfigureAwait(false) + path + (Query(parameters) is { Length: > 0 } query ? $"?{query}" : ""));

    private async Task<InstanceRoute> RouteOfAsync(string path, CancellationToken cancellationToken) =>
        (await RequireModelAsync(cancellationToken).ConfigureAwait(false)).ParsePath(path, null, options.Tolerate);

    /// <summary>Reads a tree that describes the device itself, or returns null if the device does not have it.</summary>
    private async Task<(XElement Tree, Answer Answer)?> GetOwnTreeAsync(string path, CancellationToken cancellationToken)
    {
        Answer answer = await connection.SendAsync(new(HttpMethod.Get, await UrlOfAsync(path, [], cancellationToken).ConfigureAwait(false), Accepted), cancellationToken).ConfigureAwait(false);

        // A device that lacks the module may call the path wrong.
        return answer.IsNotFound || (answer.Status == HttpStatusCode.BadRequest && !answer.IsHtml) || !answer.EnsureSuccess(Model).HasBody ? null
            : (Untyped.Read(answer.Body) ?? throw answer.Fault(RestconfFault.BadMessage, "the answer is not well-formed JSON or XML"), answer);
    }
}
