using System.Reflection;
using Microsoft.FSharp.Core;
using Sources = Yang.Core.ModuleSourceModule;

namespace Yang;

/// <summary>
/// Where module texts come from. A source remembers what it has read, so models that share one parse each file once.
/// </summary>
public sealed class ModuleSource
{
    private ModuleSource(Core.ModuleSource inner) => Inner = inner;

    /// <summary>The folders that are searched, in order.</summary>
    public IReadOnlyList<string> Folders => [.. Inner.Folders];

    internal Core.ModuleSource Inner { get; }

    /// <summary>The .yang and .yin files in these folders and their subfolders, named <c>name</c> or <c>name@revision</c>.</summary>
    public static ModuleSource FromFolders(params IEnumerable<string> folders) => new(Sources.folders(NotNull(folders).ToFSharp()));

    /// <summary>The modules in the folders of these files, without subfolders.</summary>
    public static ModuleSource BesideFiles(params IEnumerable<string> files) => new(Sources.besideFiles(NotNull(files).ToFSharp()));

    /// <summary>Modules and submodules given as YANG or YIN text.</summary>
    public static ModuleSource FromTexts(params IEnumerable<string> texts) => new(Sources.texts(NotNull(texts).ToFSharp()));

    /// <summary>The assembly's embedded resources whose names end in .yang or .yin.</summary>
    public static ModuleSource FromResources(Assembly assembly) => new(Sources.embedded(NotNull(assembly)));

    /// <summary>The modules that a provider of your own gives.</summary>
    public static ModuleSource From(IModuleProvider provider)
    {
        ArgumentNullException.ThrowIfNull(provider);
        return new(Sources.ofFunction(
            FuncConvert.FromFunc((string name, FSharpOption<string>? revision) => provider.FindModule(name, revision.OrNull()).ToOption())!));
    }

    /// <summary>One search path: the newest revision in any of them wins, and among equals the first.</summary>
    public static ModuleSource Combine(params IEnumerable<ModuleSource> sources) => new(Sources.combine(NotNull(sources).Select(one => one.Inner).ToFSharp()));

    /// <summary>A source that looks in <paramref name="fallback"/> only for what this one does not have.</summary>
    public ModuleSource WithFallback(ModuleSource fallback) => new(Sources.withFallback(NotNull(fallback).Inner, Inner));

    /// <summary>The folders that are searched.</summary>
    public override string ToString() => Inner.ToString();

    internal static ModuleSource Of(Core.ModuleSource inner) => new(inner);
}
