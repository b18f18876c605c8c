using System.CommandLine;
using System.Text;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>The options and the output of <c>modules</c>, over any protocol.</summary>
internal sealed class ModuleFolder
{
    private readonly Option<string> folder = new("--output", "-o") { Description = "Write the modules to this folder, with the library data that -l accepts", HelpName = "DIR", Required = true };
    private readonly Option<bool> noCache = DeviceOptions.NoCacheOption();

    public ModuleFolder(Command command) => Array.ForEach<Option>([folder, noCache], command.Add);

    public string? CacheFolder(ParseResult arguments) => arguments.GetValue(noCache) ? "" : null;

    public void Write(ParseResult arguments, string library, IReadOnlyList<DeviceModule> modules)
    {
        (string target, string libraryFile) = (arguments.GetRequiredValue(folder), library.TrimStart().StartsWith('{') ? "library.json" : "library.xml");
        Directory.CreateDirectory(target);
        foreach ((string name, string text) in modules.Select(one => (one.FileName, one.Text)).Append((libraryFile, library + "\n")))
        {
            Destination.WriteFile(Path.Combine(target, name), output => output.Write(Encoding.UTF8.GetBytes(text)));
        }

        Terminal.Note($"{target}: {modules.Count} modules, and {libraryFile}");
        if (DataModel.ListModules(library, new() { Lenient = true }).Select(one => one.Name).Except(modules.Select(one => one.Name)).Count() is > 0 and int missing)
        {
            throw new CommandFailure($"the device did not supply {missing} of the modules that it lists");
        }
    }
}
