using Models = Yang.Core.ModelModule;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>Checks modules together, as one model. A submodule is checked as part of its module.</summary>
    /// <param name="modules">The modules or submodules to check, named as for <see cref="FromModules"/>.</param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>One report for each name, in the same order. A missing or faulty module is reported there, and does not throw.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="modules"/> is null.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static IReadOnlyList<FileReport> Check(
        IEnumerable<string> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default) =>
        Reports(Models.check((options ?? new()).ToCore(searchPath, cancellationToken), NoNulls(modules).ToFSharp()));

    /// <summary>Checks each module separately, as a model of its own.</summary>
    /// <param name="modules">The modules or submodules to check, named as for <see cref="FromModules"/>.</param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>One report for each name, in the same order. A missing or faulty module is reported there, and does not throw.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="modules"/> is null.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static IReadOnlyList<FileReport> CheckEach(
        IEnumerable<string> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default) =>
        Reports(Models.checkEach((options ?? new()).ToCore(searchPath, cancellationToken), NoNulls(modules).ToFSharp()));

    private static IReadOnlyList<FileReport> Reports(IEnumerable<Core.FileReport> reports) =>
        reports.MapAll(one => new FileReport(one.File, Diagnostic.All(one.Diagnostics)));
}
