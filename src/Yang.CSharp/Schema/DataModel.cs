using System.Collections.Concurrent;
using Models = Yang.Core.ModelModule;

namespace Yang;

/// <summary>A set of modules compiled to one schema. It is immutable, and safe to share between threads.</summary>
public sealed partial class DataModel
{
    // One wrapper for each of the core's objects, so that == means what it should.
    private readonly ConcurrentDictionary<object, object> wrappers = new(ReferenceEqualityComparer.Instance);

    internal DataModel(Core.Model inner, TimeProvider clock) => (Inner, Clock) = (inner, clock);

    /// <summary>The root of the schema tree.</summary>
    public SchemaNode Schema => Wrap(Inner.Schema);

    /// <summary>Every module, implemented or only imported, by name and then revision.</summary>
    public IReadOnlyList<YangModule> Modules => Inner.Modules.MapAll(Wrap);

    /// <summary>The annotations that the implemented modules define.</summary>
    public IReadOnlyList<Annotation> Annotations => Inner.Annotations.MapAll(one => new Annotation(this, one));

    /// <summary>What was odd about the modules.</summary>
    public IReadOnlyList<Diagnostic> Warnings => Diagnostic.All(Inner.Warnings);

    /// <summary>
    /// Those of the warnings that say how a lenient load differs from what library data or a hello listed: which modules
    /// were left out, and which revisions stand in for others.
    /// </summary>
    public IReadOnlyList<Diagnostic> Omissions => Diagnostic.All(Inner.Omissions);

    /// <summary>The SHA-1 of the sorted <c>name@revision</c> of all modules and submodules, in hexadecimal.</summary>
    public string ModuleSetId => Inner.ModuleSetId;

    /// <summary>The description that was given, or else one with the module-set id.</summary>
    public string Description => Inner.Description;

    /// <summary>The submodules of all modules, by name and then revision.</summary>
    public IReadOnlyList<YangModule> Submodules => Inner.Submodules.MapAll(Wrap);

    internal Core.Model Inner { get; }

    internal TimeProvider Clock { get; }

    /// <summary>The implemented module of that name, or else its newest revision; a submodule is found too.</summary>
    public YangModule? FindModule(string name) => Models.tryModule(NotNull(name), Inner).Map(Wrap);

    /// <summary>Every revision of a module or submodule in the model, the newest last.</summary>
    public IReadOnlyList<YangModule> FindRevisions(string name) => Models.revisionsOf(NotNull(name), Inner).MapAll(Wrap);

    /// <summary>The module or submodule whose text holds the statement.</summary>
    public YangModule? ModuleOf(Statement statement) => Models.moduleOf(NotNull(statement).Inner, Inner).Map(Wrap);

    /// <summary>What a <c>uses</c>, <c>type</c>, <c>base</c> or extension statement refers to; null for a built-in type.</summary>
    public Statement? FindDefinition(Statement statement) => Models.definitionOf(NotNull(statement).Inner, Inner).Map(Statement.Of);

    /// <summary>Whether every if-feature of a statement of the model holds.</summary>
    public bool IsEnabled(Statement statement) => Models.isEnabled(NotNull(statement).Inner, Inner);

    /// <summary>The identity of that module and name.</summary>
    public Identity? FindIdentity(string module, string name) => Models.tryIdentity(new(NotNull(module), NotNull(name)), Inner).Map(Wrap);

    /// <summary>The enabled identities that are derived from every one of these.</summary>
    public IReadOnlyList<Identity> DerivedFromAll(params IEnumerable<Identity> bases) =>
        Core.IdentityModule.derivedFromAll(NotNull(bases).Select(one => one.Inner).ToFSharp()).MapAll(Wrap);

    /// <summary>The node at a path through every schema node, choices and cases included, such as <c>/m:a/choice/case/b</c>.</summary>
    public SchemaNode? FindSchemaNode(string path) => Models.trySchemaNode(NotNull(path), Inner).Map(Wrap);

    /// <summary>The node at a path through data nodes only, such as <c>/m:a/b</c>.</summary>
    public SchemaNode? FindDataNode(string path) => Models.tryDataNode(NotNull(path), Inner).Map(Wrap);

    /// <summary>A new model without the node.</summary>
    /// <exception cref="YangException">Something else needs the node.</exception>
    public DataModel DeleteNode(SchemaNode node) => new(Models.deleteNode(NotNull(node).Inner, Inner).OrThrow(), Clock);

    /// <summary>A new model in which <paramref name="parent"/> has the node that the statement defines.</summary>
    /// <param name="parent">Where the node goes.</param>
    /// <param name="definition">A statement such as <c>leaf x { type string; }</c>.</param>
    /// <param name="module">The module that it counts as written in; by default the parent's.</param>
    /// <exception cref="YangException">The result is not a valid model.</exception>
    public DataModel AddNode(SchemaNode parent, Statement definition, YangModule? module = null)
    {
        ArgumentNullException.ThrowIfNull(parent);
        ArgumentNullException.ThrowIfNull(definition);
        YangModule owner = module ?? parent.Module ?? throw new ArgumentNullException(nameof(module), "A top-level node needs its module.");
        return new(Models.addNode(parent.Inner, owner.Inner, definition.Inner, Inner).OrThrow(), Clock);
    }

    /// <summary>The whole schema as one tree, with or without types, and with the counts of a coverage if one is given.</summary>
    public string ToTree(bool types = true, Coverage? coverage = null) =>
        coverage is null ? Models.tree(types, Inner) : Models.coverageTree(types, coverage.Inner, Inner);

    /// <summary>The data nodes as compact JSON, in yangson's format.</summary>
    public string ToDigest() => Models.digest(Inner);

    /// <summary>The model's YANG library data as JSON, by RFC 8525.</summary>
    public string ToLibrary() => Models.library(Inner);

    /// <summary>The model's YANG library data as JSON, by RFC 7895.</summary>
    public string ToModulesState() => Models.modulesState(Inner);

    /// <summary>The implemented modules.</summary>
    public override string ToString() => Inner.ToString();

    internal SchemaNode Wrap(Core.SchemaNode inner) => (SchemaNode)wrappers.GetOrAdd(inner, static (one, model) => new SchemaNode(model, (Core.SchemaNode)one), this);

    internal YangModule Wrap(Core.YangModule inner) => (YangModule)wrappers.GetOrAdd(inner, _ => new YangModule(this, inner));

    internal Identity Wrap(Core.Identity inner) => (Identity)wrappers.GetOrAdd(inner, _ => new Identity(this, inner));

    internal DataType Wrap(Core.DataType inner) => (DataType)wrappers.GetOrAdd(inner, _ => new DataType(this, inner));
}
