namespace Yang.Netconf;

// The operations of RFC 6241 and RFC 8526 that read a datastore.
public sealed partial class NetconfClient
{
    /// <summary>Retrieves the running configuration and the state with <c>get</c>.</summary>
    /// <param name="filter">The part of the data to retrieve, or null for all of it.</param>
    /// <param name="defaults">How the server is to report default values, or null for its basic mode.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of a document of type <see cref="DocumentType.Get"/>. It has not been validated, and may contain data that the model lacks.</returns>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<InstanceNode> GetAsync(NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadAsync(() => Get(filter, defaults), DocumentType.Get, cancellationToken);

    /// <summary>Retrieves a configuration with <c>get-config</c>.</summary>
    /// <param name="source">The datastore to read. Intended and operational are read with <c>get-data</c>.</param>
    /// <param name="filter">The part of the data to retrieve, or null for all of it.</param>
    /// <param name="defaults">How the server is to report default values, or null for its basic mode.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of a document of type <see cref="DocumentType.GetConfig"/>. It has not been validated, and may contain data that the model lacks.</returns>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<InstanceNode> GetConfigAsync(
        Datastore source = Datastore.Running, NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadAsync(() => GetConfig(source, filter, defaults), DocumentType.GetConfig, cancellationToken);

    /// <summary>Retrieves the content of any datastore with <c>get-data</c> (RFC 8526).</summary>
    /// <param name="datastore">The datastore to read.</param>
    /// <param name="readOptions">The optional parameters of the operation, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of a document of type <see cref="DocumentType.Get"/> or, for a configuration, <see cref="DocumentType.GetConfig"/>. It has not been validated.</returns>
    /// <exception cref="InvalidOperationException">The client has no <see cref="Model"/>.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, or the reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<InstanceNode> GetDataAsync(Datastore datastore, GetDataOptions? readOptions = null, CancellationToken cancellationToken = default) =>
        ReadAsync(() => GetData(datastore, readOptions ?? new()), datastore == Datastore.Operational ? DocumentType.Get : DocumentType.GetConfig, cancellationToken);

    /// <summary>Retrieves the running configuration and the state with <c>get</c>, as XML. No model is needed.</summary>
    /// <param name="filter">The part of the data to retrieve, or null for all of it.</param>
    /// <param name="defaults">How the server is to report default values, or null for its basic mode.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The <c>data</c> element, with a declaration of every prefix that its content may use.</returns>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, or the reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<XElement> GetXmlAsync(NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadXmlAsync(() => Get(filter, defaults), cancellationToken);

    /// <summary>Retrieves a configuration with <c>get-config</c>, as XML. No model is needed.</summary>
    /// <param name="source">The datastore to read.</param>
    /// <param name="filter">The part of the data to retrieve, or null for all of it.</param>
    /// <param name="defaults">How the server is to report default values, or null for its basic mode.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The <c>data</c> element, with a declaration of every prefix that its content may use.</returns>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, or the reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<XElement> GetConfigXmlAsync(Datastore source = Datastore.Running, NetconfFilter? filter = null, WithDefaults? defaults = null, CancellationToken cancellationToken = default) =>
        ReadXmlAsync(() => GetConfig(source, filter, defaults), cancellationToken);

    /// <summary>Retrieves the content of any datastore with <c>get-data</c> (RFC 8526), as XML. No model is needed.</summary>
    /// <param name="datastore">The datastore to read.</param>
    /// <param name="readOptions">The optional parameters of the operation, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The <c>data</c> element, with a declaration of every prefix that its content may use.</returns>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, or the reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<XElement> GetDataXmlAsync(Datastore datastore, GetDataOptions? readOptions = null, CancellationToken cancellationToken = default) =>
        ReadXmlAsync(() => GetData(datastore, readOptions ?? new()), cancellationToken);

    private XElement Get(NetconfFilter? filter, WithDefaults? defaults) =>
        Operation("get", Checked(filter)?.ToXElement(Xmlns.Base + "filter", options), WithDefaultsElement(Xmlns.WithDefaults, defaults));

    private XElement GetConfig(Datastore source, NetconfFilter? filter, WithDefaults? defaults) => source is Datastore.Intended or Datastore.Operational
        ? GetData(source, new() { Filter = filter, Defaults = defaults, Content = ContentType.Config })
        : Operation("get-config", DatastoreElement("source", source), Get(filter, defaults).Elements());

    private XElement GetData(Datastore datastore, GetDataOptions given) => new(
        Xmlns.Nmda + "get-data",
        Xmlns.DatastoreIdentity(Xmlns.Nmda + "datastore", datastore),
        Checked(given.Filter)?.ToParameter(Xmlns.Nmda + "subtree-filter", Xmlns.Nmda + "xpath-filter", options),
        Xmlns.Optional(Xmlns.Nmda + "config-filter", given.Content == ContentType.All ? null : given.Content == ContentType.Config),
        Xmlns.Optional(Xmlns.Nmda + "max-depth", given.MaxDepth),
        given.WithOrigin ? new XElement(Xmlns.Nmda + "with-origin") : null,
        WithDefaultsElement(Xmlns.Nmda, given.Defaults));

    private NetconfFilter? Checked(NetconfFilter? filter)
    {
        if (filter?.IsXPath == true && !ServerHello.Supports(Capabilities.XPath))
        {
            options.Warn($"the device does not have the capability {Capabilities.XPath}, so it may not select what the filter asks for");
        }

        return filter;
    }

    private XElement? WithDefaultsElement(XNamespace space, WithDefaults? defaults)
    {
        if (defaults is not null && !ServerHello.Supports(Capabilities.WithDefaults))
        {
            options.Warn($"the device does not have the capability {Capabilities.WithDefaults}, so it may not report defaults as asked");
        }

        return defaults is { } mode ? new(space + "with-defaults", Xmlns.Keyword(mode)) : null;
    }

    private async Task<InstanceNode> ReadAsync(Func<XElement> operation, DocumentType type, CancellationToken cancellationToken)
    {
        DataModel model = RequiredModel;
        return (await RequestDocumentAsync(operation(), type, cancellationToken).ConfigureAwait(false))(model);
    }

    private async Task<XElement> ReadXmlAsync(Func<XElement> operation, CancellationToken cancellationToken) =>
        (await RequestDataAsync(operation(), mayAlter: false, cancellationToken).ConfigureAwait(false)).CopyWithPrefixes();
}
