namespace Yang;

/// <summary>Supplies the texts of modules and submodules; see <see cref="ModuleSource.From"/>.</summary>
public interface IModuleProvider
{
    /// <summary>Looks up a module or submodule. This method may be called from several threads at once.</summary>
    /// <param name="name">The name of the module or submodule.</param>
    /// <param name="revision">The revision date as <c>YYYY-MM-DD</c>, or null for the newest revision.</param>
    /// <returns>The YANG or YIN text, or null if the provider does not have it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    string? FindModule(string name, string? revision);
}
