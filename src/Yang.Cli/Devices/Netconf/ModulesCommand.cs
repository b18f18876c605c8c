using System.CommandLine;

namespace Yang.Cli.Devices;

internal sealed class ModulesCommand : DeviceCommand
{
    private readonly ModuleFolder folder;

    public ModulesCommand() : base("modules", "Download the device's modules.", "yang netconf modules admin@router -o modules")
    {
        Aliases.Add("download");
        folder = new(this);
    }

    protected override DeviceJob Prepare(ParseResult arguments) => async (client, token) =>
        folder.Write(arguments, await client.GetLibraryAsync(token), await client.DownloadModulesAsync(folder.CacheFolder(arguments), token));
}
