using System.Diagnostics.CodeAnalysis;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Models = Yang.Core.ModelModule;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>The model that implements these modules.</summary>
    /// <param name="modules">Each is <c>name</c>, <c>name@revision</c>, or the path of a .yang or .yin file, whose folder is then searched too.</param>
    /// <param name="searchPath">The folders to find modules in, subfolders included.</param>
    /// <param name="options">Features, limits and other sources.</param>
    /// <param name="cancellationToken">Stops the load.</param>
    /// <exception cref="YangException">A module is missing or at fault.</exception>
    public static DataModel FromModules(
        IEnumerable<string> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(modules);
        return Load(core => Models.fromModules(core, modules.ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>Like <see cref="FromModules"/>, but false where that throws. The diagnostics are the errors, or else the warnings.</summary>
    public static bool TryFromModules(
        IEnumerable<string> modules,
        IEnumerable<string>? searchPath,
        [NotNullWhen(true)] out DataModel? model,
        out IReadOnlyList<Diagnostic> diagnostics,
        ModelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(modules);
        ModelOptions chosen = options ?? new();
        var result = Models.fromModules(chosen.ToCore(searchPath, cancellationToken), modules.ToFSharp());
        bool loaded = result.Try(inner => new DataModel(inner, chosen.TimeProvider), out model);
        diagnostics = model?.Warnings ?? result.Errors();
        return loaded;
    }

    /// <summary>The model that a file of YANG library data (RFC 7895 or 8525, JSON or XML) or a NETCONF hello describes.</summary>
    /// <param name="libraryFile">The file; its folder is searched too.</param>
    /// <param name="searchPath">The folders to find modules in, subfolders included.</param>
    /// <param name="options">Features, limits and other sources.</param>
    /// <param name="alsoModules">More modules to implement, named as for <see cref="FromModules"/>.</param>
    /// <param name="cancellationToken">Stops the load.</param>
    /// <exception cref="YangException">The file or a module is missing or at fault.</exception>
    public static DataModel FromFile(
        string libraryFile,
        IEnumerable<string>? searchPath = null,
        ModelOptions? options = null,
        IEnumerable<string>? alsoModules = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(libraryFile);
        return Load(core => Models.fromLibraryFile(core, (alsoModules ?? []).ToFSharp(), libraryFile), searchPath, options, cancellationToken);
    }

    /// <summary>The model that the text of YANG library data or of a NETCONF hello describes.</summary>
    /// <exception cref="YangException">The text or a module is at fault, or a module is missing.</exception>
    public static DataModel FromLibrary(
        string library, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(library);
        return Load(core => Models.fromLibrary(core, library), searchPath, options, cancellationToken);
    }

    /// <summary>The modules and submodules that library data or a hello lists, without loading any.</summary>
    /// <exception cref="YangException">The text is neither.</exception>
    public static IReadOnlyList<(string Name, string? Revision)> ListModules(string library) =>
        Models.listedIn(NotNull(library)).OrThrow().MapAll(one => (one.Item1, one.Item2.OrNull()));

    /// <summary>Lists the modules and submodules of library data or a hello as a load with these options would see them, without loading any.</summary>
    /// <param name="library">The text.</param>
    /// <param name="options">Its limits apply, and if it is lenient, faulty entries are passed over.</param>
    /// <returns>Each module with its revision, and its submodules after it.</returns>
    /// <exception cref="YangException">The text is neither library data nor a hello.</exception>
    public static IReadOnlyList<(string Name, string? Revision)> ListModules(string library, ModelOptions options) =>
        Models.listedWith(NotNull(options).ToCore(null, default), NotNull(library)).OrThrow().MapAll(one => (one.Item1, one.Item2.OrNull()));

    /// <summary>The model that implements the modules in these YANG or YIN texts.</summary>
    /// <exception cref="YangException">A module is missing or at fault.</exception>
    public static DataModel FromTexts(
        IEnumerable<string> texts, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(texts);
        return Load(core => Models.fromTexts(core, texts.ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>The model that implements these modules, which may have been built or edited.</summary>
    /// <exception cref="YangException">A module is missing or at fault.</exception>
    public static DataModel FromStatements(
        IEnumerable<Statement> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(modules);
        return Load(core => Models.fromStatements(core, modules.Select(one => one.Inner).ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>The model of the modules that these JSON or XML documents name. Each comes with its name for diagnostics.</summary>
    /// <exception cref="YangException">A document is malformed, or a module is missing or at fault.</exception>
    public static DataModel FromDocuments(
        IEnumerable<(string Name, ReadOnlyMemory<byte> Content)> documents,
        IEnumerable<string>? searchPath = null,
        ModelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(documents);
        return Load(core => Models.fromDocuments(core, documents.Select(one => one.ToTuple()).ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>Loads the modules that documents name. Names count, and values whose type names a module; plain strings and the content of anydata do not.</summary>
    /// <param name="documents">
    /// Each document, with the options that it will be read with. The path of a resource names modules too, and where
    /// <see cref="Tolerances.Unknown"/> or <see cref="Tolerances.Names"/> is tolerated, a module that is not found is no error.
    /// </param>
    /// <param name="searchPath">The folders to find modules in, subfolders included.</param>
    /// <param name="options">Features, limits and other sources.</param>
    /// <param name="cancellationToken">Stops the load.</param>
    /// <returns>The model.</returns>
    /// <exception cref="YangException">A document is malformed, or a module is missing or at fault.</exception>
    public static DataModel Discover(
        IEnumerable<(ReadOnlyMemory<byte> Content, ParseOptions Options)> documents,
        IEnumerable<string>? searchPath = null,
        ModelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(documents);
        return Load(
                core => Models.discover(core, documents.Select(one => Tuple.Create(one.Options.ToCore(null, TimeProvider.System, cancellationToken), one.Content)).ToFSharp()),
                searchPath,
                options,
                cancellationToken);
    }

    private static DataModel Load(
        Func<Core.LoadOptions, FSharpResult<Core.Model, FSharpList<Core.Diagnostic>>> load,
        IEnumerable<string>? searchPath,
        ModelOptions? options,
        CancellationToken cancellationToken)
    {
        ModelOptions chosen = options ?? new();
        return new(load(chosen.ToCore(searchPath, cancellationToken)).OrThrow(), chosen.TimeProvider);
    }
}
