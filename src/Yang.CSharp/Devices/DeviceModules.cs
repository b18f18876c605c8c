namespace Yang.Devices;

/// <summary>The modules that a device's library data or hello lists, and how to get them over its protocol.</summary>
internal sealed class DeviceModules(string library)
{
    /// <summary>A content-id that the device gave apart from its library.</summary>
    public string AnnouncedId { get; init; } = "";

    /// <summary>The folder of the cache, or the empty string for none.</summary>
    public required string CacheFolder { get; init; }

    /// <summary>Downloads a text, as <see cref="ModuleDownload"/> describes.</summary>
    public required Func<string, string?, CancellationToken, Task<string>> Fetch { get; init; }

    public required Action<string> Warn { get; init; }

    /// <summary>Makes the protocol's exception for a device that names too many modules.</summary>
    public required Func<string, Exception> TooMany { get; init; }

    /// <summary>Downloads the modules of all datastores.</summary>
    public async Task<IReadOnlyList<ModuleText>> DownloadAsync(CancellationToken cancellationToken) => (await DownloadAsync(null, cancellationToken).ConfigureAwait(false)).Modules;

    /// <summary>Downloads and compiles the model of a datastore or, without one, a model for both configuration and state.</summary>
    public async Task<DataModel> LoadAsync(string? datastore, ModelOptions? options, CancellationToken cancellationToken)
    {
        options ??= new() { Lenient = true };
        var schema = DeviceSchema.Of(library, datastore, options);

        // Since version 1.0, the description of the whole device's model has its content-id.
        options = datastore is null ? options with { Description = options.Description ?? schema.Description } : options;
        (IReadOnlyList<ModuleText> modules, bool areComplete) = await DownloadAsync(schema, cancellationToken).ConfigureAwait(false);
        return await schema.LoadAsync(modules, areComplete, options, cancellationToken).ConfigureAwait(false);
    }

    private async Task<(IReadOnlyList<ModuleText> Modules, bool AreComplete)> DownloadAsync(DeviceSchema? schema, CancellationToken cancellationToken)
    {
        var all = DeviceSchema.All(library);
        var download = new ModuleDownload(Fetch, CacheFolder.Length == 0 ? null : new(CacheFolder, ModuleText.HashOf(all.ContentId + AnnouncedId)), Warn);
        IReadOnlyList<ModuleText> modules = await download.RunAsync((schema ?? all).Modules, cancellationToken).ConfigureAwait(false)
            ?? throw TooMany($"the device names more than {ModuleDownload.MaxModules} modules");
        return (modules, download.IsComplete);
    }
}
