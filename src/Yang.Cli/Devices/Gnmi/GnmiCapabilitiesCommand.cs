using System.CommandLine;
using Yang.Cli.Output;
using Yang.Gnmi;

namespace Yang.Cli.Devices;

internal sealed class GnmiCapabilitiesCommand() : GnmiDeviceCommand("capabilities", "Print the device's version of gNMI, its encodings and its models.", "", needsModel: false)
{
    protected override GnmiJob Prepare(ParseResult arguments) => async (client, token) =>
    {
        GnmiCapabilities all = await client.GetCapabilitiesAsync(token);
        IEnumerable<string> models = all.Models.Select(one => $"model\t{one.Name}\t{one.Version}\t{one.Organization.ReplaceLineEndings(" ")}".TrimEnd());
        Destination.Print(string.Join('\n', [$"version\t{all.Version}", .. all.Encodings.Select(name => $"encoding\t{name}"), .. models]));
    };
}
