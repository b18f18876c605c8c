using Yang.Devices;

namespace Yang.Netconf;

public sealed partial class NetconfClient
{
    /// <summary>Makes the running configuration like the intended one: it locks, reads, sends just the difference, commits and unlocks.</summary>
    /// <remarks>This is <see cref="DeviceSync.SyncAsync"/> on a <see cref="NetconfDevice"/>, which can also use a confirmed commit.</remarks>
    /// <param name="intended">Any node of the intended configuration. The device is read with its model, and what that does not know is left alone.</param>
    /// <param name="syncOptions">The resource to keep to, and whether this is a dry run. Null syncs the whole configuration.</param>
    /// <param name="cancellationToken">A token that cancels the operation, until the request that makes the change take effect is sent.</param>
    /// <returns>The difference, whether it was applied, and any warnings.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="intended"/> is null.</exception>
    /// <exception cref="YangException">The intended configuration is invalid, or the device's cannot be read completely. Nothing was sent.</exception>
    /// <exception cref="OutcomeUnknownException">The change may be in effect. After any other exception it is not.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<SyncResult> SyncAsync(InstanceNode intended, SyncOptions? syncOptions = null, CancellationToken cancellationToken = default) =>
        new NetconfDevice(this).SyncAsync(intended, syncOptions, cancellationToken);
}
