using System.Text.RegularExpressions;

namespace Yang.Netconf;

/// <summary>Module texts in a folder, by name and revision. One without a revision may change, and so is not kept.</summary>
internal sealed partial class ModuleCache(string folder)
{
    /// <summary>Each device has a folder of its own, so that what one sends is never taken for another's module.</summary>
    public static string DefaultFolder(string device) => Path.Combine(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache"),
        "yang",
        "devices",
        device);

    /// <summary>Names come from the device, so only an identifier and a date ever become a file's name.</summary>
    public static string FileName(string name, string? revision) => Identifier().IsMatch(name) && (revision is null || Date().IsMatch(revision))
        ? $"{name}{(revision is null ? "" : "@")}{revision}.yang"
        : throw MessageReader.Bad($"the device names a module '{name}{(revision is null ? "" : "@")}{revision}', which is not an identifier with a date");

    /// <summary>The module in the text, if it is the one that was asked for.</summary>
    /// <exception cref="YangException">It is another, or not YANG.</exception>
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

    public void Keep(DeviceModule module)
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
