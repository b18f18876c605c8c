namespace Yang.Netconf;

/// <summary>How a client behaves.</summary>
public sealed record NetconfOptions
{
    /// <summary>The device's model, if it is known; otherwise see <see cref="NetconfClient.LoadModelAsync"/>.</summary>
    public DataModel? Model { get; init; }

    /// <summary>How long connecting, and each request, may take.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>The most bytes that a message from the server may have.</summary>
    public long MaxMessageSize { get; init; } = NetconfChannel.DefaultMaxMessageSize;

    /// <summary>How many notifications may be unread before the subscription fails.</summary>
    public int MaxUnreadNotifications { get; init; } = 100_000;

    /// <summary>What the client's hello lists. Leave out base:1.1 to keep to end-of-message framing.</summary>
    public IReadOnlyList<string> Capabilities { get; init => field = NotNull(value); } = [Netconf.Capabilities.Base10, Netconf.Capabilities.Base11];

    /// <summary>Whether edits and inputs are checked against the model before they are sent, and outputs when they come.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>The departures from the RFCs that are read all the same in the device's data, outputs and typed notifications.</summary>
    public Tolerances Tolerate { get; init; }

    /// <summary>Is told of each <c>rpc-error</c> that is only a warning.</summary>
    public Action<RpcError>? OnWarning { get; init; }
}
