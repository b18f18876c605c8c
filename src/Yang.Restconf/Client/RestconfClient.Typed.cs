using Yang.Typed;

namespace Yang.Restconf;

// The operations with generated paths and types. They need no model of the device, since each path has its own.
public sealed partial class RestconfClient
{
    /// <summary>Reads the configuration and state at a path.</summary>
    /// <typeparam name="T">The generated type of the node.</typeparam>
    /// <param name="path">The generated path.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The value, or null if the device has none there.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">The data does not fit the type.</exception>
    /// <inheritdoc cref="GetRootAsync" path="/exception"/>
    public async Task<T?> GetAsync<T>(DataPath<T> path, CancellationToken cancellationToken = default) where T : class =>
        await FetchAsync(NotNull(path), null, document => document.Find(path), cancellationToken).ConfigureAwait(false);

    /// <inheritdoc cref="GetAsync{T}(DataPath{T}, CancellationToken)"/>
    public async Task<T?> GetAsync<T>(ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct =>
        await FetchAsync(NotNull(path), null, document => document.Find(path), cancellationToken).ConfigureAwait(false);

    /// <summary>Reads the configuration at a path.</summary>
    /// <inheritdoc cref="GetAsync{T}(DataPath{T}, CancellationToken)"/>
    public async Task<T?> GetConfigAsync<T>(DataPath<T> path, CancellationToken cancellationToken = default) where T : class =>
        await FetchAsync(NotNull(path), ContentType.Config, document => document.Find(path), cancellationToken).ConfigureAwait(false);

    /// <inheritdoc cref="GetConfigAsync{T}(DataPath{T}, CancellationToken)"/>
    public async Task<T?> GetConfigAsync<T>(ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct =>
        await FetchAsync(NotNull(path), ContentType.Config, document => document.Find(path), cancellationToken).ConfigureAwait(false);

    /// <summary>Merges a value into the configuration at a path. The node and its ancestors are created if they are missing.</summary>
    /// <typeparam name="T">The generated type of the node.</typeparam>
    /// <param name="path">The generated path.</param>
    /// <param name="value">The value.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <inheritdoc cref="PutAsync" path="/exception"/>
    public async Task MergeAsync<T>(DataPath<T> path, T value, CancellationToken cancellationToken = default) =>
        await PatchAsync(NotNull(path).EditOf(Model, value).Top(), null, cancellationToken).ConfigureAwait(false);

    /// <summary>Replaces the configuration at a path. The node and its ancestors are created if they are missing.</summary>
    /// <typeparam name="T">The generated type of the node.</typeparam>
    /// <param name="path">The generated path of a container, leaf or entry, or of the root.</param>
    /// <param name="value">The value.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <exception cref="InvalidOperationException">Only some branches below the path were generated, so the others would be deleted.</exception>
    /// <inheritdoc cref="PutAsync" path="/exception"/>
    public async Task ReplaceAsync<T>(DataPath<T> path, T value, CancellationToken cancellationToken = default)
    {
        NotNull(path).RequireWhole();
        InstanceNode node = path.EditOf(Model, value);
        try
        {
            await PutAsync(node, null, cancellationToken).ConfigureAwait(false);
        }
        catch (RestconfException refusal) when (refusal is { Fault: RestconfFault.Refused, Status: HttpStatusCode.NotFound } && node.Parent is not null)
        {
            // An ancestor is missing, so there is nothing to replace, and a merge does the same.
            await PatchAsync(node.Top(), null, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Deletes the configuration at a path, and fails if there is none.</summary>
    /// <param name="path">The generated path of a container, leaf or entry.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <inheritdoc cref="PutAsync" path="/exception"/>
    public async Task DeleteAsync(DataPath path, CancellationToken cancellationToken = default) => await DeleteAsync(NotNull(path).RouteOf(Model), null, cancellationToken).ConfigureAwait(false);

    /// <summary>Calls an rpc or action with generated types.</summary>
    /// <typeparam name="TInput">The generated record of the input.</typeparam>
    /// <typeparam name="TOutput">The generated record of the output.</typeparam>
    /// <param name="operation">The generated path of the operation.</param>
    /// <param name="input">The input.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <returns>The output, with its defaults.</returns>
    /// <inheritdoc cref="InvokeAsync(InstanceNode, CancellationToken)" path="/exception"/>
    public async Task<TOutput> InvokeAsync<TInput, TOutput>(OperationPath<TInput, TOutput> operation, TInput input, CancellationToken cancellationToken = default)
        where TInput : class, IYangRecord<TInput>
        where TOutput : class, IYangRecord<TOutput> =>
        (await InvokeAsync(NotNull(operation).Input.Create(NotNull(input), DocumentType.Rpc), cancellationToken).ConfigureAwait(false)).AddDefaults().To<TOutput>();

    private async Task<T> FetchAsync<T>(DataPath path, ContentType? content, Func<InstanceNode, T> find, CancellationToken cancellationToken)
    {
        (InstanceRoute route, RestconfQuery query) = (path.RouteOf(Model), new() { Content = content });

        // XML cannot carry a whole list, which has no element of its own.
        RestconfClient client = route.IsWholeList() ? new(this, options with { Format = DataFormat.Json }) : this;
        Answer? answer = await client.ReadAsync(HttpMethod.Get, route, query, cancellationToken).ConfigureAwait(false);
        return path.Read(Model, model =>
        {
            InstanceNode document = DocumentOf(answer, route, query, model, cancellationToken);
            _ = answer is null ? null : NodeIn(document, route, answer);
            return find(document);
        });
    }
}
