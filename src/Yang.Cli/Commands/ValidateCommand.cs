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
        bool wantsCoverage = arguments.GetValue(coverage);
        bool discovers = data.Model.HasNoModelArguments(arguments, data.ModuleFiles(arguments));
        Document[] Read(string[] group) => [.. group.Select(name => data.Document(arguments, InputFile.Read(name)))];

        // Each document gets its own discovered model, except with --coverage, whose counts must refer to one model.
        Document[][]? all = discovers && wantsCoverage ? [.. groups.Select(Read)] : null;
        DataModel? shared = !discovers ? data.LoadModel(arguments) : all is null ? null : CommonModel(arguments, all, store);
        InstanceNode? sharedStore = shared is null ? null : DataArguments.ParseDatastore(shared, store);
        var rules = Enum.Parse<ValidationScope>(arguments.GetRequiredValue(scope), true);
        List<FileReport> fileReports = [];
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
                ValidationResult result = Document.ParseAndMerge(model, parts).Validate(rules, null, sharedStore ?? DataArguments.ParseDatastore(model, store));
                total = wantsCoverage ? total + result.Coverage : total;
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

            fileReports.AddRange(ByFile(group, found));
        }

        if (wantsCoverage && reports.IsJson(arguments))
        {
            Array.ForEach(shared!.ToTree(false, total).TrimEnd().Split('\n'), Terminal.Note);
        }
        else if (wantsCoverage)
        {
            Destination.Print(shared!.ToTree(false, total));
        }

        int status = reports.Print(arguments, fileReports);
        Terminal.NoteIgnored(ignored);
        failures.ForEach(Terminal.Fail);
        return failures.Count > 0 ? ExitCode.Failed : status;
    }

    /// <summary>Assigns the diagnostics of a merged document to its files. Those without a file go to the first.</summary>
    private static IEnumerable<FileReport> ByFile(string[] files, IReadOnlyList<Diagnostic> found)
    {
        ILookup<int, Diagnostic>? byFile = files.Length == 1 ? null : found.ToLookup(one => Math.Max(0, Array.IndexOf(files, one.Position?.File)));
        return files.Select((name, index) => new FileReport(name, byFile is null ? found : [.. byFile[index]]));
    }

    /// <summary>Discovers one model for all documents, ignoring those whose own model does not load.</summary>
    private DataModel CommonModel(ParseResult arguments, Document[][] all, Document? store)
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

        Document[][] loadable = [.. all.Where(Loads)];
        return data.LoadModel(arguments, [store, .. (loadable.Length > 0 ? loadable : all).SelectMany(parts => parts)]);
    }
}
