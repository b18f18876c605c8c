using System.Collections.ObjectModel;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Yang.Simulator;

/// <summary>Options for a <see cref="SimulatedDevice"/>.</summary>
public sealed record SimulatorOptions
{
    /// <summary>Gets the address to listen on. The default is 127.0.0.1, and any other needs <see cref="Users"/>.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IPAddress Address { get; init => field = NotNull(value); } = IPAddress.Loopback;

    /// <summary>Gets the port for RESTCONF. The default, 0, takes a free one, and null leaves the protocol out.</summary>
    public int? RestconfPort { get; init; } = 0;

    /// <summary>Gets the port for gNMI. The default, 0, takes a free one, and null leaves the protocol out.</summary>
    public int? GnmiPort { get; init; } = 0;

    /// <summary>Gets the port for NETCONF over SSH. The default, 0, takes a free one, and null leaves the protocol out.</summary>
    public int? NetconfPort { get; init; } = 0;

    /// <summary>Gets the password of each user who may log in. If there is none, which is the default, anyone gets in.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyDictionary<string, string> Users { get; init => field = NotNull(value); } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Gets the certificate for TLS, with its private key, or null for RESTCONF and gNMI without TLS.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>Gets the host key for SSH, or null for a new one.</summary>
    public ECDsa? HostKey { get; init; }

    /// <summary>Gets the <see cref="SimulatedDevice.State"/> that the device starts with, or null for none.</summary>
    public InstanceNode? InitialState { get; init; }

    /// <summary>Gets the file in which the running configuration is stored as JSON before each change is acknowledged, or null.</summary>
    public string? SaveTo { get; init; }

    /// <summary>Gets the maximum size in bytes of a request. The default is 64 MiB.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The property is set to less than 1.</exception>
    public int MaxMessageSize { get; init => field = Positive(value); } = 64 << 20;

    /// <summary>Gets the number of connections that each protocol accepts at once. The default is 256.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The property is set to less than 1.</exception>
    public int MaxConnections { get; init => field = Positive(value); } = 256;

    /// <summary>Gets the number of RESTCONF event streams and gNMI subscriptions that may be open at once. The default is 64.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The property is set to less than 1.</exception>
    public int MaxSubscribers { get; init => field = Positive(value); } = 64;

    /// <summary>Gets the number of notifications that may wait for one subscriber before it is disconnected. The default is 10,000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The property is set to less than 1.</exception>
    public int MaxUnsentNotifications { get; init => field = Positive(value); } = 10_000;

    /// <summary>Gets the clock that times notifications, subscriptions and confirmed commits.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public TimeProvider TimeProvider { get; init => field = NotNull(value); } = TimeProvider.System;

    /// <summary>Gets the callback for each unexpected exception of a handler, each invalid output and each failure to save, or null.</summary>
    public Action<Exception>? OnFault { get; init; }

    /// <summary>Gets the logger, or null for none. It gets each fault and warning, and each request or session at the level Debug or Information.</summary>
    public ILogger? Logger { get; init; }

    private static int Positive(int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }
}
