using System.CommandLine;

namespace Yang.Cli.Devices;

internal sealed class GnmiGetCommand : GnmiDeviceCommand
{
    private readonly Option<string[]> resources = ResourcesOption("Read");
    private readonly Option<string> type = Choice("--type", "The data to read", "all", "config", "state");
    private readonly DeviceOutput output;

    public GnmiGetCommand() : base("get", "Print the data at some paths, as one document.", "-p modules --resource '/interfaces/interface[name=*]/state'")
    {
        Array.ForEach<Option>([resources, type], Add);
        output = new(this, DataFormat.Json);
    }

    protected override GnmiJob Prepare(ParseResult arguments) => async (client, token) => output.WriteUnjudged(
        arguments, await WithPathsAsync(() => client.GetAsync((arguments.GetValue(resources) ?? []).DefaultIfEmpty("/"), Enum.Parse<ContentType>(arguments.GetRequiredValue(type), ignoreCase: true), token)));
}
