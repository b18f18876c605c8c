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
        data = new DataArguments(this, "FILE", takesParts: true);
        Add(scope);
        Add(coverage);
        reports = new Reports(this);
    }

    protected override int Run(ParseResult arguments)
    {
        string[] names = data.Names(arguments);
        string[][] groups = data.Merges(arguments) ? [names] : [.. names.Select(name => new[] { name })];
        Document? store = data.Datastore(arguments);
        bool counts = arguments.GetValue(coverage);
        bool discovers = data.Model.NamesNoModel(arguments, data.ModuleFiles(arguments));
        Document[] Read(string[] group) => [.. group.Select(name => data.Document(arguments, InputFile.Read(name)))];

        // Each document has the model that it names, unless their counts have to add up in one.
        Document[][]? all = discovers && counts ? [.. groups.Select(Read)] : null;
        DataModel? shared = !discovers ? data.LoadModel(arguments) : all is null ? null : ModelOfMost(arguments, all, store);
        InstanceNode? sharedStore = shared is null ? null : DataArguments.ParseDatastore(shared, store);
        var rules = Enum.Parse<ValidationScope>(arguments.GetRequiredValue(scope), true);
        List<FileReport> verdicts = [];
        List<string> failures = [];
        Coverage total = Coverage.Empty;
        int ignored = 0;
        foreach ((int index, string[] group) in groups.Index())
        {
            Progress.Step = group[0];
            Document[] parts = all?[index] ?? Read(group);
            IReadOnlyList<Diagnostic> found;
            DataModel? model = null;
            try
            {
                DataModel own = discovers ? data.LoadModel(arguments, [.. parts, store]) : shared!;
                model = shared ?? own;
                ValidationResult result = Document.ParseAsOne(model, parts).Validate(rules, null, sharedStore ?? DataArguments.ParseDatastore(model, store));
                total = counts ? total + result.Coverage : total;
                ignored += result.IgnoredCount;
                found = result.Diagnostics;
            }
            catch (YangException malformed)
            {
                found = malformed.Diagnostics;
            }
            catch (CommandFailure noModel) when (model is null && noModel.Diagnostics.Count > 0)
            {
                failures.Add(noModel.Message);
                found = noModel.Diagnostics;
            }

            verdicts.AddRange(ByFile(group, found));
        }

        if (counts && reports.IsJson(arguments))
        {
            Array.ForEach(shared!.ToTree(false, total).TrimEnd().Split('\n'), Terminal.Note);
        }
        else if (counts)
        {
            Destination.Print(shared!.ToTree(false, total));
        }

        int status = reports.Print(arguments, verdicts);
        Terminal.NoteIgnored(ignored);
        failures.ForEach(Terminal.Fail);
        return failures.Count > 0 ? ExitCode.Failed : status;
    }

    /// <summary>Shares out the diagnostics of one document among its files. Those that are in none go to the first.</summary>
    private static IEnumerable<FileReport> ByFile(string[] files, IReadOnlyList<Diagnostic> found)
    {
        ILookup<int, Diagnostic>? shares = files.Length == 1 ? null : found.ToLookup(one => Math.Max(0, Array.IndexOf(files, one.Position?.File)));
        return files.Select((name, index) => new FileReport(name, shares is null ? found : [.. shares[index]]));
    }

    /// <summary>The one model of the documents, without those that name no model that loads.</summary>
    private DataModel ModelOfMost(ParseResult arguments, Document[][] all, Document? store)
    {
        bool Loads(Document[] parts)
        {
            try
            {
                data.LoadModel(arguments, [.. parts, store]);
                return true;
            }
            catch (Exception failure) when (failure is CommandFailure or YangException)
            {
                return false;
            }
        }

        Document[][] sound = [.. all.Where(Loads)];
        return data.LoadModel(arguments, [store, .. (sound.Length > 0 ? sound : all).SelectMany(parts => parts)]);
    }
}
