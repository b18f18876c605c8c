using System.Runtime.CompilerServices;
using Yang.Devices;
using Yang.Typed;

namespace Yang.Netconf;

// The operations with generated paths and types.
public sealed partial class NetconfClient
{
    /// <summary>Retrieves the configuration and state at a path.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="path">A generated path, which supplies the model.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The content, or null if the device has no node there.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// A key of the path is invalid (<c>invalid-route</c>), or the reply cannot be converted to <typeparamref name="T"/>; see
    /// <see cref="Codec{T}.Read"/>.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<T?> GetAsync<T>(DataPath<T> path, CancellationToken cancellationToken = default) where T : class =>
        await FetchAsync(NotNull(path), null, reply => reply.Find(path), cancellationToken).ConfigureAwait(false);

    /// <summary>Retrieves the value of a configuration or state leaf.</summary>
    /// <typeparam name="T">The C# value type of the leaf.</typeparam>
    /// <param name="path">A generated path, which supplies the model.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The value, or null if the device reports none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// A key of the path is invalid (<c>invalid-route</c>), or the reply cannot be converted to <typeparamref name="T"/>; see
    /// <see cref="Codec{T}.Read"/>.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<T?> GetAsync<T>(ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct =>
        await FetchAsync(NotNull(path), null, reply => reply.Find(path), cancellationToken).ConfigureAwait(false);

    /// <summary>Retrieves the configuration at a path.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="source">The datastore to read.</param>
    /// <param name="path">A generated path, which supplies the model.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The content, or null if the datastore has no node there.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// A key of the path is invalid (<c>invalid-route</c>), or the reply cannot be converted to <typeparamref name="T"/>; see
    /// <see cref="Codec{T}.Read"/>.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<T?> GetConfigAsync<T>(Datastore source, DataPath<T> path, CancellationToken cancellationToken = default) where T : class =>
        await FetchAsync(NotNull(path), source, reply => reply.Find(path), cancellationToken).ConfigureAwait(false);

    /// <summary>Retrieves the value of a configuration leaf.</summary>
    /// <typeparam name="T">The C# value type of the leaf.</typeparam>
    /// <param name="source">The datastore to read.</param>
    /// <param name="path">A generated path, which supplies the model.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The value, or null if the device reports none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// A key of the path is invalid (<c>invalid-route</c>), or the reply cannot be converted to <typeparamref name="T"/>; see
    /// <see cref="Codec{T}.Read"/>.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<T?> GetConfigAsync<T>(Datastore source, ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct =>
        await FetchAsync(NotNull(path), source, reply => reply.Find(path), cancellationToken).ConfigureAwait(false);

    /// <summary>Merges content into the configuration at a path.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="target">The datastore to change.</param>
    /// <param name="path">A generated path, which supplies the model.</param>
    /// <param name="value">The content to merge. Members that are null are left unchanged on the device.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException">The path leads to a list entry, and <paramref name="value"/> has different keys.</exception>
    /// <exception cref="YangException">The value is invalid. The exception holds the validation errors, and nothing was sent.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task MergeAsync<T>(Datastore target, DataPath<T> path, T value, CancellationToken cancellationToken = default) =>
        await EditConfigAsync(target, NotNull(path).EditOf(Model, value), null, cancellationToken).ConfigureAwait(false);

    /// <summary>Replaces the configuration at a path.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="target">The datastore to change.</param>
    /// <param name="path">A generated path, which supplies the model.</param>
    /// <param name="value">The new content. Members that are null are deleted from the device.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException">The path leads to a list entry, and <paramref name="value"/> has different keys.</exception>
    /// <exception cref="YangException">The value is invalid. The exception holds the validation errors, and nothing was sent.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="InvalidOperationException">The path leads to a whole list, which an edit cannot replace, or it <see cref="TypedData.IsPartial"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task ReplaceAsync<T>(Datastore target, DataPath<T> path, T value, CancellationToken cancellationToken = default)
    {
        NotNull(path).RequireWhole();
        (InstanceNode edit, EditConfigOptions? whole) = path.RouteOf(Model).Target is null
            ? (path.EditOf(Model, value), new EditConfigOptions { DefaultOperation = DefaultOperation.Replace })
            : (WithOperation(path.EditOf(Model, value, path.StubOf(Model)), "replace"), null);
        await EditConfigAsync(target, edit, whole, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Deletes the configuration at a path.</summary>
    /// <param name="target">The datastore to change.</param>
    /// <param name="path">A generated path, which supplies the model.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The path leads to the root or to a whole list, which an edit cannot delete.</exception>
    /// <exception cref="RpcException">The server refused the request; with <c>data-missing</c> if the node does not exist.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task DeleteAsync(Datastore target, DataPath path, CancellationToken cancellationToken = default) =>
        await SendEditAsync(target, WithOperation(NotNull(path).StubOf(Model), "delete"), new() { DefaultOperation = DefaultOperation.None }, cancellationToken).ConfigureAwait(false);

    /// <summary>Invokes an rpc or action with generated types.</summary>
    /// <typeparam name="TInput">The generated record of the input.</typeparam>
    /// <typeparam name="TOutput">The generated record of the output.</typeparam>
    /// <param name="operation">The generated path of the operation, which supplies the model.</param>
    /// <param name="input">The input parameters.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The output parameters, with their defaults added.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="operation"/> or <paramref name="input"/> is null.</exception>
    /// <exception cref="YangException">
    /// The input is invalid, in which case nothing was sent, or the output is invalid. The exception holds the validation errors.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<TOutput> InvokeAsync<TInput, TOutput>(OperationPath<TInput, TOutput> operation, TInput input, CancellationToken cancellationToken = default)
        where TInput : class, IYangRecord<TInput>
        where TOutput : class, IYangRecord<TOutput> =>
        (await InvokeAsync(NotNull(operation).Input.Create(NotNull(input), DocumentType.Rpc), cancellationToken).ConfigureAwait(false)).AddDefaults().To<TOutput>();

    /// <summary>Subscribes to notifications (RFC 5277), and converts each one to a generated type.</summary>
    /// <typeparam name="T">The common type of the converted events.</typeparam>
    /// <param name="read">A function that converts the notification's node, which includes its defaults, or returns null for an unknown event.</param>
    /// <param name="subscription">The stream, filter and replay times, or null for all new events of the default stream.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>
    /// The notifications, which end with the session or at the subscription's stop time. One that cannot be converted has no event, and is reported to
    /// <see cref="NetconfOptions.OnWarning"/>.
    /// </returns>
    /// <exception cref="ArgumentNullException"><paramref name="read"/> is null.</exception>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>, or the session already has a subscription.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<IAsyncEnumerable<Notification<T>>> SubscribeAsync<T>(
        Func<InstanceNode, T?> read, Subscription? subscription = null, CancellationToken cancellationToken = default) where T : class
    {
        ArgumentNullException.ThrowIfNull(read);
        DataModel model = RequiredModel;
        var reading = new ParseOptions { Type = DocumentType.Notification, Tolerate = options.Tolerate };
        return ConvertAsync(model, reading, await SubscribeAsync(subscription, cancellationToken).ConfigureAwait(false), read, CancellationToken.None);
    }

    private async IAsyncEnumerable<Notification<T>> ConvertAsync<T>(
        DataModel model, ParseOptions reading, IAsyncEnumerable<Notification> messages, Func<InstanceNode, T?> read, [EnumeratorCancellation] CancellationToken cancellationToken)
        where T : class
    {
        await foreach (Notification message in messages.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            Notification<T> converted = new(null, null, message);
            try
            {
                converted = NetconfMessage.Body(model.FromXml(message.Content, reading)) is { } body ? new(read(body.AddDefaults()), body.Route, message) : converted;
            }
            catch (YangException invalid)
            {
                options.Warn($"the notification <{message.Content.Name.LocalName}> is invalid: {invalid.Message}");
            }

            yield return converted;
        }
    }

    private static InstanceNode WithOperation(InstanceNode node, string operation) => node.Annotate("ietf-netconf:operation", operation);

    private async Task<T> FetchAsync<T>(DataPath path, Datastore? source, Func<InstanceNode, T> find, CancellationToken cancellationToken)
    {
        InstanceRoute route = path.RouteOf(Model);
        NetconfFilter? filter = route.Target is null ? null : NetconfFilter.For(route);
        NetconfClient client = WithModel(path.ModelFor(Model));
        (XElement request, DocumentType type) = source is { } datastore ? (client.GetConfig(datastore, filter, null), DocumentType.GetConfig) : (client.Get(filter, null), DocumentType.Get);
        Func<DataModel, InstanceNode> readWith = await client.RequestDocumentAsync(request, type, cancellationToken).ConfigureAwait(false);
        return path.Read(Model, model => find(readWith(model)));
    }
}
