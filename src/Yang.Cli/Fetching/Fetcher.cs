using Yang.Cli.Output;

namespace Yang.Cli.Fetching;

/// <summary>Downloads modules into a folder, with everything that they import and include.</summary>
internal sealed class Fetcher(Registry registry, string folder)
{
    private readonly ILookup<string, string?> listed = registry.ReadIndex();

    /// <summary>Downloads as many of the modules as possible, prints the path of each, and returns whether none failed.</summary>
    public bool Fetch(IEnumerable<(string Name, string? Revision)> modules)
    {
        var pending = new Queue<(string Name, string? Revision, string NeededBy)>(modules.Select(one => (one.Name, one.Revision, "")));
        var seen = new HashSet<string>();
        bool isComplete = true;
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
                Terminal.Fail(failure.Message + next.NeededBy);
                isComplete = false;
            }
        }

        return isComplete;
    }

    private static Statement? TryReadModule(string path, string name, string? revision)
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
            // A module that the registry does not list, such as one from the IEEE, may already be in the folder.
            return Directory.EnumerateFiles(folder, revision is null ? $"{name}*.yang" : file).Select(own => TryReadModule(own, name, revision)).FirstOrDefault(own => own is not null)
                ?? throw new CommandFailure($"the registry has no module '{name}'");
        }

        Statement module = (revision is null ? null : TryReadModule(path, name, revision)) ?? Download(name, revision, path);
        Destination.Print(path);
        return module;
    }

    // The registry serves older revisions that its index no longer lists, so an unlisted revision is requested too.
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
            throw new CommandFailure($"{address} is not the requested module, and was not saved: {wrong.Diagnostics[0].Message}");
        }
    }
}
