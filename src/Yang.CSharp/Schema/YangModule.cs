using Modules = Yang.Core.YangModuleModule;

namespace Yang;

/// <summary>One revision of a module or submodule, as part of a model.</summary>
public sealed class YangModule
{
    private readonly DataModel model;

    internal YangModule(DataModel model, Core.YangModule inner) => (this.model, Inner) = (model, inner);

    /// <summary>Gets the name of the module or submodule.</summary>
    public string Name => Inner.Name;

    /// <summary>Gets the newest revision date as <c>YYYY-MM-DD</c>, or null if there is no <c>revision</c> statement.</summary>
    public string? Revision => Inner.Revision.OrNull();

    /// <summary>Gets the XML namespace.</summary>
    public string Namespace => Inner.Namespace;

    /// <summary>Gets the prefix by which this module or submodule refers to its own definitions.</summary>
    public string Prefix => Inner.Prefix;

    /// <summary>Gets the version of the language, which is <c>1</c> or <c>1.1</c>.</summary>
    public string YangVersion => Inner.YangVersion;

    /// <summary>Gets whether the model implements the module, as opposed to only importing it.</summary>
    public bool IsImplemented => Inner.IsImplemented;

    /// <summary>Gets whether this is a submodule.</summary>
    public bool IsSubmodule => Inner.IsSubmodule;

    /// <summary>Gets the module that this submodule belongs to. For a module, it is the module itself.</summary>
    public YangModule Main => model.Wrap(Inner.Main);

    /// <summary>Gets the submodules of a module.</summary>
    public IReadOnlyList<YangModule> Submodules => Inner.Submodules.MapAll(model.Wrap);

    /// <summary>Gets the <c>module</c> or <c>submodule</c> statement.</summary>
    public Statement Statement => Statement.Of(Inner.Statement);

    /// <summary>Gets the names of all features that the module defines, whether or not they are enabled.</summary>
    public IReadOnlyList<string> Features => [.. Modules.features(Inner)];

    /// <summary>Gets the names of the module's features that are enabled in the model.</summary>
    public IReadOnlyList<string> EnabledFeatures => [.. Inner.EnabledFeatures];

    /// <summary>Gets the identities that the module defines.</summary>
    public IReadOnlyList<Identity> Identities => Modules.identities(Inner).MapAll(model.Wrap);

    /// <summary>Gets the module that each declared prefix stands for.</summary>
    public IReadOnlyDictionary<string, YangModule> Prefixes => Modules.prefixes(Inner).ToDictionary(one => one.Key, one => model.Wrap(one.Value));

    internal Core.YangModule Inner { get; }

    /// <summary>Finds the module that a prefix stands for in this module or submodule.</summary>
    /// <param name="prefix">The prefix, without a colon.</param>
    /// <returns>The imported module, or the module itself for its own prefix.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="prefix"/> is null.</exception>
    /// <exception cref="YangException">The prefix is not declared (<c>unknown-prefix</c>).</exception>
    public YangModule ResolvePrefix(string prefix) => model.Wrap(Modules.resolvePrefix(NotNull(prefix), Inner).OrThrow());

    /// <summary>Finds the prefix that this module or submodule declares for a module.</summary>
    /// <param name="moduleName">The name of an imported module, or of the module itself.</param>
    /// <returns>The prefix, or null if the module is not imported.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="moduleName"/> is null.</exception>
    public string? FindPrefix(string moduleName) => Modules.prefixOf(NotNull(moduleName), Inner).OrNull();

    /// <summary>Resolves a name with the prefixes of this module or submodule.</summary>
    /// <param name="name">The name, as <c>prefix:name</c> or <c>name</c>.</param>
    /// <param name="defaultModule">The name of the module for a name without a prefix, or null for this module.</param>
    /// <returns>The name with its module. The definition that it names need not exist.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="YangException">The text is not a name (<c>invalid-argument</c>), or its prefix is not declared (<c>unknown-prefix</c>).</exception>
    public QualifiedName ResolveName(string name, string? defaultModule = null) =>
        QualifiedName.Of(Modules.resolveName(defaultModule.ToOption(), NotNull(name), Inner).OrThrow());

    /// <summary>Resolves a schema node identifier with the prefixes of this module or submodule.</summary>
    /// <param name="path">The identifier, such as <c>/p:a/p:b</c>.</param>
    /// <param name="defaultModule">The name of the module for steps without a prefix, or null for this module.</param>
    /// <returns>The name of each step. The nodes that they name need not exist.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">A step is not a name (<c>invalid-argument</c>), or its prefix is not declared (<c>unknown-prefix</c>).</exception>
    public IReadOnlyList<QualifiedName> ResolvePath(string path, string? defaultModule = null) =>
        Modules.resolvePath(defaultModule.ToOption(), NotNull(path), Inner).OrThrow().MapAll(QualifiedName.Of);

    /// <summary>Evaluates a feature expression with the features that are enabled in the model.</summary>
    /// <param name="expression">The argument of an <c>if-feature</c> statement with this module's prefixes, such as <c>a and not p:b</c>.</param>
    /// <returns>True if the expression holds.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="expression"/> is null.</exception>
    /// <exception cref="YangException">
    /// The expression is malformed (<c>invalid-argument</c>), or has an unknown prefix (<c>unknown-prefix</c>) or feature (<c>undefined-name</c>).
    /// </exception>
    public bool EvaluateFeatures(string expression) => Modules.evaluateFeatures(Core.FeatureExprModule.parse(NotNull(expression)).OrThrow(), Inner).OrThrow();

    /// <summary>Draws the module's tree diagram (RFC 8340).</summary>
    /// <returns>The diagram. For a submodule, it is the diagram of the module that it belongs to.</returns>
    public string ToTree() => Core.ModelModule.moduleTree(Inner, model.Inner);

    /// <summary>Formats the name and revision.</summary>
    /// <returns>The text <c>name@revision</c>, or only the name if there is no revision.</returns>
    public override string ToString() => Inner.ToString();
}
