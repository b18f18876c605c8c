using Modules = Yang.Core.YangModuleModule;

namespace Yang;

/// <summary>One revision of a module or submodule, as part of a model.</summary>
public sealed class YangModule
{
    private readonly DataModel model;

    internal YangModule(DataModel model, Core.YangModule inner) => (this.model, Inner) = (model, inner);

    /// <summary>The name of the module or submodule.</summary>
    public string Name => Inner.Name;

    /// <summary>The newest revision date, if there is one.</summary>
    public string? Revision => Inner.Revision.OrNull();

    /// <summary>The XML namespace.</summary>
    public string Namespace => Inner.Namespace;

    /// <summary>The prefix by which the text refers to its own module.</summary>
    public string Prefix => Inner.Prefix;

    /// <summary>"1" or "1.1".</summary>
    public string YangVersion => Inner.YangVersion;

    /// <summary>False for a module that is only imported.</summary>
    public bool IsImplemented => Inner.IsImplemented;

    /// <summary>True for a submodule.</summary>
    public bool IsSubmodule => Inner.IsSubmodule;

    /// <summary>The module that a submodule belongs to; a module's is itself.</summary>
    public YangModule Main => model.Wrap(Inner.Main);

    /// <summary>A module's submodules.</summary>
    public IReadOnlyList<YangModule> Submodules => Inner.Submodules.MapAll(model.Wrap);

    /// <summary>The <c>module</c> or <c>submodule</c> statement.</summary>
    public Statement Statement => Statement.Of(Inner.Statement);

    /// <summary>All features that the module defines.</summary>
    public IReadOnlyList<string> Features => [.. Modules.features(Inner)];

    /// <summary>The features that the model supports.</summary>
    public IReadOnlyList<string> EnabledFeatures => [.. Inner.EnabledFeatures];

    /// <summary>The identities that the module defines.</summary>
    public IReadOnlyList<Identity> Identities => Modules.identities(Inner).MapAll(model.Wrap);

    /// <summary>The module that each declared prefix stands for.</summary>
    public IReadOnlyDictionary<string, YangModule> Prefixes => Modules.prefixes(Inner).ToDictionary(one => one.Key, one => model.Wrap(one.Value));

    internal Core.YangModule Inner { get; }

    /// <summary>The module that a prefix stands for in this text.</summary>
    /// <exception cref="YangException">The prefix is not declared.</exception>
    public YangModule ResolvePrefix(string prefix) => model.Wrap(Modules.resolvePrefix(NotNull(prefix), Inner).OrThrow());

    /// <summary>The prefix that this text has for a module; null if it does not import it.</summary>
    public string? FindPrefix(string moduleName) => Modules.prefixOf(NotNull(moduleName), Inner).OrNull();

    /// <summary>What <c>prefix:name</c> means in this text. A bare name is in <paramref name="defaultModule"/>, or else in this one.</summary>
    /// <exception cref="YangException">The prefix is not declared.</exception>
    public QualifiedName ResolveName(string name, string? defaultModule = null) =>
        QualifiedName.Of(Modules.resolveName(defaultModule.ToOption(), NotNull(name), Inner).OrThrow());

    /// <summary>The steps of a schema node identifier such as <c>/p:a/p:b</c> in this text.</summary>
    /// <exception cref="YangException">A prefix is not declared.</exception>
    public IReadOnlyList<QualifiedName> ResolvePath(string path, string? defaultModule = null) =>
        Modules.resolvePath(defaultModule.ToOption(), NotNull(path), Inner).OrThrow().MapAll(QualifiedName.Of);

    /// <summary>The value of an if-feature expression in this text.</summary>
    /// <exception cref="YangException">The syntax is wrong, or a feature is unknown.</exception>
    public bool EvaluateFeatures(string expression) => Modules.evaluateFeatures(Core.FeatureExprModule.parse(NotNull(expression)).OrThrow(), Inner).OrThrow();

    /// <summary>The module's tree diagram, by RFC 8340.</summary>
    public string ToTree() => Core.ModelModule.moduleTree(Inner, model.Inner);

    /// <summary><c>name@revision</c></summary>
    public override string ToString() => Inner.ToString();
}
