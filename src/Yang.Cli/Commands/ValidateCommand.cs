using System.CommandLine;
using Yang.Cli.Input;
using Yang.Cli.Output;

namespace Yang.Cli.Commands;

internal sealed class ValidateCommand : YangCommand
{
    private readonly Option<string> scope = Choice("--scope", "Which rules apply", "all", "syntax", "semantics");
    private readonly Option<bool> coverage = new("--coverage") { Description = "Draw the schema with how often each node was used" };
    private readonly DataArguments data;
    private readonly Reports reports;

    public ValidateCommand() : base("validate", "Validate documents, and report all their errors.", "yang validate -p modules -t config running.json")
    {
        data = new DataArguments(this, "FILE");
        Add(scope);
        Add(coverage);
        reports = new Reports(this);
    }

    protected override int Run(ParseResult arguments)
    {
        string[] names = data.Names(arguments);
        InputFile? store = data.Datastore(arguments);
        bool counts = arguments.GetValue(coverage);
        bool discovers = data.Model.NamesNoModel(arguments, data.ModuleFiles(arguments));

        // Each document has the model that it names, unless their counts have to add up in one.
        InputFile[]? all = discovers && counts ? [.. names.Select(InputFile.Read)] : null;
        DataModel? shared = discovers && !counts ? null : data.LoadModel(arguments, [store, .. all ?? []]);
        InstanceNode? sharedStore = shared is null ? null : DataArguments.ParseDatastore(shared, store);
        var rules = Enum.Parse<ValidationScope>(arguments.GetRequiredValue(scope), true);
        var verdicts = new List<FileReport>();
        Coverage total = Coverage.Empty;
        foreach ((int index, string name) in names.Index())
        {
            Progress.Step = name;
            InputFile file = all?[index] ?? InputFile.Read(name);
            try
            {
                DataModel model = shared ?? data.LoadModel(arguments, file, store);
                ValidationResult result = data.Parse(arguments, model, file).Validate(rules, null, sharedStore ?? DataArguments.ParseDatastore(model, store));
                total = counts ? total + result.Coverage : total;
                verdicts.Add(new(name, result.Diagnostics));
            }
            catch (YangException malformed)
            {
                verdicts.Add(new(name, malformed.Diagnostics));
            }
        }

        if (counts && reports.IsJson(arguments))
        {
            Array.ForEach(shared!.ToTree(false, total).TrimEnd().Split('\n'), Terminal.Note);
        }
        else if (counts)
        {
            Destination.Print(shared!.ToTree(false, total));
        }

        return reports.Print(arguments, verdicts);
    }
}
