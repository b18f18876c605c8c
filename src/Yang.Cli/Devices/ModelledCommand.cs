using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>A command that needs the device's model: the one that the options name, or else the device's own.</summary>
internal abstract class ModelledCommand : DeviceCommand
{
    private readonly Option<bool> noCache = NoCacheOption();
    private readonly ModelArguments model;
    private readonly ToleranceArgument tolerance;

    protected ModelledCommand(string name, string description, string example) : base(name, description, example)
    {
        model = new ModelArguments(this);
        tolerance = new ToleranceArgument(this);
        Add(noCache);
    }

    protected static Option<string> FormatOption() => Choice("--to", "The encoding of the output", "xml", "json");

    protected static DataFormat ParseFormat(string word) => word == "json" ? DataFormat.Json : DataFormat.Xml;

    protected abstract Func<NetconfClient, DataModel, Task> PrepareWithModel(ParseResult arguments);

    protected override Func<NetconfClient, Task> Prepare(ParseResult arguments)
    {
        Func<NetconfClient, DataModel, Task> job = PrepareWithModel(arguments);
        DataModel? named = model.NamesNoModel(arguments, []) ? null : model.Load(arguments, []);
        ModelOptions options = model.Options(arguments, []) with { Lenient = true };

        // No verdict is asked for on what a device sends, so here --lenient covers its data too.
        Tolerances tolerate = tolerance.Kinds(arguments) | (model.IsLenient(arguments) ? Tolerances.All : Tolerances.None);
        return async client =>
        {
            DataModel known = named ?? await LoadAsync(client, arguments.GetValue(noCache) ? "" : null, options);
            await job(client.WithModel(known).WithTolerances(tolerate), known);
        };
    }

    private static async Task<DataModel> LoadAsync(NetconfClient client, string? cacheFolder, ModelOptions options)
    {
        try
        {
            Progress.Step = "loading the device's model";
            DataModel loaded = await client.LoadModelAsync(cacheFolder, options);

            // The oddities of a device's modules are many; only what changes which modules there are is told.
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
