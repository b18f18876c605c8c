namespace Yang;

/// <summary>A name with the module whose namespace it is in.</summary>
/// <param name="Module">The module's name.</param>
/// <param name="Name">The local name.</param>
public sealed record QualifiedName(string Module, string Name)
{
    /// <summary>The name of the module.</summary>
    public string Module { get; init => field = NotNull(value); } = NotNull(Module);

    /// <summary>The name within the module.</summary>
    public string Name { get; init => field = NotNull(value); } = NotNull(Name);

    /// <summary>The steps of a path such as <c>/m:a/b</c>. A step without a module is in that of the step before it.</summary>
    /// <exception cref="YangException">The text is not such a path.</exception>
    public static IReadOnlyList<QualifiedName> ParsePath(string path) => Core.SchemaPath.parse(NotNull(path)).OrThrow().MapAll(Of);

    /// <summary><c>module:name</c></summary>
    public override string ToString() => $"{Module}:{Name}";

    internal static QualifiedName Of(Core.QualifiedName inner) => new(inner.Module, inner.Name);

    internal Core.QualifiedName ToCore() => new(Module, Name);
}
