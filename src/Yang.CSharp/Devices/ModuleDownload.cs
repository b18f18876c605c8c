namespace Yang.Devices;

/// <summary>Gets a device's modules, with all that they import and include, from the cache or the device. One bad module costs no other.</summary>
/// <param name="fetch">Downloads a text. It throws a YangException if the device does not supply that module; any other exception ends the download.</param>
/// <param name="cache">The cache, or null for none.</param>
/// <param name="warn">Is told of each module that is not supplied or not cached.</param>
internal sealed class ModuleDownload(Func<string, string?, CancellationToken, Task<string>> fetch, ModuleCache? cache, Action<string> warn)
{
    public const int MaxModules = 20_000;

    // A server answers in order, so a large batch would make its last request time out.
    private const int BatchSize = 8;

    /// <summary>Whether every module that was needed has been found.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Returns the modules sorted by file name, or null if there are more than <see cref="MaxModules"/>.</summary>
    public async Task<IReadOnlyList<ModuleText>?> RunAsync(IEnumerable<(string Name, string? Revision)> wanted, CancellationToken cancellationToken)
    {
        HashSet<(string Name, string? Revision)> requested = [];
        List<ModuleText> found = [];
        while (wanted.Where(requested.Add).ToArray() is [_, ..] round)
        {
            if (requested.Count > MaxModules)
            {
                return null;
            }

            int known = found.Count;
            foreach ((string Name, string? Revision)[] batch in round.Chunk(BatchSize))
            {
                found.AddRange((await Task.WhenAll(batch.Select(one => GetAsync(one.Name, one.Revision, cancellationToken))).ConfigureAwait(false)).OfType<ModuleText>());
            }

            HashSet<string> names = [.. found.Select(one => one.Name)];
            wanted = found[known..].SelectMany(one => one.Needs).Where(link => link.Revision is not null || !names.Contains(link.Name));
        }

        return [.. found.DistinctBy(one => one.FileName).OrderBy(one => one.FileName, StringComparer.Ordinal)];
    }

    private async Task<ModuleText?> GetAsync(string name, string? revision, CancellationToken cancellationToken)
    {
        try
        {
            ModuleText.RequireSafe(name, revision);
            if (cache?.Find(name, revision, out bool hasIds) is { } cached)
            {
                return hasIds ? cached : Store(cached);
            }

            return Store(ModuleText.Parse((await fetch(name, revision, cancellationToken).ConfigureAwait(false)).Trim() + "\n", name, revision));
        }
        catch (YangException failure)
        {
            IsComplete = false;
            Warn($"the device did not supply {ModuleText.FileNameOf(name, revision)}: {(failure.Diagnostics is [{ Position: null } only] ? only.Message : failure.Message)}");
            return null;
        }
    }

    private ModuleText Store(ModuleText module)
    {
        try
        {
            cache?.Store(module);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Warn($"{module.FileName} cannot be cached: {failure.Message}");
        }

        return module;
    }

    private void Warn(string message)
    {
        lock (warn)
        {
            warn(message);
        }
    }
}
