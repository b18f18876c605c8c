using System.Reflection;
using Microsoft.FSharp.Core;
using Sources = Yang.Core.ModuleSourceModule;

namespace Yang;

/// <summary>A place in which modules are looked up. A source caches what it has read, so models that share a source parse each file once.</summary>
public sealed class ModuleSource
{
    private ModuleSource(Core.ModuleSource inner) => Inner = inner;

    /// <summary>Gets the folders that are searched, in order.</summary>
    public IReadOnlyList<string> Folders => [.. Inner.Folders];

    internal Core.ModuleSource Inner { get; }

    /// <summary>Creates a source of the .yang and .yin files, named <c>name</c> or <c>name@revision</c>, in folders and their subfolders.</summary>
    /// <param name="folders">The folders, in the order in which they are searched. A folder that cannot be read is skipped.</param>
    /// <returns>A source that reads each file when it is first needed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="folders"/> is null.</exception>
    public static ModuleSource FromFolders(params IEnumerable<string> folders) => new(Sources.folders(NoNulls(folders).ToFSharp()));

    /// <summary>Creates a source of the modules in the same folders as some files. Subfolders are not searched.</summary>
    /// <param name="files">The paths of the files, which need not exist.</param>
    /// <returns>A source that reads each file when it is first needed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="files"/> is null.</exception>
    public static ModuleSource BesideFiles(params IEnumerable<string> files) => new(Sources.besideFiles(NoNulls(files).ToFSharp()));

    /// <summary>Creates a source of modules and submodules that are held in memory.</summary>
    /// <param name="texts">The YANG or YIN text of each module or submodule.</param>
    /// <returns>A source that finds each text by the name that it declares.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="texts"/> is null.</exception>
    public static ModuleSource FromTexts(params IEnumerable<string> texts) => new(Sources.texts(NoNulls(texts).ToFSharp()));

    /// <summary>Creates a source of the embedded resources whose names end in .yang or .yin.</summary>
    /// <param name="assembly">The assembly that contains the resources.</param>
    /// <returns>A source that finds each resource by the module name that it declares.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="assembly"/> is null.</exception>
    public static ModuleSource FromResources(Assembly assembly) => new(Sources.embedded(NotNull(assembly)));

    /// <summary>Creates a source that gets its modules from a provider.</summary>
    /// <param name="provider">The provider, which is asked once for each combination of name and revision.</param>
    /// <returns>A source that caches the provider's answers.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="provider"/> is null.</exception>
    public static ModuleSource From(IModuleProvider provider)
    {
        ArgumentNullException.ThrowIfNull(provider);
        return new(Sources.ofFunction(
            FuncConvert.FromFunc((string name, FSharpOption<string>? revision) => provider.FindModule(name, revision.OrNull()).ToOption())!));
    }

    /// <summary>Joins several sources into one search path.</summary>
    /// <param name="sources">The sources, in order of preference.</param>
    /// <returns>A source in which the newest revision wins. If several sources have that revision, the first of them wins.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="sources"/> is null.</exception>
    public static ModuleSource Combine(params IEnumerable<ModuleSource> sources) => new(Sources.combine(NoNulls(sources).Select(one => one.Inner).ToFSharp()));

    /// <summary>Adds a source that is searched only for the modules that this one lacks.</summary>
    /// <param name="fallback">The source to search second.</param>
    /// <returns>A new source that searches both.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="fallback"/> is null.</exception>
    public ModuleSource WithFallback(ModuleSource fallback) => new(Sources.withFallback(NotNull(fallback).Inner, Inner));

    /// <summary>Describes the source for people.</summary>
    /// <returns>A text that lists the folders that are searched.</returns>
    public override string ToString() => Inner.ToString();

    internal static ModuleSource Of(Core.ModuleSource inner) => new(inner);
}
