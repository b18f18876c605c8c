using Microsoft.Extensions.Logging;

namespace Yang.Netconf;

/// <summary>Options for a <see cref="NetconfClient"/>.</summary>
public sealed record NetconfOptions
{
    /// <summary>Gets the device's model, or null if it is not known yet; see <see cref="NetconfClient.LoadModelAsync"/>.</summary>
    public DataModel? Model { get; init; }

    /// <summary>Gets the time to wait for the server's hello and for each reply. The default is 60 seconds.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Gets the maximum size in bytes of a message from the server. The default is 256 MiB.</summary>
    public long MaxMessageSize { get; init; } = NetconfChannel.DefaultMaxMessageSize;

    /// <summary>Gets the number of notifications that may be unread before the subscription fails. The default is 100,000.</summary>
    public int MaxUnreadNotifications { get; init; } = 100_000;

    /// <summary>Gets the capabilities in the client's hello. Omit base:1.1 to force end-of-message framing.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<string> Capabilities { get; init => field = NotNull(value); } = [Netconf.Capabilities.Base10, Netconf.Capabilities.Base11];

    /// <summary>Gets whether edits and inputs are validated before they are sent, and outputs when they arrive. The default is true.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>Gets the departures from the RFCs to accept in the device's data, outputs and typed notifications.</summary>
    public Tolerances Tolerate { get; init; }

    /// <summary>
    /// Gets the callback for each <c>rpc-error</c> that is only a warning, and for the client's own warnings: about a module that cannot be downloaded
    /// or cached, or a part of a message that is mended or left out. Null leaves them to the <see cref="Logger"/>.
    /// </summary>
    public Action<RpcError>? OnWarning { get; init; }

    /// <summary>Gets the logger, or null for none. It gets each warning, each request at the level Debug, and each whole message at the level Trace.</summary>
    public ILogger? Logger { get; init; }

    internal void Warn(RpcError warning)
    {
        Logger?.LogWarning("{Warning}", warning);
        OnWarning?.Invoke(warning);
    }

    internal void Warn(string message) => Warn(new RpcError(ErrorTags.OperationFailed, message) { Severity = Severity.Warning });
}
