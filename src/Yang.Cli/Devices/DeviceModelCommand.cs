using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;
using Yang.Netconf;

namespace Yang.Cli.Devices;

/// <summary>A command that needs the device's model: the one that the options name, or else the device's own.</summary>
internal abstract class DeviceModelCommand : DeviceCommand
{
    private readonly Option<bool> noCache = NoCacheOption();
    private readonly ModelArguments model;
    private readonly ToleranceArgument tolerance;

    protected DeviceModelCommand(string name, string description, string example) : base(name, description, example)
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
        DataModel? named = model.HasNoModelArguments(arguments, []) ? null : model.Load(arguments, []);
        ModelOptions options = model.Options(arguments, []) with { Lenient = true };

        // These commands show a device's data without judging it, so --lenient also turns on every tolerance.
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
