using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>A command that needs the device's model: the one that the options name, or else the device's own. With <c>--raw</c>, it needs none.</summary>
internal abstract class DeviceModelCommand : DeviceCommand
{
    private readonly Option<bool> noCache = NoCacheOption();
    private readonly Option<bool>? raw;
    private readonly ModelArguments model;
    private readonly ToleranceArgument tolerance;

    protected DeviceModelCommand(string name, string description, string example, string? rawHelp = null) : base(name, description, example)
    {
        model = new ModelArguments(this);
        tolerance = new ToleranceArgument(this);
        Add(noCache);
        if (rawHelp is not null)
        {
            Add(raw = new("--raw") { Description = rawHelp });
        }
    }

    protected static Option<string> DatastoreOption(string description) =>
        new Option<string>("--datastore") { Description = description }.AcceptOnlyFromAmong("running", "candidate", "startup", "intended", "operational");

    protected bool IsRaw(ParseResult arguments) => raw is not null && arguments.GetValue(raw);

    /// <summary>Returns the datastore whose schema the command needs, or null for a schema of both configuration and state.</summary>
    protected virtual Datastore? SchemaOf(ParseResult arguments) => null;

    /// <summary>Like <see cref="Prepare"/>, for a job whose client has the model unless the command is raw.</summary>
    protected abstract DeviceJob PrepareWithModel(ParseResult arguments);

    protected sealed override DeviceJob Prepare(ParseResult arguments)
    {
        DeviceJob job = PrepareWithModel(arguments);

        // These commands show a device's data without judging it, so --lenient also turns on every tolerance.
        Tolerances tolerate = tolerance.Kinds(arguments) | (model.IsLenient(arguments) ? Tolerances.All : Tolerances.None);
        if (IsRaw(arguments))
        {
            return (client, token) => job(client.WithTolerances(tolerate), token);
        }

        DataModel? named = model.HasNoModelArguments(arguments, []) ? null : model.Load(arguments, []);
        ModelOptions options = model.Options(arguments, []) with { Lenient = true };
        return async (client, token) =>
        {
            DataModel known = named ?? await LoadAsync(client, SchemaOf(arguments), arguments.GetValue(noCache) ? "" : null, options, token);
            await job(client.WithModel(known).WithTolerances(tolerate), token);
        };
    }

    private static async Task<DataModel> LoadAsync(NetconfClient client, Datastore? datastore, string? cacheFolder, ModelOptions options, CancellationToken token)
    {
        try
        {
            Progress.Step = "loading the device's model";
            DataModel loaded = await (datastore is { } one ? client.LoadDatastoreModelAsync(one, cacheFolder, options, token) : client.LoadModelAsync(cacheFolder, options, token));

            // A device's modules cause many warnings, so only those about omitted or substituted modules are printed.
            Terminal.Report([.. loaded.Omissions]);
            return loaded;
        }
        catch (YangException failure)
        {
            throw new CommandFailure(
                "the device's model does not load; supply what it lacks with -p, or name the modules to use with -m", [.. failure.Diagnostics.Where(one => one.Severity == Severity.Error)]);
        }
        finally
        {
            Progress.Step = null;
        }
    }
}
