using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Devices;

/// <summary>Loads a device's own model with a cache folder, which is null for the usual one, and with options.</summary>
internal delegate Task<DataModel> DeviceModelLoader(string? cacheFolder, ModelOptions options);

/// <summary>The options that choose the model for a device: the one that they name, or else the device's own.</summary>
internal sealed class DeviceModelArguments
{
    private readonly Option<bool> noCache = DeviceOptions.NoCacheOption();
    private readonly ModelArguments model;
    private readonly ToleranceArgument tolerance;

    /// <summary>Adds the options to a command. Only a protocol that <paramref name="downloads"/> modules has a cache.</summary>
    public DeviceModelArguments(Command command, bool downloads = true)
    {
        (model, tolerance) = (new(command), new(command));
        Array.ForEach<Option>(downloads ? [noCache] : [], command.Add);
    }

    /// <summary>These commands show a device's data without judging it, so <c>--lenient</c> also turns on every tolerance.</summary>
    public Tolerances Tolerated(ParseResult arguments) => tolerance.Kinds(arguments) | (model.IsLenient(arguments) ? Tolerances.All : Tolerances.None);

    /// <summary>Loads a named model now, before any connection is made, and returns the function that gives the model once there is one.</summary>
    public Func<DeviceModelLoader, Task<DataModel>> Prepare(ParseResult arguments)
    {
        DataModel? named = model.HasNoModelArguments(arguments, []) ? null : model.Load(arguments, []);
        ModelOptions options = model.Options(arguments, []) with { Lenient = true };
        return async load => named ?? await LoadAsync(load, arguments.GetValue(noCache) ? "" : null, options);
    }

    private static async Task<DataModel> LoadAsync(DeviceModelLoader load, string? cacheFolder, ModelOptions options)
    {
        try
        {
            Progress.Step = "loading the device's model";
            DataModel loaded = await load(cacheFolder, options);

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
