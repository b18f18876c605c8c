using Yang.Typed;

namespace Yang.Gnmi;

// The operations with generated paths and types. They need no model of the target, since each path has its own.
public sealed partial class GnmiClient
{
    /// <summary>Reads the configuration and state at a path.</summary>
    /// <typeparam name="T">The generated type of the node.</typeparam>
    /// <param name="path">The generated path.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The value, or null if the target has none there.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">The data does not fit the type.</exception>
    /// <inheritdoc cref="GetCapabilitiesAsync" path="/exception"/>
    public Task<T?> GetAsync<T>(DataPath<T> path, CancellationToken cancellationToken = default) where T : class => FetchAsync(NotNull(path), ContentType.All, root => root.Find(path), cancellationToken);

    /// <inheritdoc cref="GetAsync{T}(DataPath{T}, CancellationToken)"/>
    public Task<T?> GetAsync<T>(ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct => FetchAsync(NotNull(path), ContentType.All, root => root.Find(path), cancellationToken);

    /// <summary>Reads the configuration at a path. Most targets include the defaults that are in use.</summary>
    /// <inheritdoc cref="GetAsync{T}(DataPath{T}, CancellationToken)"/>
    public Task<T?> GetConfigAsync<T>(DataPath<T> path, CancellationToken cancellationToken = default) where T : class => FetchAsync(NotNull(path), ContentType.Config, root => root.Find(path), cancellationToken);

    /// <inheritdoc cref="GetConfigAsync{T}(DataPath{T}, CancellationToken)"/>
    public Task<T?> GetConfigAsync<T>(ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct => FetchAsync(NotNull(path), ContentType.Config, root => root.Find(path), cancellationToken);

    /// <summary>Merges a value into the configuration at a path. The node and its ancestors are created if they are missing.</summary>
    /// <typeparam name="T">The generated type of the node.</typeparam>
    /// <param name="path">The generated path.</param>
    /// <param name="value">The value.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <inheritdoc cref="SetAsync(GnmiSet, CancellationToken)" path="/exception"/>
    public async Task MergeAsync<T>(DataPath<T> path, T value, CancellationToken cancellationToken = default) =>
        await SetAsync(new GnmiSet().Update(NotNull(path).EditOf(Model, value)), cancellationToken).ConfigureAwait(false);

    /// <summary>Replaces the configuration at a path. The node and its ancestors are created if they are missing.</summary>
    /// <exception cref="InvalidOperationException">Only some branches below the path were generated, so the others would be deleted.</exception>
    /// <inheritdoc cref="MergeAsync"/>
    public async Task ReplaceAsync<T>(DataPath<T> path, T value, CancellationToken cancellationToken = default)
    {
        NotNull(path).RequireWhole();
        await SetAsync(new GnmiSet().Replace(path.EditOf(Model, value)), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Deletes the configuration at a path. It is no error if there is none.</summary>
    /// <param name="path">The generated path.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <inheritdoc cref="SetAsync(GnmiSet, CancellationToken)" path="/exception"/>
    public async Task DeleteAsync(DataPath path, CancellationToken cancellationToken = default)
    {
        InstanceRoute route = NotNull(path).RouteOf(Model);
        await SendAsync([PathOf(route)], [], [], cancellationToken).ConfigureAwait(false);
    }

    private async Task<T> FetchAsync<T>(DataPath path, ContentType content, Func<InstanceNode, T> find, CancellationToken cancellationToken)
    {
        Func<DataModel, InstanceNode> readWith = await ReadAsync(path.RouteOf(Model), content, Warn, null, cancellationToken).ConfigureAwait(false);
        return path.Read(Model, model => find(readWith(model)));
    }
}
