using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;

namespace Yang.Gnmi;

/// <summary>Options for a <see cref="GnmiClient"/>.</summary>
public sealed record GnmiOptions
{
    /// <summary>Gets the target's model, or null if it is not known yet. gNMI cannot download modules; see <see cref="GnmiClient.LoadModelAsync"/>.</summary>
    public DataModel? Model { get; init; }

    /// <summary>Gets the user whose name goes with each call, or null for no login.</summary>
    public string? User { get; init; }

    /// <summary>Sets the password. It cannot be read back, so that no log shows it.</summary>
    public string? Password { internal get; init; }

    /// <summary>Gets whether to connect without TLS. The client never does so by itself.</summary>
    public bool Plaintext { get; init; }

    /// <summary>Gets the certificates to trust instead of the system's authorities: those of your own authority, or a target's self-signed one.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<X509Certificate2> TrustedCertificates { get; init => field = NotNull(value); } = [];

    /// <summary>Gets whether any certificate is accepted. Whoever can intercept the connection then gets the login.</summary>
    public bool SkipCertificateCheck { get; init; }

    /// <summary>Gets the certificate, with its private key, by which the client identifies itself, or null.</summary>
    public X509Certificate2? ClientCertificate { get; init; }

    /// <summary>Gets the encoding of the values that are sent and asked for. The default is <see cref="GnmiEncoding.JsonIetf"/>. Any is read.</summary>
    public GnmiEncoding Encoding { get; init; }

    /// <summary>Gets the origin for each path that names none, such as <c>openconfig</c>, or null.</summary>
    public string? Origin { get; init; }

    /// <summary>Gets the name that a gateway knows the target by, which goes into the prefix of each request, or null.</summary>
    public string? Target { get; init; }

    /// <summary>Gets whether the names in a path have their modules as in RFC 7951. By default a name has one only where it would be ambiguous.</summary>
    public bool QualifyNames { get; init; }

    /// <summary>Gets the time that a call may take, that a subscription may take to connect, and that a poll or <see cref="GnmiMode.Once"/> may be silent. The default is 60 seconds.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Gets the maximum size in bytes of a message from the target. The default is 256 MiB.</summary>
    public int MaxMessageSize { get; init; } = 256 << 20;

    /// <summary>Gets whether values are validated before they are sent. The default is true.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>Gets the departures from the RFCs to accept in the target's data.</summary>
    public Tolerances Tolerate { get; init; }

    /// <summary>Gets the callback for the client's warnings, such as one about a value that cannot be read. Null leaves them to the <see cref="Logger"/>.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Gets the logger, or null for none. It gets each warning, each request at the level Debug, and each whole message at the level Trace.</summary>
    public ILogger? Logger { get; init; }

    internal Wire.ValueEncoding WireEncoding => Encoding switch { GnmiEncoding.Json => Wire.ValueEncoding.Json, GnmiEncoding.Proto => Wire.ValueEncoding.Proto, _ => Wire.ValueEncoding.JsonIetf };

    /// <summary>Describes the options, without the password.</summary>
    /// <returns>A text with the user and the encoding.</returns>
    public override string ToString() => $"GnmiOptions {{ User = {User}, Encoding = {Encoding}, Plaintext = {Plaintext} }}";
}
