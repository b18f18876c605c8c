using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>Caches module texts in a folder, by name and revision. A module without a revision may change, so it is not cached.</summary>
internal sealed partial class ModuleCache(string folder)
{
    /// <summary>Each device has its own folder, so that a module from one device is never used for another.</summary>
    public static string DefaultFolder(string device) => Path.Combine(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache"),
        "yang",
        "devices",
        device);

    /// <summary>The device supplies the name and revision, so they are checked before they become part of a path.</summary>
    public static string FileName(string name, string? revision) => Identifier().IsMatch(name) && (revision is null || Date().IsMatch(revision))
        ? $"{name}{(revision is null ? "" : "@")}{revision}.yang"
        : throw MessageReader.BadMessage($"the device names a module '{name}{(revision is null ? "" : "@")}{revision}', which is not a valid module name and revision date");

    /// <summary>Parses a module, and checks that it is the one that was requested.</summary>
    /// <exception cref="YangException">The text is not YANG, or holds another module or revision.</exception>
    public static DeviceModule Parse(string text, string name, string? revision)
    {
        Statement statement = Statement.Parse(System.Text.Encoding.UTF8.GetBytes(text), FileName(name, revision)).Expect(name, revision);
        FileName(name, statement.Revision);
        return new(statement, text);
    }

    public DeviceModule? Find(string name, string? revision)
    {
        string path = Path.Combine(folder, FileName(name, revision));
        try
        {
            return revision is not null && File.Exists(path) ? Parse(File.ReadAllText(path), name, revision) : null;
        }
        catch (YangException)
        {
            // A damaged file is fetched again.
            return null;
        }
    }

    public void Store(DeviceModule module)
    {
        if (module.Revision is not null)
        {
            string partial = Path.Combine(Directory.CreateDirectory(folder).FullName, $"{Guid.NewGuid():N}.part");
            File.WriteAllText(partial, module.Text);
            File.Move(partial, Path.Combine(folder, module.FileName), true);
        }
    }

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_.-]{0,199}\z")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}\z")]
    private static partial Regex Date();
}
