using System.Runtime.CompilerServices;
using Yang.Typed;

namespace Yang.Netconf;

// The operations by generated paths and types. A path brings its own model.
public sealed partial class NetconfClient
{
    /// <summary>The configuration and state at the path; null if there is none.</summary>
    public async Task<T?> GetAsync<T>(DataPath<T> path, CancellationToken cancellationToken = default) where T : class =>
        (await FetchAsync(NotNull(path), null, cancellationToken).ConfigureAwait(false)).Find(path);

    /// <summary>The value at the path; null if there is none.</summary>
    public async Task<T?> GetAsync<T>(ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct =>
        (await FetchAsync(NotNull(path), null, cancellationToken).ConfigureAwait(false)).Find(path);

    /// <summary>The configuration at the path; null if there is none.</summary>
    public async Task<T?> GetConfigAsync<T>(Datastore source, DataPath<T> path, CancellationToken cancellationToken = default) where T : class =>
        (await FetchAsync(NotNull(path), source, cancellationToken).ConfigureAwait(false)).Find(path);

    /// <summary>The configured value at the path; null if there is none.</summary>
    public async Task<T?> GetConfigAsync<T>(Datastore source, ValuePath<T> path, CancellationToken cancellationToken = default) where T : struct =>
        (await FetchAsync(NotNull(path), source, cancellationToken).ConfigureAwait(false)).Find(path);

    /// <summary>Merges the value into what is at the path.</summary>
    /// <exception cref="YangException">The value is invalid; nothing was sent.</exception>
    public async Task MergeAsync<T>(Datastore target, DataPath<T> path, T value, CancellationToken cancellationToken = default) =>
        await EditConfigAsync(target, NotNull(path).Create(value, DocumentType.Edit), null, cancellationToken).ConfigureAwait(false);

    /// <summary>Puts the value in place of what is at the path.</summary>
    /// <exception cref="YangException">The value is invalid; nothing was sent.</exception>
    /// <exception cref="InvalidOperationException">The path is that of a whole list, which an edit cannot replace.</exception>
    public async Task ReplaceAsync<T>(Datastore target, DataPath<T> path, T value, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        (InstanceNode edit, EditConfigOptions? whole) = path.ToRoute().Target is null
            ? (path.Create(value, DocumentType.Edit), new EditConfigOptions { DefaultOperation = DefaultOperation.Replace })
            : (Marked(path.CreateStub().Put(path, value), "replace"), null);
        await EditConfigAsync(target, edit, whole, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Deletes what is at the path. The server refuses with <c>data-missing</c> if nothing is.</summary>
    /// <exception cref="InvalidOperationException">The path is that of the root or of a whole list.</exception>
    public async Task DeleteAsync(Datastore target, DataPath path, CancellationToken cancellationToken = default) =>
        await SendEditAsync(target, Marked(NotNull(path).CreateStub(), "delete"), new() { DefaultOperation = DefaultOperation.None }, cancellationToken).ConfigureAwait(false);

    /// <summary>Calls an rpc or action. The output comes with its defaults.</summary>
    /// <exception cref="YangException">The input or the output is invalid.</exception>
    public async Task<TOutput> InvokeAsync<TInput, TOutput>(OperationPath<TInput, TOutput> operation, TInput input, CancellationToken cancellationToken = default)
        where TInput : class, IYangRecord<TInput>
        where TOutput : class, IYangRecord<TOutput> =>
        (await InvokeAsync(NotNull(operation).Input.Create(NotNull(input), DocumentType.Rpc), cancellationToken).ConfigureAwait(false)).AddDefaults().To<TOutput>();

    /// <summary>Subscribes, and gives each notification from then on with what <paramref name="read"/> makes of its node.</summary>
    public async Task<IAsyncEnumerable<Notification<T>>> SubscribeAsync<T>(
        Func<InstanceNode, T?> read, Subscription? subscription = null, CancellationToken cancellationToken = default) where T : class
    {
        ArgumentNullException.ThrowIfNull(read);
        ParseOptions reading = new() { Type = DocumentType.Notification, Tolerate = options.Tolerate };
        return Typed(NeededModel, reading, await SubscribeAsync(subscription, cancellationToken).ConfigureAwait(false), read, CancellationToken.None);
    }

    private static async IAsyncEnumerable<Notification<T>> Typed<T>(
        DataModel model, ParseOptions reading, IAsyncEnumerable<Notification> messages, Func<InstanceNode, T?> read, [EnumeratorCancellation] CancellationToken cancellationToken)
        where T : class
    {
        await foreach (Notification message in messages.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            yield return NetconfMessage.Body(model.FromXml(message.Content, reading)) is { } body ? new(read(body.AddDefaults()), body.Route, message) : new(null, null, message);
        }
    }

    private static InstanceNode Marked(InstanceNode node, string operation) => node.Annotate("ietf-netconf:operation", operation);

    private Task<InstanceNode> FetchAsync(DataPath path, Datastore? source, CancellationToken cancellationToken)
    {
        InstanceRoute route = path.ToRoute();
        NetconfFilter? filter = route.Target is null ? null : NetconfFilter.For(route);
        NetconfClient client = WithModel(path.GetModel());
        return source is { } datastore ? client.GetConfigAsync(datastore, filter, null, cancellationToken) : client.GetAsync(filter, null, cancellationToken);
    }
}
