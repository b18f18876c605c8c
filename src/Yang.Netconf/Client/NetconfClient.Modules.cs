using Yang.Devices;

namespace Yang.Netconf;

// Downloading and loading the device's modules.
public sealed partial class NetconfClient
{
    /// <summary>Retrieves the description of the device's modules.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>
    /// The XML of the device's YANG library. If it returns none, which is reported to <see cref="NetconfOptions.OnWarning"/>, or has none, its hello or
    /// its list of schemas (RFC 6022) stands in. <see cref="DataModel.FromLibrary"/> accepts the result.
    /// </returns>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<string> GetLibraryAsync(CancellationToken cancellationToken = default) => new DeviceLibrary(this).GetAsync(cancellationToken);

    /// <summary>Downloads the modules that the device lists, with everything that they import and include.</summary>
    /// <param name="cacheFolder">
    /// The folder in which modules are cached, or the empty string for no cache. Null uses a folder for this device in the user's cache if the
    /// transport is SSH, and otherwise no cache.
    /// </param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The modules, sorted by file name. A module that the device fails to supply is omitted and reported to <see cref="NetconfOptions.OnWarning"/>.</returns>
    /// <exception cref="YangException">The device's list of modules is malformed (<c>invalid-library</c>).</exception>
    /// <exception cref="NetconfException">
    /// The session has failed or has been closed. It is also thrown if the device lists too many modules.
    /// </exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<IReadOnlyList<DeviceModule>> DownloadModulesAsync(string? cacheFolder = null, CancellationToken cancellationToken = default) =>
        [.. (await (await ModulesAsync(cacheFolder, cancellationToken).ConfigureAwait(false)).DownloadAsync(cancellationToken).ConfigureAwait(false)).Select(one => new DeviceModule(one))];

    /// <summary>Downloads and compiles the model that the device implements, with its features and deviations, and makes it this client's <see cref="Model"/>.</summary>
    /// <remarks>
    /// If running and operational have different schemas, the model has the nodes of both; <see cref="LoadDatastoreModelAsync"/> gives exactly one.
    /// Sessions whose devices have equal modules and content-ids get the same model.
    /// </remarks>
    /// <param name="cacheFolder">
    /// The folder in which modules are cached, or the empty string for no cache. Null uses a folder for this device in the user's cache if the
    /// transport is SSH, and otherwise no cache.
    /// </param>
    /// <param name="modelOptions">The load options, whose source supplies the modules that the device does not. Null loads leniently.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The model. After a lenient load, <see cref="DataModel.Omissions"/> says which modules were left out.</returns>
    /// <exception cref="YangException">
    /// The device's list of modules is malformed (<c>invalid-library</c>), or a module is not found (<c>module-not-found</c>) or has errors.
    /// </exception>
    /// <exception cref="NetconfException">
    /// The session has failed or has been closed. It is also thrown if the device lists too many modules.
    /// </exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<DataModel> LoadModelAsync(string? cacheFolder = null, ModelOptions? modelOptions = null, CancellationToken cancellationToken = default) =>
        LoadAsync(null, cacheFolder, modelOptions, cancellationToken);

    /// <summary>Downloads and compiles the model of one datastore (RFC 8525), and makes it this client's <see cref="Model"/>.</summary>
    /// <param name="datastore">The datastore whose schema is wanted.</param>
    /// <param name="cacheFolder">The folder in which modules are cached, as for <see cref="LoadModelAsync"/>.</param>
    /// <param name="modelOptions">The load options, whose source supplies the modules that the device does not. Null loads leniently.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The model. After a lenient load, <see cref="DataModel.Omissions"/> says which modules were left out.</returns>
    /// <exception cref="YangException">
    /// The device's list of modules is malformed (<c>invalid-library</c>), or a module is not found (<c>module-not-found</c>) or has errors.
    /// </exception>
    /// <exception cref="NetconfException">
    /// The session has failed or has been closed. It is also thrown if the device lists too many modules.
    /// </exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task<DataModel> LoadDatastoreModelAsync(Datastore datastore, string? cacheFolder = null, ModelOptions? modelOptions = null, CancellationToken cancellationToken = default) =>
        LoadAsync(Xmlns.Keyword(datastore), cacheFolder, modelOptions, cancellationToken);

    /// <summary>Reads a tree that describes the device itself.</summary>
    internal async Task<XElement?> GetTreeAsync(XElement filter, CancellationToken cancellationToken) =>
        (await RequestDataAsync(Get(NetconfFilter.Subtree(filter), null), mayAlter: true, cancellationToken).ConfigureAwait(false)).Child(filter.Name.LocalName);

    private async Task<DataModel> LoadAsync(string? datastore, string? cacheFolder, ModelOptions? modelOptions, CancellationToken cancellationToken)
    {
        DeviceModules modules = await ModulesAsync(cacheFolder, cancellationToken).ConfigureAwait(false);
        DataModel model = await modules.LoadAsync(datastore, modelOptions, cancellationToken).ConfigureAwait(false);
        options = options with { Model = model };
        return model;
    }

    private async Task<DeviceModules> ModulesAsync(string? cacheFolder, CancellationToken cancellationToken) => new(await GetLibraryAsync(cancellationToken).ConfigureAwait(false))
    {
        // The hello has the content-id even when the library cannot be read.
        AnnouncedId = ServerHello.Parameter(Capabilities.YangLibrary11, "content-id") + ServerHello.Parameter(Capabilities.YangLibrary10, "module-set-id"),
        CacheFolder = cacheFolder ?? (session.CacheName is { } device ? ModuleCache.DefaultFolder(device) : ""),
        Fetch = FetchModuleAsync,
        Warn = options.Warn,
        TooMany = message => new NetconfException(NetconfFault.TooBig, message),
    };

    private async Task<string> FetchModuleAsync(string name, string? revision, CancellationToken cancellationToken)
    {
        try
        {
            return await GetSchemaAsync(name, revision, cancellationToken).ConfigureAwait(false);
        }
        catch (NetconfException failure) when (failure is RpcException || (failure.Fault == NetconfFault.BadMessage && IsConnected))
        {
            throw new YangException([new(ErrorCodes.ModuleNotFound, failure.Message)]);
        }
    }
}
