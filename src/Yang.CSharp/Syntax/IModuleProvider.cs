namespace Yang;

/// <summary>Gives the texts of modules and submodules; see <see cref="ModuleSource.From"/>.</summary>
public interface IModuleProvider
{
    /// <summary>The YANG or YIN text, or null if there is none. It may be called from several threads.</summary>
    /// <param name="name">The module or submodule.</param>
    /// <param name="revision">The revision that is needed; null for the newest.</param>
    string? FindModule(string name, string? revision);
}
