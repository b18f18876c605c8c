using System.CommandLine;
using Yang.Cli.Commands;
using Yang.Cli.Output;

namespace Yang.Cli.Input;

/// <summary>The arguments of a command on documents: the model, the files and their type.</summary>
internal sealed class DataArguments
{
    private static readonly string[] TypeNames = ["data", "config", "get", "get-config", "edit", "rpc", "reply", "notification"];
    private readonly Argument<string[]> files;
    private readonly Option<string> type = TypeOption();
    private readonly Option<string> datastore = new("--datastore") { Description = "The data that an operation or notification refers to", HelpName = "FILE" };

    /// <summary>Adds the arguments to a command; <paramref name="filesName"/> names the files in the help.</summary>
    public DataArguments(Command command, string filesName)
    {
        files = new(filesName) { Description = "JSON or XML; - is standard input. A .yang or .yin file counts as -m", Arity = ArgumentArity.OneOrMore };
        command.Arguments.Add(files);
        Model = new ModelArguments(command);
        command.Options.Add(type);
        command.Options.Add(datastore);
    }

    public ModelArguments Model { get; }

    public static Option<string> TypeOption()
    {
        Option<string> option = YangCommand.Choice("--type", "What the document is", TypeNames);
        option.Aliases.Add("-t");
        return option;
    }

    public static DocumentType ParseType(string name) => (DocumentType)Array.IndexOf(TypeNames, name);

    public DocumentType Type(ParseResult arguments) => ParseType(arguments.GetRequiredValue(type));

    public string[] ModuleFiles(ParseResult arguments) => [.. arguments.GetRequiredValue(files).Where(ModelArguments.IsModuleFile)];

    /// <summary>The names of the documents: exactly <paramref name="count"/> if that is given, and otherwise at least one.</summary>
    public string[] Names(ParseResult arguments, int? count = null)
    {
        string[] names = [.. arguments.GetRequiredValue(files).Where(name => !ModelArguments.IsModuleFile(name))];
        foreach (string name in names.Where(name => name != "-"))
        {
            InputFile.MustExist(name);
        }

        return names.Length > 0 && (count ?? names.Length) == names.Length
            ? names
            : throw new CommandFailure($"expected {count ?? 1} document(s), but {names.Length} were named; modules alone are for 'yang check'");
    }

    public InputFile? Datastore(ParseResult arguments) => arguments.GetValue(datastore) is { } name ? InputFile.Read(name) : null;

    public DataModel LoadModel(ParseResult arguments, params IEnumerable<InputFile?> documents) =>
        Model.Load(arguments, ModuleFiles(arguments), [.. documents.OfType<InputFile>()]);

    public InstanceNode Parse(ParseResult arguments, DataModel model, InputFile file)
    {
        InstanceNode root = model.Parse(file.Content, new ParseOptions { Type = Type(arguments), Name = file.Name });

        // The text is needed again only to find the lines of errors.
        MappedFile.Release(file.Content);
        return root;
    }

    /// <summary>A datastore may be partial, but must be sound as far as it goes.</summary>
    public static InstanceNode? ParseDatastore(DataModel model, InputFile? file)
    {
        try
        {
            return file is null ? null : model.Parse(file.Content, new ParseOptions { Type = DocumentType.Get, Name = file.Name }).Validate().EnsureValid();
        }
        catch (YangException failure)
        {
            throw new CommandFailure("the datastore is invalid", failure.Diagnostics);
        }
    }

    /// <summary>The command's one document, once it is known to be valid. Warnings are printed.</summary>
    public InstanceNode ReadValid(ParseResult arguments, out DataFormat format)
    {
        InputFile file = InputFile.Read(Names(arguments, 1)[0]);
        InputFile? store = Datastore(arguments);
        DataModel model = LoadModel(arguments, file, store);
        ValidationResult result = Parse(arguments, model, file).Validate(datastore: ParseDatastore(model, store));
        result.EnsureValid();
        Terminal.Report(result.Diagnostics);
        format = file.Format;
        return result.Instance;
    }
}
