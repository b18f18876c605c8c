using Models = Yang.Core.ModelModule;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>Checks the modules as one model, and gives a report for each. A submodule is checked within its module.</summary>
    public static IReadOnlyList<FileReport> Check(
        IEnumerable<string> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default) =>
        Reports(Models.check((options ?? new()).ToCore(searchPath, cancellationToken), NotNull(modules).ToFSharp()));

    /// <summary>Checks each module as a model of its own.</summary>
    public static IReadOnlyList<FileReport> CheckEach(
        IEnumerable<string> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default) =>
        Reports(Models.checkEach((options ?? new()).ToCore(searchPath, cancellationToken), NotNull(modules).ToFSharp()));

    private static IReadOnlyList<FileReport> Reports(IEnumerable<Core.FileReport> reports) =>
        reports.MapAll(one => new FileReport(one.File, Diagnostic.All(one.Diagnostics)));
}
