using System.Text;

namespace Yang.Restconf;

// Downloading and loading the device's modules.
public sealed partial class RestconfClient
{
    private static readonly string[] LibraryPaths =
        ["/data/ietf-yang-library:yang-library", "/ds/ietf-datastores:operational/ietf-yang-library:yang-library", "/data/ietf-yang-library:modules-state"];

    private readonly SemaphoreSlim loading = new(1);

    /// <summary>Retrieves the device's YANG library (RFC 8525 or RFC 7895).</summary>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>Its JSON or XML text, which <see cref="DataModel.FromLibrary"/> accepts.</returns>
    /// <inheritdoc cref="GetRootAsync" path="/exception"/>
    public async Task<string> GetLibraryAsync(CancellationToken cancellationToken = default) => (await ReadLibraryAsync(cancellationToken).ConfigureAwait(false)).Text;

    /// <summary>Downloads the modules that the device lists, with everything that they import and include.</summary>
    /// <param name="cacheFolder">The folder in which modules are cached, or the empty string for no cache. Null uses a folder for this device in the user's cache.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The modules, sorted by file name. A module that the device fails to supply is omitted and reported to <see cref="RestconfOptions.OnWarning"/>.</returns>
    /// <exception cref="YangException">The device's list of modules is malformed (<c>invalid-library</c>).</exception>
    /// <inheritdoc cref="GetRootAsync" path="/exception"/>
    public async Task<IReadOnlyList<DeviceModule>> DownloadModulesAsync(string? cacheFolder = null, CancellationToken cancellationToken = default) =>
        [.. (await (await ModulesAsync(cacheFolder, cancellationToken).ConfigureAwait(false)).DownloadAsync(cancellationToken).ConfigureAwait(false)).Select(one => new DeviceModule(one))];

    /// <summary>Downloads and compiles the model of the client's datastore, with the device's features and deviations, and makes it this client's <see cref="Model"/>.</summary>
    /// <param name="cacheFolder">The folder in which modules are cached, or the empty string for no cache. Null uses a folder for this device in the user's cache.</param>
    /// <param name="modelOptions">The load options, whose source supplies the modules that the device does not. Null loads leniently.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The model. After a lenient load, <see cref="DataModel.Omissions"/> says which modules were left out.</returns>
    /// <exception cref="YangException">The device's list of modules is malformed (<c>invalid-library</c>), or a module is not found (<c>module-not-found</c>) or has errors.</exception>
    /// <inheritdoc cref="GetRootAsync" path="/exception"/>
    public async Task<DataModel> LoadModelAsync(string? cacheFolder = null, ModelOptions? modelOptions = null, CancellationToken cancellationToken = default)
    {
        DeviceModules modules = await ModulesAsync(cacheFolder, cancellationToken).ConfigureAwait(false);
        DataModel model = await modules.LoadAsync(options.Datastore is { } datastore ? Xmlns.Keyword(datastore) : null, modelOptions, cancellationToken).ConfigureAwait(false);
        options = options with { Model = model };
        return model;
    }

    /// <summary>Returns the model, and loads it if there is none. Nobody then sees the result of the load, so what it left out becomes warnings.</summary>
    internal async Task<DataModel> RequireModelAsync(CancellationToken cancellationToken)
    {
        if (Model is null)
        {
            await loading.WaitAsync(cancellationToken).ConfigureAwait(false);
            try
            {
                IReadOnlyList<Diagnostic> omissions = Model is null ? (await LoadModelAsync(null, null, cancellationToken).ConfigureAwait(false)).Omissions : [];
                omissions.ToList().ForEach(one => Warn(one.Message));
            }
            finally
            {
                loading.Release();
            }
        }

        return Model!;
    }

    private async Task<(string Text, XElement Tree)> ReadLibraryAsync(CancellationToken cancellationToken)
    {
        foreach (string path in LibraryPaths)
        {
            if (await GetOwnTreeAsync(path, cancellationToken).ConfigureAwait(false) is ({ HasElements: true } tree, var answer))
            {
                return (Encoding.UTF8.GetString(answer.Body.Span).TrimStart('\uFEFF'), tree);
            }
        }

        throw new RestconfException(RestconfFault.Unsupported, $"there is no YANG library below {await GetRootAsync(cancellationToken).ConfigureAwait(false)}, so the device's model is not known");
    }

    private async Task<DeviceModules> ModulesAsync(string? cacheFolder, CancellationToken cancellationToken)
    {
        (string library, XElement tree) = await ReadLibraryAsync(cancellationToken).ConfigureAwait(false);
        ILookup<string?, XElement> entries = tree.Descendants().Where(one => one.Name.LocalName is "module" or "import-only-module" or "submodule").ToLookup(one => one.ChildText("name"));
        string? LocationOf(string name, string? revision) => entries[name].Where(one => revision is null || one.ChildText("revision") == revision)
            .Select(one => one.ChildText("location") ?? one.ChildText("schema")).FirstOrDefault(one => one is not null);
        return new(library)
        {
            CacheFolder = cacheFolder ?? ModuleCache.DefaultFolder($"{Uri.EscapeDataString(connection.Origin.IdnHost)}_{connection.Origin.Port}"),
            Fetch = (name, revision, token) => FetchModuleAsync(name, revision, connection.Resolve(LocationOf(name, revision), Warn), token),
            Warn = Warn,
            TooMany = message => new RestconfException(RestconfFault.TooBig, message),
        };
    }

    /// <summary>Downloads a module from its location or, without one, with the operation <c>get-schema</c> of RFC 6022.</summary>
    private async Task<string> FetchModuleAsync(string name, string? revision, Uri? location, CancellationToken cancellationToken)
    {
        XElement input = new(Xmlns.Monitoring + "input", new XElement(Xmlns.Monitoring + "identifier", name), Xmlns.Optional(Xmlns.Monitoring + "version", revision));
        Request request = location is not null ? new(HttpMethod.Get, location, $"{MediaTypes.Yang}, */*;q=0.1")
            : new(HttpMethod.Post, await UrlOfAsync("/operations/ietf-netconf-monitoring:get-schema", [], cancellationToken).ConfigureAwait(false), Accepted)
            {
                Body = (MediaTypes.Data(DataFormat.Xml), Encoding.UTF8.GetBytes(input.ToExactString())),
            };
        Answer answer = await connection.SendAsync(request, cancellationToken).ConfigureAwait(false);
        try
        {
            return location is not null && answer is { Status: HttpStatusCode.OK, IsHtml: false }
                ? Encoding.UTF8.GetString(answer.Body.Span).TrimStart('\uFEFF')
                : Untyped.Read(answer.EnsureSuccess(null).Body).Named("data").FirstOrDefault()?.Value ?? throw answer.Fault(RestconfFault.BadMessage, "the answer holds no module");
        }
        catch (RestconfException failure)
        {
            throw new YangException([new(ErrorCodes.ModuleNotFound, failure.Message)]);
        }
    }
}
