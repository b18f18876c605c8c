using System.CommandLine;

namespace Yang.Cli.Devices;

internal sealed class RestconfModulesCommand : RestconfDeviceCommand
{
    private readonly ModuleFolder folder;

    public RestconfModulesCommand() : base("modules", "Download the device's modules.", "-o modules", needsModel: false, hasDatastore: false) => folder = new(this);

    protected override RestconfJob Prepare(ParseResult arguments) => async (client, token) =>
        folder.Write(arguments, await client.GetLibraryAsync(token), await client.DownloadModulesAsync(folder.CacheFolder(arguments), token));
}
