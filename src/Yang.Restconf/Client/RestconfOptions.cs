using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;

namespace Yang.Restconf;

/// <summary>Options for a <see cref="RestconfClient"/>.</summary>
public sealed record RestconfOptions
{
    private const long LargestBuffer = 2_000_000_000;

    /// <summary>Gets the device's model. If it is null, the first request that needs a model loads the device's own.</summary>
    public DataModel? Model { get; init; }

    /// <summary>Gets the user to log in as with HTTP Basic authentication. Null takes the one in the URL, or sends no login.</summary>
    public string? User { get; init; }

    /// <summary>Sets the password. It cannot be read back, so that no log shows it.</summary>
    public string? Password { internal get; init; }

    /// <summary>Gets the certificates to trust instead of the system's authorities: those of your own authority, or a device's self-signed one.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<X509Certificate2> TrustedCertificates { get; init => field = NotNull(value); } = [];

    /// <summary>Gets whether any certificate is accepted. Whoever can intercept the connection then gets the login.</summary>
    public bool SkipCertificateCheck { get; init; }

    /// <summary>Gets the certificate, with its private key, by which the client identifies itself, or null.</summary>
    public X509Certificate2? ClientCertificate { get; init; }

    /// <summary>Gets the datastore of RFC 8527 to use, or null for the resource <c>data</c>, which is the running configuration with the state.</summary>
    public Datastore? Datastore { get; init; }

    /// <summary>Gets the encoding of requests, which is also the one preferred for answers. The default is JSON.</summary>
    public DataFormat Format { get; init; }

    /// <summary>Gets the time that a request may take, until the end of its answer. The default is 60 seconds.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Gets the maximum size in bytes of an answer or event. The default is 256 MiB, and more than 2 GB counts as that.</summary>
    public long MaxMessageSize { get; init => field = Math.Min(value, LargestBuffer); } = NetconfChannel.DefaultMaxMessageSize;

    /// <summary>Gets whether edits and inputs are validated before they are sent, and outputs when they arrive. The default is true.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>Gets the departures from the RFCs to accept in the device's data, outputs and events.</summary>
    public Tolerances Tolerate { get; init; }

    /// <summary>Gets the callback for the client's warnings, such as one about a module that cannot be downloaded. Null leaves them to the <see cref="Logger"/>.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Gets the logger, or null for none. It gets each warning, each request at the level Debug, and each whole message at the level Trace.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Describes the options, without the password.</summary>
    /// <returns>A text with the user, the datastore and the encoding.</returns>
    public override string ToString() => $"RestconfOptions {{ User = {User}, Datastore = {Datastore}, Format = {Format} }}";
}
