namespace Yang;

/// <summary>A name together with the module whose namespace it is in.</summary>
/// <param name="Module">The name of the module, not its prefix.</param>
/// <param name="Name">The local name.</param>
/// <exception cref="ArgumentNullException"><paramref name="Module"/> or <paramref name="Name"/> is null.</exception>
public sealed record QualifiedName(string Module, string Name)
{
    /// <summary>Gets the name of the module.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Module { get; init => field = NotNull(value); } = NotNull(Module);

    /// <summary>Gets the local name within the module.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Name { get; init => field = NotNull(value); } = NotNull(Name);

    /// <summary>Splits a schema path into its steps.</summary>
    /// <param name="path">A path such as <c>/m:a/b</c>. The first step names its module, and a step without a module is in that of the previous step.</param>
    /// <returns>The steps in order. The list is empty for <c>/</c> and for the empty string.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">A step is not a name, or the first step has no module (<c>invalid-route</c>).</exception>
    public static IReadOnlyList<QualifiedName> ParsePath(string path) => Core.SchemaPath.parse(NotNull(path)).OrThrow().MapAll(Of);

    /// <summary>Formats the name as RFC 7951 does.</summary>
    /// <returns>The text <c>module:name</c>.</returns>
    public override string ToString() => $"{Module}:{Name}";

    internal static QualifiedName Of(Core.QualifiedName inner) => new(inner.Module, inner.Name);

    internal Core.QualifiedName ToCore() => new(Module, Name);
}
