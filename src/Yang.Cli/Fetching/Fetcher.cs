using Yang.Cli.Output;

namespace Yang.Cli.Fetching;

/// <summary>Brings modules into a folder, with all that they import and include.</summary>
internal sealed class Fetcher(Registry registry, string folder)
{
    private readonly ILookup<string, string?> listed = registry.ReadIndex();

    /// <summary>Gets all that it can, prints the path of each file, and says whether that was all.</summary>
    public bool Fetch(IEnumerable<(string Name, string? Revision)> modules)
    {
        var pending = new Queue<(string Name, string? Revision, string Why)>(modules.Select(one => (one.Name, one.Revision, "")));
        var seen = new HashSet<string>();
        bool whole = true;
        while (pending.TryDequeue(out var next))
        {
            string? revision = next.Revision ?? listed[next.Name].Max(StringComparer.Ordinal);
            if (!seen.Add(Registry.FileName(next.Name, revision)))
            {
                continue;
            }

            try
            {
                Statement module = Obtain(next.Name, revision);
                foreach (Statement link in module.FindAll("import").Concat(module.FindAll("include")))
                {
                    pending.Enqueue((link.Argument ?? "", link.Find("revision-date")?.Argument, $" ({next.Name} needs it)"));
                }
            }
            catch (CommandFailure failure)
            {
                Terminal.Fail(failure.Message + next.Why);
                whole = false;
            }
        }

        return whole;
    }

    private static Statement? ReadIfSound(string path, string name, string? revision)
    {
        try
        {
            return Statement.FromFile(path).Expect(name, revision);
        }
        catch (YangException)
        {
            return null;
        }
    }

    private Statement Obtain(string name, string? revision)
    {
        string file = Registry.FileName(name, revision);
        if (Registry.ParseName(file[..^".yang".Length]) is null)
        {
            throw new CommandFailure($"'{file}' is not a module's name");
        }

        string path = Path.Combine(folder, file);
        if (!listed.Contains(name))
        {
            // A module of another body may have been put here by other means.
            return Directory.EnumerateFiles(folder, revision is null ? $"{name}*.yang" : file).Select(own => ReadIfSound(own, name, revision)).FirstOrDefault(own => own is not null)
                ?? throw new CommandFailure($"the registry has no module '{name}'");
        }

        Statement module = (revision is null ? null : ReadIfSound(path, name, revision)) ?? Download(name, revision, path);
        Destination.Print(path);
        return module;
    }

    // The registry keeps older revisions that its index no longer lists, so one is asked for all the same.
    private Statement Download(string name, string? revision, string path)
    {
        Progress.Step = name;
        Uri address = registry.AddressOf(Path.GetFileName(path));
        byte[] content = registry.Download(address);
        try
        {
            Statement module = Statement.Parse(content, address.ToString()).Expect(name, revision);
            Destination.WriteFile(path, output => output.Write(content));
            return module;
        }
        catch (YangException wrong)
        {
            throw new CommandFailure($"{address} is not the module asked for, and was not saved: {wrong.Diagnostics[0].Message}");
        }
    }
}
