using System.CommandLine;
using System.Text;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

internal sealed class ModulesCommand : DeviceCommand
{
    private readonly Option<string> folder = new("--output", "-o") { Description = "Write the modules to this folder, with a library.xml that -l accepts", HelpName = "DIR", Required = true };
    private readonly Option<bool> noCache = NoCacheOption();

    public ModulesCommand() : base("modules", "Download the device's modules.", "yang netconf modules admin@router -o modules")
    {
        Aliases.Add("download");
        Add(folder);
        Add(noCache);
    }

    protected override DeviceJob Prepare(ParseResult arguments) => async (client, token) =>
    {
        string target = arguments.GetRequiredValue(folder);
        string library = await client.GetLibraryAsync(token);
        IReadOnlyList<DeviceModule> modules = await client.DownloadModulesAsync(arguments.GetValue(noCache) ? "" : null, token);
        Directory.CreateDirectory(target);
        foreach ((string name, string text) in modules.Select(one => (one.FileName, one.Text)).Append(("library.xml", library + "\n")))
        {
            Destination.WriteFile(Path.Combine(target, name), output => output.Write(Encoding.UTF8.GetBytes(text)));
        }

        Terminal.Note($"{target}: {modules.Count} modules, and library.xml");
        if (DataModel.ListModules(library, new() { Lenient = true }).Select(one => one.Name).Except(modules.Select(one => one.Name)).Count() is > 0 and int missing)
        {
            throw new CommandFailure($"the device did not supply {missing} of the modules that it lists");
        }
    };
}
