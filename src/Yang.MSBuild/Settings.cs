using System.Globalization;
using Yang.CodeGen;

namespace Yang.MSBuild;

/// <summary>A project's items and properties, from lines of the form <c>name=value</c>. They come in a file, so that no shell interprets them.</summary>
internal sealed class Settings(IEnumerable<string> lines)
{
    private readonly ILookup<string, string> values = lines.Select(line => line.Split('=', 2)).Where(pair => pair is [_, not ""]).ToLookup(pair => pair[0], pair => pair[1]);

    public string Project => values["project"].First();

    /// <exception cref="ArgumentException">A setting is wrong.</exception>
    public GeneratorOptions GeneratorOptions =>
        new(values["namespace"].FirstOrDefault() ?? "") { Name = values["name"].FirstOrDefault(), Only = [.. values["only"]], Limits = Limits };

    /// <summary>The files that the build watches. Each is listed after its time.</summary>
    public IEnumerable<string> Inputs => values["input"].Select(line => line.Split('|', 2)[^1]);

    private Limits Limits => values["limit"].Aggregate(new Limits(), WithLimit);

    /// <summary>Loads the model. Only the project's own folders are searched, so that it builds alike on every machine.</summary>
    /// <exception cref="ArgumentException">A setting is wrong.</exception>
    public DataModel LoadModel()
    {
        if (values["path"].FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
        {
            throw new ArgumentException($"the YangPath '{missing}' is not a folder");
        }

        string lenient = values["lenient"].FirstOrDefault() ?? "false";
        var options = new ModelOptions
        {
            Features = values["features"].Select(ParseFeatures).GroupBy(one => one.Module)
                .ToDictionary(group => group.Key, IReadOnlyList<string> (group) => [.. group.SelectMany(one => one.Features)]),
            Lenient = bool.TryParse(lenient, out bool isLenient) ? isLenient : throw new ArgumentException($"YangLenient takes true or false, but '{lenient}' was given"),
            Limits = Limits,
        };
        return values["library"].FirstOrDefault() is { } library
            ? DataModel.FromFile(library, values["path"], options, values["module"])
            : DataModel.FromModules(values["module"], values["path"], options);
    }

    private static (string Module, string[] Features) ParseFeatures(string text) => text.Split(':') is [{ Length: > 0 } module, var names]
        ? (module, names.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        : throw new ArgumentException($"YangFeatures takes MODULE:A,B, or MODULE: for no feature, but '{text}' was given");

    private static Limits WithLimit(Limits known, string text)
    {
        string[] parts = text.Split('=');
        int value = parts.Length == 2 && int.TryParse(parts[1], CultureInfo.InvariantCulture, out int number) ? number : 0;
        return (value is > 0 and <= 1_000_000_000 ? parts[0] : "") switch
        {
            "nesting" => known with { Nesting = value },
            "chain" => known with { Chain = value },
            "schema-nodes" => known with { SchemaNodes = value },
            "pattern-size" => known with { PatternSize = value },
            "errors" => known with { Errors = value },
            _ => throw new ArgumentException($"YangLimit takes nesting, chain, schema-nodes, pattern-size or errors, '=' and a positive number, but '{text}' was given"),
        };
    }
}
