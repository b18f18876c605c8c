using System.CommandLine;
using System.Globalization;
using Yang.Cli.Output;

namespace Yang.Cli.Input;

/// <summary>The options that choose the data model.</summary>
internal sealed class ModelArguments
{
    private readonly Option<string[]> paths = new("--path", "-p") { Description = "Search here for modules, subfolders too; repeatable", HelpName = "DIR" };
    private readonly Option<string[]> modules = new("--module", "-m") { Description = "Implement this module; repeatable", HelpName = "FILE|NAME[@REVISION]" };
    private readonly Option<string> library = new("--library", "-l") { Description = "Take the modules from YANG library data, a NETCONF <hello> or its capabilities", HelpName = "FILE" };
    private readonly Option<string[]> features = new("--features", "-F") { Description = "Enable only these features of the module, or with -A,-B all except those; repeatable", HelpName = "MODULE:A,B" };
    private readonly Option<bool> lenient = new("--lenient") { Description = "Treat module errors that leave the model usable as warnings, and skip a device's modules that do not load" };
    private readonly Option<string[]> limits;
    private readonly string[] limitNames;

    /// <summary>Adds the options to a command; without <paramref name="choosesModules"/>, only those that find files. The command may have limits of its own.</summary>
    public ModelArguments(Command command, bool choosesModules = true, params string[] moreLimits)
    {
        limitNames = ["nesting", "chain", "schema-nodes", "pattern-size", "errors", .. moreLimits];
        limits = new("--limit") { Description = $"Change a limit: {LimitList}", HelpName = "NAME=N" };
        foreach (Option option in choosesModules ? [paths, modules, library, features, lenient, limits] : new Option[] { paths, limits })
        {
            command.Options.Add(option);
        }
    }

    /// <summary>The folder that <c>yang fetch</c> fills.</summary>
    public static string CacheFolder => Path.Combine(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache"),
        "yang",
        "modules");

    private string LimitList => $"{string.Join(", ", limitNames[..^1])} or {limitNames[^1]}";

    public static bool IsModuleFile(string name) =>
        name.EndsWith(".yang", StringComparison.OrdinalIgnoreCase) || name.EndsWith(".yin", StringComparison.OrdinalIgnoreCase);

    /// <summary>Returns the modules of <c>-m</c>, followed by <paramref name="more"/>.</summary>
    public string[] Modules(ParseResult arguments, IEnumerable<string> more) => [.. arguments.GetValue(modules) ?? [], .. more];

    public string? Library(ParseResult arguments) => arguments.GetValue(library);

    public bool IsLenient(ParseResult arguments) => arguments.GetValue(lenient);

    /// <summary>Returns the name and value of each <c>--limit</c>, in order.</summary>
    public IEnumerable<(string Name, int Value)> GivenLimits(ParseResult arguments) => (arguments.GetValue(limits) ?? []).Select(text =>
        text.Split('=') is [var name, var digits] && limitNames.Contains(name) && int.TryParse(digits, CultureInfo.InvariantCulture, out int value) && value is > 0 and <= 1_000_000_000
            ? (name, value)
            : throw new CommandFailure($"--limit takes {LimitList}, '=' and a positive number, but '{text}' was given"));

    /// <summary>Builds the options for loading these modules, including the whole search path.</summary>
    public ModelOptions Options(ParseResult arguments, IEnumerable<string> named)
    {
        string[] folders = [.. (arguments.GetValue(paths) ?? []).SelectMany(Split)];
        if (folders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
        {
            throw new CommandFailure($"the search folder '{missing}' does not exist");
        }

        ModuleSource source = ModuleSource.Combine(
            ModuleSource.FromFolders(folders),
            ModuleSource.BesideFiles(named.Where(IsModuleFile).Append(Library(arguments)).OfType<string>().Where(file => !folders.Contains(Path.GetDirectoryName(file)))),
            ModuleSource.FromFolders(Split(Environment.GetEnvironmentVariable("YANG_MODPATH") ?? "")));
        return new ModelOptions
        {
            Source = source.WithFallback(ModuleSource.FromFolders(CacheFolder, "/usr/share/yang/modules")),
            Features = (arguments.GetValue(features) ?? []).Select(ParseFeatures).GroupBy(one => one.Module)
                .ToDictionary(group => group.Key, IReadOnlyList<string> (group) => [.. group.SelectMany(one => one.Features)]),
            Lenient = IsLenient(arguments),
            Limits = GivenLimits(arguments).Aggregate(new Limits(), WithLimit),
        };
    }

    /// <summary>Loads the model of the named modules or library data, or else of the modules that the documents refer to.</summary>
    /// <exception cref="YangException">A document from which the modules are discovered is malformed.</exception>
    public DataModel Load(ParseResult arguments, IEnumerable<string> moreModules, params IReadOnlyList<Document> documents)
    {
        string[] named = Modules(arguments, moreModules);
        ModelOptions options = Options(arguments, named);
        bool discovers = Library(arguments) is null && named.Length == 0;
        if (discovers && documents.Count == 0)
        {
            throw new CommandFailure("no model is given: name its modules with -m, or its library data with -l");
        }

        try
        {
            DataModel model = Library(arguments) is { } file ? DataModel.FromFile(file, null, options, named)
                : discovers ? DataModel.Discover(documents.Select(one => (one.File.Content, one.Options)), null, WithFoldersOf(documents, options))
                : DataModel.FromModules(named, null, options);

            // Warnings about a module's text are left to `yang check`, except with --lenient, where they may be downgraded errors.
            Terminal.Report(model.Warnings.Where(warning => warning.Position is null || options.Lenient).ToList());
            return model;
        }
        catch (YangException failure) when (failure.Code == "module-not-found" || !(discovers && documents.Any(one => one.File.Name == failure.Diagnostics[0].Position?.File)))
        {
            throw new CommandFailure(discovers ? $"the model that '{documents[0].File.Name}' names does not load" : "the model does not load", [.. failure.Diagnostics.Where(one => one.Severity == Severity.Error)]);
        }
    }

    public bool HasNoModelArguments(ParseResult arguments, IEnumerable<string> moreModules) => Library(arguments) is null && Modules(arguments, moreModules).Length == 0;

    private static ModelOptions WithFoldersOf(IEnumerable<Document> documents, ModelOptions options) =>
        options with { Source = options.Source!.WithFallback(ModuleSource.BesideFiles(documents.Select(one => one.File.Name))) };

    private static string[] Split(string list) => list.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    private static (string Module, string[] Features) ParseFeatures(string text) => text.Split(':') is [{ Length: > 0 } module, var names]
        ? (module, names.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        : throw new CommandFailure($"-F takes MODULE:A,B, or MODULE: for no feature, but '{text}' was given");

    private static Limits WithLimit(Limits known, (string Name, int Value) limit) => limit.Name switch
    {
        "nesting" => known with { Nesting = limit.Value },
        "chain" => known with { Chain = limit.Value },
        "schema-nodes" => known with { SchemaNodes = limit.Value },
        "pattern-size" => known with { PatternSize = limit.Value },
        "errors" => known with { Errors = limit.Value },
        _ => known,
    };
}
