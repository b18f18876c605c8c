using Listings = Yang.Core.ModuleListingModule;

namespace Yang.Devices;

/// <summary>One schema of a device, as its library data or hello lists it.</summary>
internal sealed class DeviceSchema
{
    private static readonly Core.LoadOptions Lenient = new ModelOptions { Lenient = true }.ToCore(null, default);
    private readonly Core.ModuleListing listing;

    private DeviceSchema(Core.ModuleListing listing) => this.listing = listing;

    public IEnumerable<(string Name, string? Revision)> Modules => listing.Modules.Select(one => (one.Item1, one.Item2.OrNull()));

    /// <summary>A word that changes with the content-id and with the list of modules, which is all that some devices give.</summary>
    public string ContentId => ModuleText.HashOf($"{listing.ContentId.OrNull()}\n{listing.Signature}");

    /// <summary>The description that <see cref="DataModel.FromLibrary"/> gives the model if the device has a content-id, or else null.</summary>
    public string? Description => listing.ContentId.OrNull() is { } id ? $"Data model ID: {id}" : null;

    /// <summary>Reads the schema of a datastore or, without one, a schema for both configuration and state.</summary>
    public static DeviceSchema Of(string library, string? datastore, ModelOptions options) => new(Listings.read(options.ToCore(null, default), datastore.ToOption(), library).OrThrow());

    /// <summary>Reads the modules of all datastores.</summary>
    public static DeviceSchema All(string library) => new(Listings.readAll(Lenient, library).OrThrow());

    /// <summary>Compiles the model, or returns the one that another session compiled from the same texts and options.</summary>
    /// <param name="modules">The texts that the device supplied.</param>
    /// <param name="areComplete">Whether it supplied all. If not, the options' source supplies texts that cannot be compared, so nothing is shared.</param>
    /// <param name="options">The load options.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    public Task<DataModel> LoadAsync(IReadOnlyList<ModuleText> modules, bool areComplete, ModelOptions options, CancellationToken cancellationToken)
    {
        ModuleSource source = ModuleSource.From(new Downloaded(modules.ToLookup(one => one.Name))).WithFallback(options.Source ?? ModuleSource.Combine());
        DataModel Compile() => new(Listings.load((options with { Source = source }).ToCore(null, cancellationToken), listing).OrThrow(), options.TimeProvider);
        if (options.SearchPath.Count > 0 || (!areComplete && options.Source is not null))
        {
            return Task.FromResult(Compile());
        }

        IEnumerable<string> features = options.Features?.Select(one => $"{one.Key}:{string.Join(',', one.Value)}").Order(StringComparer.Ordinal) ?? Enumerable.Empty<string>();
        string content = ModuleText.HashOf(string.Join('\n', [listing.Signature, .. modules.Select(one => one.Hash), .. features]));
        return SharedModels.GetAsync((content, options.Lenient, options.Limits, options.Description, options.TimeProvider), Compile, cancellationToken);
    }

    private sealed class Downloaded(ILookup<string, ModuleText> modules) : IModuleProvider
    {
        public string? FindModule(string name, string? revision) => modules[name].LastOrDefault(one => revision is null || one.Revision == revision)?.Text;
    }
}
