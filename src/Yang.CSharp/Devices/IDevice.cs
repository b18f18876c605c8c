namespace Yang.Devices;

/// <summary>A device's running configuration, over any protocol. <see cref="DeviceSync.SyncAsync"/> needs nothing else.</summary>
public interface IDevice
{
    /// <summary>Gets whether the device tells a leaf that is set to its default from one that is not set, which is the mode <c>explicit</c> of RFC 6243.</summary>
    bool StoresDefaults { get; }

    /// <summary>Gets whether a change that the device refuses leaves no trace. If not, a sync undoes the part that was applied.</summary>
    bool AppliesAtomically { get; }

    /// <summary>Loads the model of the configuration.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The model, with the device's features and deviations.</returns>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    Task<DataModel> LoadModelAsync(CancellationToken cancellationToken = default);

    /// <summary>Keeps others from changing the configuration, as far as the protocol can. A call that fails leaves nothing locked.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The lock. Disposing of it releases it, and does not throw.</returns>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    Task<IAsyncDisposable> LockAsync(CancellationToken cancellationToken = default);

    /// <summary>Reads the configuration.</summary>
    /// <param name="model">The model to read it with.</param>
    /// <param name="resource">The route to the only node that is needed, or null for all.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of a document that has not been validated, and may contain data that the model lacks.</returns>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    Task<InstanceNode> ReadAsync(DataModel model, InstanceRoute? resource, CancellationToken cancellationToken = default);

    /// <summary>Applies a difference and puts it into effect. The caller holds the lock.</summary>
    /// <param name="difference">The changes, from what <see cref="ReadAsync"/> returned.</param>
    /// <param name="cancellationToken">A token that cancels the operation, until the request that makes it take effect is sent.</param>
    /// <exception cref="OutcomeUnknownException">The change may or may not be in effect. Any other exception means that the device did not accept it.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    Task ApplyAsync(InstanceDiff difference, CancellationToken cancellationToken = default);
}
