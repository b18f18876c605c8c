namespace Yang.CodeGen;

/// <summary>How a folder differs from the files that belong in it. Only files that start with <see cref="GeneratedFile.FirstLine"/> are ever changed.</summary>
public sealed class GeneratedFolder
{
    private readonly string folder;
    private readonly Dictionary<string, string> texts;

    /// <summary>Compares a folder, which need not exist, with the generated files. Line endings do not count, since Git may convert them.</summary>
    /// <param name="folder">The path of the folder.</param>
    /// <param name="files">The files that belong in it.</param>
    /// <exception cref="IOException">A file cannot be read.</exception>
    public GeneratedFolder(string folder, IReadOnlyList<GeneratedFile> files)
    {
        (this.folder, texts) = (folder, files.ToDictionary(file => Path.Combine(folder, file.Name), file => file.Text));
        string[] present = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.cs") : [];
        Missing = [.. texts.Keys.Where(path => !File.Exists(path))];
        Foreign = [.. texts.Keys.Except(Missing).Where(path => !IsGenerated(path))];
        Changed = [.. texts.Keys.Except(Missing).Except(Foreign).Where(path => File.ReadAllText(path).Replace("\r\n", "\n", StringComparison.Ordinal) != texts[path])];
        LeftOver = [.. present.Select(path => Path.Combine(folder, Path.GetFileName(path))).Except(texts.Keys).Where(IsGenerated).Order(StringComparer.Ordinal)];
    }

    /// <summary>The paths of the files that the folder lacks.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>The paths of the generated files whose text is different.</summary>
    public IReadOnlyList<string> Changed { get; }

    /// <summary>The paths of the generated files that no longer belong in the folder.</summary>
    public IReadOnlyList<string> LeftOver { get; }

    /// <summary>The paths of the files that were not generated, but have the name of a generated file.</summary>
    public IReadOnlyList<string> Foreign { get; }

    /// <summary>Brings the folder up to date. An unchanged file is not written, so that its timestamp does not trigger a build.</summary>
    /// <param name="write">A function that writes a text to a path.</param>
    /// <exception cref="IOException">A file is in the way, in which case nothing was written, or a file cannot be written or deleted.</exception>
    public void Update(Action<string, string> write)
    {
        if (Foreign is [var path, ..])
        {
            throw new IOException($"'{path}' is in the way: it is not a generated file, so nothing was written");
        }

        Directory.CreateDirectory(folder);
        LeftOver.ToList().ForEach(File.Delete);

        // Where names ignore case, deleting a left-over file may have removed one that belongs.
        foreach (string stale in texts.Keys.Where(one => !File.Exists(one)).Union(Changed).ToList())
        {
            write(stale, texts[stale]);
        }
    }

    private static bool IsGenerated(string path) => File.ReadLines(path).FirstOrDefault() == GeneratedFile.FirstLine;
}
