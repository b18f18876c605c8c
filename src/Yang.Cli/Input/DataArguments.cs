using System.CommandLine;
using Yang.Cli.Commands;
using Yang.Cli.Output;

namespace Yang.Cli.Input;

/// <summary>The arguments of a command that reads documents: the model, the files, their type, the tolerances and the ignore rules.</summary>
internal sealed class DataArguments
{
    private static readonly string[] TypeNames = ["data", "config", "get", "get-config", "edit", "rpc", "reply", "notification"];
    private readonly Argument<string[]> files;
    private readonly Option<string> type = TypeOption();
    private readonly Option<string> datastore = new("--datastore") { Description = "The data that an operation, a notification or the body of a resource refers to", HelpName = "FILE" };
    private readonly Option<string[]> ignore = new("--ignore") { Description = "Drop the diagnostics of this code, or only those at and below this path; repeatable", HelpName = "CODE[:PATH]" };
    private readonly Option<string>? resource;
    private readonly Option<bool>? merge;
    private readonly ToleranceArgument tolerance;

    /// <summary>Adds the arguments to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="filesName">What the help calls the files.</param>
    /// <param name="takesParts">Whether a file may be only a part of a document: the body of a resource, or a piece to merge.</param>
    public DataArguments(Command command, string filesName, bool takesParts = false)
    {
        files = new(filesName) { Description = "JSON or XML; - is standard input. A .yang or .yin file counts as -m", Arity = ArgumentArity.OneOrMore };
        command.Arguments.Add(files);
        Model = new ModelArguments(command);
        command.Options.Add(type);
        command.Options.Add(datastore);
        tolerance = new ToleranceArgument(command);
        command.Options.Add(ignore);
        if (takesParts)
        {
            command.Options.Add(resource = new("--resource") { Description = "The document is the body of this resource: the node, or its children", HelpName = "PATH" });
            command.Options.Add(merge = new("--merge") { Description = "Merge the files into one document, in which a later value wins" });
        }
    }

    public ModelArguments Model { get; }

    public static Option<string> TypeOption()
    {
        Option<string> option = YangCommand.Choice("--type", "The type of the document", TypeNames);
        option.Aliases.Add("-t");
        return option;
    }

    public static DocumentType ParseType(string name) => (DocumentType)Array.IndexOf(TypeNames, name);

    public bool Merges(ParseResult arguments) => merge is not null && arguments.GetValue(merge);

    public string[] ModuleFiles(ParseResult arguments) => [.. arguments.GetRequiredValue(files).Where(ModelArguments.IsModuleFile)];

    /// <summary>Returns the file names of the documents: exactly <paramref name="count"/> if that is given, and otherwise at least one.</summary>
    public string[] Names(ParseResult arguments, int? count = null)
    {
        string[] names = [.. arguments.GetRequiredValue(files).Where(name => !ModelArguments.IsModuleFile(name))];
        foreach (string name in names.Where(name => name != "-"))
        {
            InputFile.MustExist(name);
        }

        string advice = names.Length == 0 ? "; to check modules without a document, use 'yang check'" : merge is null ? "" : "; --merge makes one document of several";
        return names.Length > 0 && (count ?? names.Length) == names.Length
            ? names
            : throw new CommandFailure($"expected {count ?? 1} document(s), but {names.Length} were named{advice}");
    }

    /// <summary>Pairs a file with the parse options that the arguments specify.</summary>
    public Document Document(ParseResult arguments, InputFile file) => new(file, new ParseOptions
    {
        Type = ParseType(arguments.GetRequiredValue(type)),
        Name = file.Name,
        Tolerate = tolerance.Kinds(arguments),
        Ignore = CommandFailure.OnYangError("the value of --ignore is invalid", () => (arguments.GetValue(ignore) ?? []).Select(IgnoreRule.Parse).ToList()),
        Resource = resource is null ? null : arguments.GetValue(resource),
    });

    /// <summary>Reads the file of <c>--datastore</c>, which may hold partial data.</summary>
    public Document? Datastore(ParseResult arguments) => arguments.GetValue(datastore) is { } name && Document(arguments, InputFile.Read(name)) is var whole
        ? whole with { Options = whole.Options with { Type = DocumentType.Get, Resource = null } }
        : null;

    public DataModel LoadModel(ParseResult arguments, params IEnumerable<Document?> documents) =>
        Model.Load(arguments, ModuleFiles(arguments), [.. documents.OfType<Document>()]);

    /// <summary>Parses the datastore, which must be valid as partial data.</summary>
    public static InstanceNode? ParseDatastore(DataModel model, Document? store) =>
        store is null ? null : CommandFailure.OnYangError("the datastore is invalid", () => Accept(store.Parse(model).Validate(), Terminal.IsToleratedOrNotChecked));

    /// <summary>Returns the document if it is valid, and prints the warnings that <paramref name="shouldPrint"/> selects.</summary>
    public static InstanceNode Accept(ValidationResult result, Func<Diagnostic, bool> shouldPrint)
    {
        InstanceNode valid = result.EnsureValid();
        Terminal.Report([.. result.Diagnostics.Where(shouldPrint)]);
        Terminal.NoteIgnored(result.IgnoredCount);
        return valid;
    }

    /// <summary>Reads and validates the command's document, or with <c>--merge</c> all of them as one, and prints the warnings.</summary>
    public InstanceNode ReadValid(ParseResult arguments, out DataFormat format)
    {
        Document[] parts = [.. Names(arguments, Merges(arguments) ? null : 1).Select(name => Document(arguments, InputFile.Read(name)))];
        Document? store = Datastore(arguments);
        DataModel model = LoadModel(arguments, [.. parts, store]);
        format = parts[0].File.Format;
        return Accept(Input.Document.ParseAndMerge(model, parts).Validate(datastore: ParseDatastore(model, store)), _ => true);
    }
}
