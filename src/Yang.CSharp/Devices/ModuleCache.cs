namespace Yang.Devices;

/// <summary>
/// Caches a device's modules in a folder, by name and revision. Vendors change a module and keep its revision, so a file NAME.ids beside each one lists
/// the contents of the device's library for which its text holds. A module without a revision is not cached.
/// </summary>
/// <param name="folder">The folder, which is created when it is first written.</param>
/// <param name="contentId">A word that changes whenever the device's modules may have.</param>
internal sealed class ModuleCache(string folder, string contentId)
{
    // Several devices may share a folder.
    private const int MaxIdsOfAModule = 64;

    /// <summary>Each device has its own folder, so that a module from one device is never used for another.</summary>
    public static string DefaultFolder(string device) => Path.Combine(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache"),
        "yang",
        "devices",
        device);

    /// <summary>Returns the module, or null if it is absent, outdated or damaged.</summary>
    /// <param name="name">The module's name.</param>
    /// <param name="revision">Its revision.</param>
    /// <param name="hasIds">False for a file of version 1.0, which recorded no ids. It is trusted, and should be stored again.</param>
    public ModuleText? Find(string name, string? revision, out bool hasIds)
    {
        string path = Path.Combine(folder, ModuleText.FileNameOf(name, revision));
        hasIds = true;
        try
        {
            string? text = revision is not null && File.Exists(path) ? File.ReadAllText(path) : null;
            hasIds = File.Exists(IdsOf(path));
            return text is not null && (!hasIds || File.ReadLines(IdsOf(path)).Contains($"{contentId} {ModuleText.HashOf(text)}")) ? ModuleText.Parse(text, name, revision) : null;
        }
        catch (Exception failure) when (failure is YangException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Store(ModuleText module)
    {
        if (module.Revision is not null)
        {
            string path = Path.Combine(Directory.CreateDirectory(folder).FullName, module.FileName);
            IEnumerable<string> earlier = File.Exists(IdsOf(path)) ? File.ReadAllLines(IdsOf(path)).Where(line => !line.StartsWith(contentId, StringComparison.Ordinal)) : [];

            // The ids come first, so that an interruption leaves no new text that passes for one of version 1.0.
            Write(IdsOf(path), string.Join('\n', earlier.Append($"{contentId} {module.Hash}").TakeLast(MaxIdsOfAModule)) + "\n");
            Write(path, module.Text);
        }
    }

    private static string IdsOf(string path) => Path.ChangeExtension(path, "ids");

    private void Write(string path, string text)
    {
        string partial = Path.Combine(folder, $"{Guid.NewGuid():N}.part");
        File.WriteAllText(partial, text);
        File.Move(partial, path, true);
    }
}
