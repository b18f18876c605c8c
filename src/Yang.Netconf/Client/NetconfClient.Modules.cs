namespace Yang.Netconf;

// Downloading and loading the device's modules.
public sealed partial class NetconfClient
{
    private const int MaxModules = 20_000;

    // A server answers in order, so a large batch would make its last request time out.
    private const int ConcurrentDownloads = 8;

    /// <summary>Retrieves the description of the device's modules.</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The XML of the device's YANG library, or of its hello if it returns no library. <see cref="DataModel.FromLibrary"/> accepts both.</returns>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<string> GetLibraryAsync(CancellationToken cancellationToken = default)
    {
        foreach ((string capability, string tree) in new[] { (Capabilities.YangLibrary11, "yang-library"), (Capabilities.YangLibrary10, "modules-state") })
        {
            if (ServerHello.Supports(capability))
            {
                XElement request = Operation("get", NetconfFilter.Subtree(new XElement(Xmlns.Library + tree)).ToXElement(null));
                RpcReply reply = await session.SendAsync(request, null, options.Timeout, cancellationToken).ConfigureAwait(false);
                if (reply.Root.Child("data")?.Child(tree) is { HasElements: true } library)
                {
                    return library.CopyWithPrefixes().ToString();
                }
            }
        }

        return ServerHello.Root.ToString();
    }

    /// <summary>Downloads the modules that the device lists, with everything that they import and include.</summary>
    /// <param name="cacheFolder">
    /// The folder in which modules are cached, or the empty string for no cache. Null uses a folder for this device in the user's cache if the
    /// transport is SSH, and otherwise no cache.
    /// </param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The modules, sorted by file name. A module that the device fails to supply is omitted and reported to <see cref="NetconfOptions.OnWarning"/>.</returns>
    /// <exception cref="YangException">The device's list of modules is malformed (<c>invalid-library</c>).</exception>
    /// <exception cref="NetconfException">
    /// The session has failed or has been closed. It is also thrown if the device lists a malformed module name or too many modules.
    /// </exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<IReadOnlyList<DeviceModule>> DownloadModulesAsync(string? cacheFolder = null, CancellationToken cancellationToken = default) =>
        await DownloadAsync(await GetLibraryAsync(cancellationToken).ConfigureAwait(false), cacheFolder, cancellationToken).ConfigureAwait(false);

    /// <summary>Downloads and compiles the model that the device implements, with its features and deviations, and makes it this client's <see cref="Model"/>.</summary>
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
    /// The session has failed or has been closed. It is also thrown if the device lists a malformed module name or too many modules.
    /// </exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<DataModel> LoadModelAsync(string? cacheFolder = null, ModelOptions? modelOptions = null, CancellationToken cancellationToken = default)
    {
        string library = await GetLibraryAsync(cancellationToken).ConfigureAwait(false);
        IReadOnlyList<DeviceModule> modules = await DownloadAsync(library, cacheFolder, cancellationToken).ConfigureAwait(false);
        modelOptions ??= new() { Lenient = true };
        ModuleSource source = ModuleSource.From(new DownloadedModules(modules.ToLookup(one => one.Name))).WithFallback(modelOptions.Source ?? ModuleSource.Combine());
        DataModel model = DataModel.FromLibrary(library, null, modelOptions with { Source = source }, cancellationToken);
        options = options with { Model = model };
        return model;
    }

    private async Task<IReadOnlyList<DeviceModule>> DownloadAsync(string library, string? cacheFolder, CancellationToken cancellationToken)
    {
        cacheFolder ??= session.CacheName is { } device ? ModuleCache.DefaultFolder(device) : "";
        ModuleCache? cache = cacheFolder.Length == 0 ? null : new(cacheFolder);
        HashSet<(string Name, string? Revision)> requested = [];
        List<DeviceModule> found = [];
        for (IEnumerable<(string Name, string? Revision)> wanted = DataModel.ListModules(library, new() { Lenient = true }); ;)
        {
            (string Name, string? Revision)[] round = [.. wanted.Where(requested.Add)];
            if (round.Length == 0)
            {
                return [.. found.DistinctBy(one => one.FileName).OrderBy(one => one.FileName, StringComparer.Ordinal)];
            }

            int known = requested.Count <= MaxModules ? found.Count : throw new NetconfException(NetconfFault.TooBig, $"the device names more than {MaxModules} modules");
            foreach ((string Name, string? Revision)[] batch in round.Chunk(ConcurrentDownloads))
            {
                found.AddRange((await Task.WhenAll(batch.Select(one => FetchAsync(one.Name, one.Revision, cache, cancellationToken))).ConfigureAwait(false)).OfType<DeviceModule>());
            }

            HashSet<string> names = [.. found.Select(one => one.Name)];
            wanted = found[known..].SelectMany(one => one.Statement.FindAll("import").Concat(one.Statement.FindAll("include")))
                .Select(link => (Name: link.Argument ?? "", Revision: link.Find("revision-date")?.Argument))
                .Where(link => link.Revision is not null || !names.Contains(link.Name));
        }
    }

    private async Task<DeviceModule?> FetchAsync(string name, string? revision, ModuleCache? cache, CancellationToken cancellationToken)
    {
        string file = ModuleCache.FileName(name, revision);
        if (cache?.Find(name, revision) is { } cached)
        {
            return cached;
        }

        DeviceModule? module = null;
        try
        {
            module = ModuleCache.Parse((await GetSchemaAsync(name, revision, cancellationToken).ConfigureAwait(false)).Trim() + "\n", name, revision);
            cache?.Store(module);
        }
        catch (Exception failure) when (failure is RpcException or YangException || (module is not null && failure is IOException or UnauthorizedAccessException))
        {
            string problem = module is null ? $"the device did not supply {file}" : $"{file} cannot be cached";
            options.OnWarning?.Invoke(new(ErrorTags.OperationFailed, $"{problem}: {failure.Message}") { Severity = Severity.Warning });
        }

        return module;
    }

    private sealed class DownloadedModules(ILookup<string, DeviceModule> modules) : IModuleProvider
    {
        public string? FindModule(string name, string? revision) => modules[name].LastOrDefault(one => revision is null || one.Revision == revision)?.Text;
    }
}
