using System.Diagnostics.CodeAnalysis;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Models = Yang.Core.ModelModule;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>Loads modules, with everything that they import and include, and compiles them into a model.</summary>
    /// <param name="modules">
    /// The modules to implement, each as <c>name</c>, <c>name@revision</c> or the path of a .yang or .yin file. The folder of a file is also
    /// searched.
    /// </param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The compiled model, whose <see cref="Warnings"/> list the problems that did not prevent the load.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="modules"/> is null.</exception>
    /// <exception cref="YangException">
    /// A file cannot be read (<c>unreadable-file</c>). A module is not found (<c>module-not-found</c>) or has errors. The exception's diagnostics
    /// list them all.
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static DataModel FromModules(
        IEnumerable<string> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        modules = NoNulls(modules);
        return Load(core => Models.fromModules(core, modules.ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>Loads a model like <see cref="FromModules"/>, without throwing for a missing or faulty module.</summary>
    /// <param name="modules">
    /// The modules to implement, each as <c>name</c>, <c>name@revision</c> or the path of a .yang or .yin file. The folder of a file is also
    /// searched.
    /// </param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="model">Receives the model, or null if the load fails.</param>
    /// <param name="diagnostics">Receives the errors if the load fails, and otherwise the model's warnings.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>True if the model was loaded.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="modules"/> is null.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static bool TryFromModules(
        IEnumerable<string> modules,
        IEnumerable<string>? searchPath,
        [NotNullWhen(true)] out DataModel? model,
        out IReadOnlyList<Diagnostic> diagnostics,
        ModelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        modules = NoNulls(modules);
        ModelOptions chosen = options ?? new();
        var result = Models.fromModules(chosen.ToCore(searchPath, cancellationToken), modules.ToFSharp());
        bool loaded = result.Try(inner => new DataModel(inner, chosen.TimeProvider), out model);
        diagnostics = model?.Warnings ?? result.Errors();
        return loaded;
    }

    /// <summary>Loads the model that a file of YANG library data or a NETCONF hello describes.</summary>
    /// <param name="libraryFile">The path of library data (RFC 7895 or RFC 8525, in JSON or XML) or of a hello. Its folder is also searched.</param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="alsoModules">Further modules to implement, named as for <see cref="FromModules"/>, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The compiled model, whose <see cref="Warnings"/> list the problems that did not prevent the load.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="libraryFile"/> is null.</exception>
    /// <exception cref="YangException">
    /// The file cannot be read (<c>unreadable-file</c>) or is malformed (<c>malformed-document</c>, <c>invalid-library</c>). A module is not found
    /// (<c>module-not-found</c>) or has errors. The exception's diagnostics list them all.
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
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

    /// <summary>Loads the model that YANG library data or a NETCONF hello describes.</summary>
    /// <param name="library">The text of library data (RFC 7895 or RFC 8525, in JSON or XML), of a hello, or of one capability on each line.</param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The compiled model, whose <see cref="Warnings"/> list the problems that did not prevent the load.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="library"/> is null.</exception>
    /// <exception cref="YangException">
    /// The text is malformed (<c>malformed-document</c>, <c>invalid-library</c>). A module is not found (<c>module-not-found</c>) or has errors. The
    /// exception's diagnostics list them all.
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static DataModel FromLibrary(
        string library, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(library);
        return Load(core => Models.fromLibrary(core, library), searchPath, options, cancellationToken);
    }

    /// <summary>Lists the modules and submodules in YANG library data or a hello, without loading them.</summary>
    /// <param name="library">The text of YANG library data or of a NETCONF hello.</param>
    /// <returns>Each module followed by its submodules. The revision is null where the text gives none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="library"/> is null.</exception>
    /// <exception cref="YangException">The text is neither valid library data nor a hello (<c>malformed-document</c>, <c>invalid-library</c>).</exception>
    public static IReadOnlyList<(string Name, string? Revision)> ListModules(string library) =>
        Models.listedIn(NotNull(library)).OrThrow().MapAll(one => (one.Item1, one.Item2.OrNull()));

    /// <summary>Lists the modules and submodules that a load with these options would find in YANG library data or a hello, without loading them.</summary>
    /// <param name="library">The text of YANG library data or of a NETCONF hello.</param>
    /// <param name="options">The options whose limits apply. If they are lenient, faulty entries are skipped.</param>
    /// <returns>Each module followed by its submodules. The revision is null where the text gives none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="library"/> or <paramref name="options"/> is null.</exception>
    /// <exception cref="YangException">The text is neither valid library data nor a hello (<c>malformed-document</c>, <c>invalid-library</c>).</exception>
    public static IReadOnlyList<(string Name, string? Revision)> ListModules(string library, ModelOptions options) =>
        Models.listedWith(NotNull(options).ToCore(null, default), NotNull(library)).OrThrow().MapAll(one => (one.Item1, one.Item2.OrNull()));

    /// <summary>Compiles modules that are held in memory into a model.</summary>
    /// <param name="texts">The YANG or YIN text of each module to implement.</param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The compiled model, whose <see cref="Warnings"/> list the problems that did not prevent the load.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="texts"/> is null.</exception>
    /// <exception cref="YangException">A module is not found (<c>module-not-found</c>) or has errors. The exception's diagnostics list them all.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static DataModel FromTexts(
        IEnumerable<string> texts, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        texts = NoNulls(texts);
        return Load(core => Models.fromTexts(core, texts.ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>Compiles parsed, built or edited modules into a model.</summary>
    /// <param name="modules">The <c>module</c> statement of each module to implement.</param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The compiled model, whose <see cref="Warnings"/> list the problems that did not prevent the load.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="modules"/> is null.</exception>
    /// <exception cref="YangException">A module is not found (<c>module-not-found</c>) or has errors. The exception's diagnostics list them all.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static DataModel FromStatements(
        IEnumerable<Statement> modules, IEnumerable<string>? searchPath = null, ModelOptions? options = null, CancellationToken cancellationToken = default)
    {
        modules = NoNulls(modules);
        return Load(core => Models.fromStatements(core, modules.Select(one => one.Inner).ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>Loads the modules that documents refer to, like <see cref="Discover"/> with default parse options.</summary>
    /// <param name="documents">The JSON or XML content of each document, with the name to use in diagnostics.</param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The compiled model, whose <see cref="Warnings"/> list the problems that did not prevent the load.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="documents"/> is null.</exception>
    /// <exception cref="YangException">
    /// A document is not JSON or XML (<c>malformed-document</c>). A module is not found (<c>module-not-found</c>) or has errors. The exception's
    /// diagnostics list them all.
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static DataModel FromDocuments(
        IEnumerable<(string Name, ReadOnlyMemory<byte> Content)> documents,
        IEnumerable<string>? searchPath = null,
        ModelOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(documents);
        return Load(core => Models.fromDocuments(core, documents.Select(one => one.ToTuple()).ToFSharp()), searchPath, options, cancellationToken);
    }

    /// <summary>Loads the modules that documents refer to.</summary>
    /// <remarks>
    /// Modules are found from the names of nodes, from values whose type names a module, and from <see cref="ParseOptions.Resource"/>. Plain strings
    /// and the content of anydata are not examined.
    /// </remarks>
    /// <param name="documents">
    /// The JSON or XML content of each document, with the options that it will be read with. If those tolerate <see cref="Tolerances.Unknown"/> or
    /// <see cref="Tolerances.Names"/>, a module that is not found is not an error.
    /// </param>
    /// <param name="searchPath">The folders to search for modules, including their subfolders. Null searches no folder.</param>
    /// <param name="options">The features, limits and further module sources. Null uses the defaults of <see cref="ModelOptions"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The compiled model, whose <see cref="Warnings"/> list the problems that did not prevent the load.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="documents"/> is null.</exception>
    /// <exception cref="YangException">
    /// A document is not JSON or XML (<c>malformed-document</c>). A module is not found (<c>module-not-found</c>) or has errors. The exception's
    /// diagnostics list them all.
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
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
