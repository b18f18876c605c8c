using Yang.Gnmi;

namespace Yang.Simulator;

// Starting and stopping the listeners, and clients for them.
public sealed partial class SimulatedDevice : IAsyncDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private WebListener? web;
    private WebListener? grpc;
    private SshListener? ssh;

    /// <summary>Gets the URL of the RESTCONF server, such as <c>http://127.0.0.1:41234/</c>.</summary>
    /// <exception cref="InvalidOperationException">The device does not listen for RESTCONF.</exception>
    public Uri RestconfUrl => new($"{(Options.Certificate is null ? "http" : "https")}://{web?.EndPoint ?? throw NotListening("RESTCONF")}");

    /// <summary>Gets the address and port of the gNMI server.</summary>
    /// <exception cref="InvalidOperationException">The device does not listen for gNMI.</exception>
    public IPEndPoint GnmiEndPoint => grpc?.EndPoint ?? throw NotListening("gNMI");

    /// <summary>Gets the address and port of the SSH server.</summary>
    /// <exception cref="InvalidOperationException">The device does not listen for NETCONF.</exception>
    public IPEndPoint NetconfEndPoint => ssh?.EndPoint ?? throw NotListening("NETCONF");

    /// <summary>Gets the line for a <c>known_hosts</c> file by which OpenSSH trusts the SSH server.</summary>
    /// <exception cref="InvalidOperationException">The device does not listen for NETCONF.</exception>
    public string KnownHostsLine => $"[{NetconfEndPoint.Address}]:{NetconfEndPoint.Port} {ssh!.PublicKey}";

    internal CancellationToken Stopping => stopping.Token;

    /// <summary>Starts a device. By default it speaks RESTCONF, gNMI and NETCONF on free ports of 127.0.0.1, and asks for no login.</summary>
    /// <param name="configuration">Any node of the initial configuration. An empty document is accepted even if the model has mandatory nodes.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <param name="cancellationToken">A token that cancels the start.</param>
    /// <returns>The device, which is ready for connections. Dispose of it to stop it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="configuration"/> is null.</exception>
    /// <exception cref="ArgumentException">The address is not 127.0.0.1 and there are no users, or the certificate has no private key.</exception>
    /// <exception cref="YangException">The configuration is invalid or contains state data. The exception holds the validation errors.</exception>
    /// <exception cref="IOException">A port cannot be listened on, or the file of <see cref="SimulatorOptions.SaveTo"/> cannot be written.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static async Task<SimulatedDevice> StartAsync(InstanceNode configuration, SimulatorOptions? options = null, CancellationToken cancellationToken = default)
    {
        var device = new SimulatedDevice(configuration, options);
        options = device.Options;
        if (!options.Address.Equals(IPAddress.Loopback) && !device.Logins.AreRequired)
        {
            throw new ArgumentException($"Anyone who can reach {options.Address} could change the device, so it needs users.", nameof(options));
        }

        try
        {
            _ = options.Certificate is { HasPrivateKey: false } ? throw new ArgumentException("The certificate has no private key.", nameof(options)) : 0;
            device.web = options.RestconfPort is { } webPort ? await WebListener.StartRestconfAsync(device, webPort, cancellationToken).ConfigureAwait(false) : null;
            device.grpc = options.GnmiPort is { } grpcPort ? await WebListener.StartGnmiAsync(device, grpcPort, cancellationToken).ConfigureAwait(false) : null;
            device.ssh = options.NetconfPort is { } sshPort ? new(device, new(options.Address, sshPort)) : null;
            return device;
        }
        catch
        {
            await device.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Creates a RESTCONF client that has the device's model, and trusts its certificate.</summary>
    /// <param name="user">The user to log in as, whose password is taken from the device's options. Null takes the first of its users, if it has any.</param>
    /// <param name="options">The client's other settings, or null for the defaults.</param>
    /// <returns>The client. Dispose of it to close its connections.</returns>
    /// <exception cref="InvalidOperationException">The device does not listen for RESTCONF.</exception>
    public RestconfClient CreateRestconfClient(string? user = null, RestconfOptions? options = null)
    {
        options ??= new();
        user ??= options.User ?? Options.Users.Keys.FirstOrDefault();
        return new(RestconfUrl, options with
        {
            Model = options.Model ?? Model,
            User = user,
            Password = user is null ? null : options.Password ?? Options.Users.GetValueOrDefault(user),
            TrustedCertificates = Options.Certificate is { } own ? [own, .. options.TrustedCertificates] : options.TrustedCertificates,
        });
    }

    /// <summary>Creates a gNMI client that has the device's model, and uses TLS if the device does.</summary>
    /// <param name="user">The user to log in as, whose password is taken from the device's options. Null takes the first of its users, if it has any.</param>
    /// <param name="options">The client's other settings, or null for the defaults.</param>
    /// <returns>The client. Dispose of it to close its connection.</returns>
    /// <exception cref="InvalidOperationException">The device does not listen for gNMI.</exception>
    public GnmiClient CreateGnmiClient(string? user = null, GnmiOptions? options = null)
    {
        options ??= new();
        user ??= options.User ?? Options.Users.Keys.FirstOrDefault();
        return new($"{GnmiEndPoint}", options with
        {
            Model = options.Model ?? Model,
            User = user,
            Password = user is null ? null : options.Password ?? Options.Users.GetValueOrDefault(user),
            Plaintext = Options.Certificate is null,
            TrustedCertificates = Options.Certificate is { } own ? [own] : [],
        });
    }

    /// <summary>Opens a NETCONF session inside the process, without SSH or a login. It shares data and locks with all others.</summary>
    /// <inheritdoc cref="NetconfServer.ConnectAsync" path="/param|/returns|/exception"/>
    public Task<NetconfClient> ConnectNetconfAsync(string user = "test", NetconfOptions? options = null, CancellationToken cancellationToken = default) =>
        Server.ConnectAsync(user, options, cancellationToken);

    /// <summary>Stops listening, and ends every session and event stream.</summary>
    /// <returns>A task that ends when the ports are free.</returns>
    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync().ConfigureAwait(false);
        Restconf.Streams.EndAll();
        foreach (ServerSession session in Server.Sessions.Values)
        {
            session.Kill();
        }

        await (Interlocked.Exchange(ref ssh, null)?.DisposeAsync() ?? default).ConfigureAwait(false);
        await (Interlocked.Exchange(ref grpc, null)?.DisposeAsync() ?? default).ConfigureAwait(false);
        await (Interlocked.Exchange(ref web, null)?.DisposeAsync() ?? default).ConfigureAwait(false);
    }

    private static InvalidOperationException NotListening(string protocol) => new($"The device does not listen for {protocol}.");
}
