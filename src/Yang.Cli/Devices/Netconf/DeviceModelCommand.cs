using System.CommandLine;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>A command that needs the device's model: the one that the options name, or else the device's own. With <c>--raw</c>, it needs none.</summary>
internal abstract class DeviceModelCommand : DeviceCommand
{
    private readonly Option<bool>? raw;
    private readonly DeviceModelArguments model;

    protected DeviceModelCommand(string name, string description, string example, string? rawHelp = null) : base(name, description, example)
    {
        model = new(this);
        if (rawHelp is not null)
        {
            Add(raw = new("--raw") { Description = rawHelp });
        }
    }

    protected bool IsRaw(ParseResult arguments) => raw is not null && arguments.GetValue(raw);

    /// <summary>Returns the datastore whose schema the command needs, or null for a schema of both configuration and state.</summary>
    protected virtual Datastore? SchemaOf(ParseResult arguments) => null;

    /// <summary>Like <see cref="Prepare"/>, for a job whose client has the model unless the command is raw.</summary>
    protected abstract DeviceJob PrepareWithModel(ParseResult arguments);

    protected sealed override DeviceJob Prepare(ParseResult arguments)
    {
        DeviceJob job = PrepareWithModel(arguments);
        Tolerances tolerate = model.Tolerated(arguments);
        if (IsRaw(arguments))
        {
            return (client, token) => job(client.WithTolerances(tolerate), token);
        }

        Func<DeviceModelLoader, Task<DataModel>> modelFrom = model.Prepare(arguments);
        return async (client, token) =>
        {
            DataModel known = await modelFrom((cache, options) =>
                SchemaOf(arguments) is { } datastore ? client.LoadDatastoreModelAsync(datastore, cache, options, token) : client.LoadModelAsync(cache, options, token));
            await job(client.WithModel(known).WithTolerances(tolerate), token);
        };
    }
}
