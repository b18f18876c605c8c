using System.Collections.Concurrent;
using Models = Yang.Core.ModelModule;

namespace Yang;

/// <summary>A set of modules compiled into one schema. It is immutable and safe to share between threads.</summary>
[Microsoft.FSharp.Core.StructuredFormatDisplay("{Display}")]
public sealed partial class DataModel
{
    // Each core object gets a single wrapper, so that wrappers can be compared by reference.
    private readonly ConcurrentDictionary<object, object> wrappers = new(ReferenceEqualityComparer.Instance);

    internal DataModel(Core.Model inner, TimeProvider clock) => (Inner, Clock) = (inner, clock);

    /// <summary>Gets the root of the schema tree.</summary>
    public SchemaNode Schema => Wrap(Inner.Schema);

    /// <summary>Gets all modules, whether implemented or only imported, sorted by name and then by revision.</summary>
    public IReadOnlyList<YangModule> Modules => Inner.Modules.MapAll(Wrap);

    /// <summary>Gets the annotations that the implemented modules define.</summary>
    public IReadOnlyList<Annotation> Annotations => Inner.Annotations.MapAll(one => new Annotation(this, one));

    /// <summary>Gets the problems in the modules that did not prevent the load.</summary>
    public IReadOnlyList<Diagnostic> Warnings => Diagnostic.All(Inner.Warnings);

    /// <summary>
    /// Gets those <see cref="Warnings"/> that say how a lenient load differs from the library data or hello: which modules were left out, and which
    /// revisions were substituted.
    /// </summary>
    public IReadOnlyList<Diagnostic> Omissions => Diagnostic.All(Inner.Omissions);

    /// <summary>Gets the SHA-1 of the sorted <c>name@revision</c> of all modules and submodules, in hexadecimal.</summary>
    public string ModuleSetId => Inner.ModuleSetId;

    /// <summary>Gets the <see cref="ModelOptions.Description"/>, or a text with the module-set id if none was given.</summary>
    public string Description => Inner.Description;

    /// <summary>Gets the submodules of all modules, sorted by name and then by revision.</summary>
    public IReadOnlyList<YangModule> Submodules => Inner.Submodules.MapAll(Wrap);

    // F#'s %A and fsi show this in place of every property.
    private string Display => ToString();

    internal Core.Model Inner { get; }

    internal TimeProvider Clock { get; }

    /// <summary>Finds a module or submodule.</summary>
    /// <param name="name">The name, without a revision.</param>
    /// <returns>The implemented revision, or else the newest one; null if the model has no such module.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public YangModule? FindModule(string name) => Models.tryModule(NotNull(name), Inner).Map(Wrap);

    /// <summary>Finds every revision of a module or submodule in the model.</summary>
    /// <param name="name">The name, without a revision.</param>
    /// <returns>The revisions from oldest to newest; possibly none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public IReadOnlyList<YangModule> FindRevisions(string name) => Models.revisionsOf(NotNull(name), Inner).MapAll(Wrap);

    /// <summary>Finds the module or submodule that contains a statement.</summary>
    /// <param name="statement">A statement from one of the model's modules.</param>
    /// <returns>The module or submodule, or null if the statement is not part of this model.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="statement"/> is null.</exception>
    public YangModule? ModuleOf(Statement statement) => Models.moduleOf(NotNull(statement).Inner, Inner).Map(Wrap);

    /// <summary>Finds the grouping, typedef, identity or extension that a statement refers to.</summary>
    /// <param name="statement">A <c>uses</c>, <c>type</c>, <c>base</c> or extension statement of this model.</param>
    /// <returns>The defining statement. It is null for a built-in type, for any other kind of statement, and for a statement of another model.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="statement"/> is null.</exception>
    public Statement? FindDefinition(Statement statement) => Models.definitionOf(NotNull(statement).Inner, Inner).Map(Statement.Of);

    /// <summary>Evaluates the <c>if-feature</c> substatements of a statement.</summary>
    /// <param name="statement">A statement from one of the model's modules.</param>
    /// <returns>True if all of them hold; false if one does not, or if the statement is not part of this model.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="statement"/> is null.</exception>
    public bool IsEnabled(Statement statement) => Models.isEnabled(NotNull(statement).Inner, Inner);

    /// <summary>Finds an identity.</summary>
    /// <param name="module">The name of the module that defines the identity.</param>
    /// <param name="name">The name of the identity, without a prefix.</param>
    /// <returns>The identity, or null if there is none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="module"/> or <paramref name="name"/> is null.</exception>
    public Identity? FindIdentity(string module, string name) => Models.tryIdentity(new(NotNull(module), NotNull(name)), Inner).Map(Wrap);

    /// <summary>Finds the identities that an identityref with several bases accepts.</summary>
    /// <param name="bases">The base identities.</param>
    /// <returns>The enabled identities that are derived from every base, sorted by module and name.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="bases"/> is null.</exception>
    public IReadOnlyList<Identity> DerivedFromAll(params IEnumerable<Identity> bases) =>
        Core.IdentityModule.derivedFromAll(NoNulls(bases).Select(one => one.Inner).ToFSharp()).MapAll(Wrap);

    /// <summary>Finds a node by its schema path, in which choices, cases, inputs and outputs are steps.</summary>
    /// <param name="path">A path with module names and without keys, such as <c>/m:a/choice/case/b</c>.</param>
    /// <returns>The node, or null if there is none or the path is malformed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    public SchemaNode? FindSchemaNode(string path) => Models.trySchemaNode(NotNull(path), Inner).Map(Wrap);

    /// <summary>Finds a data node by its data path, which skips choices and cases. Operations and notifications are not found.</summary>
    /// <param name="path">A path with module names and without keys, such as <c>/m:a/b</c>.</param>
    /// <returns>The node, or null if there is none or the path is malformed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    public SchemaNode? FindDataNode(string path) => Models.tryDataNode(NotNull(path), Inner).Map(Wrap);

    /// <summary>Compiles a new model that lacks a node.</summary>
    /// <param name="node">The node of this model to delete, with its descendants.</param>
    /// <returns>The new model. This model is unchanged.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    /// <exception cref="YangException">
    /// The node is the root or belongs to another model (<c>missing-target</c>), or the remaining schema depends on it (for example
    /// <c>invalid-leafref</c>).
    /// </exception>
    public DataModel DeleteNode(SchemaNode node) => new(Models.deleteNode(NotNull(node).Inner, Inner).OrThrow(), Clock);

    /// <summary>Compiles a new model that has an additional node.</summary>
    /// <param name="parent">The node of this model that gets the new child.</param>
    /// <param name="definition">The statement that defines the node, such as <c>leaf x { type string; }</c>.</param>
    /// <param name="module">The module whose namespace and prefixes the definition uses, or null for the parent's module.</param>
    /// <returns>The new model. This model is unchanged.</returns>
    /// <exception cref="ArgumentNullException">
    /// <paramref name="parent"/> or <paramref name="definition"/> is null, or <paramref name="module"/> is null and the parent is the root.
    /// </exception>
    /// <exception cref="YangException">
    /// The parent belongs to another model (<c>missing-target</c>), or the resulting schema has errors (for example <c>duplicate-name</c>).
    /// </exception>
    public DataModel AddNode(SchemaNode parent, Statement definition, YangModule? module = null)
    {
        ArgumentNullException.ThrowIfNull(parent);
        ArgumentNullException.ThrowIfNull(definition);
        YangModule owner = module ?? parent.Module ?? throw new ArgumentNullException(nameof(module), "The module must be given when the parent is the root.");
        return new(Models.addNode(parent.Inner, owner.Inner, definition.Inner, Inner).OrThrow(), Clock);
    }

    /// <summary>Draws the whole schema as one tree. <see cref="YangModule.ToTree"/> draws the standard diagram of one module.</summary>
    /// <param name="types">True to show the types of leaves.</param>
    /// <param name="coverage">The instance counts to show beside the nodes, or null for none.</param>
    /// <returns>The diagram, with one node on each line.</returns>
    public string ToTree(bool types = true, Coverage? coverage = null) =>
        coverage is null ? Models.tree(types, Inner) : Models.coverageTree(types, coverage.Inner, Inner);

    /// <summary>Describes the data nodes in the format of yangson's schema digest.</summary>
    /// <returns>The digest as compact JSON.</returns>
    public string ToDigest() => Models.digest(Inner);

    /// <summary>Describes the model as YANG library data according to RFC 8525.</summary>
    /// <returns>JSON text that <see cref="FromLibrary"/> accepts.</returns>
    public string ToLibrary() => Models.library(Inner);

    /// <summary>Describes the model as YANG library data according to RFC 7895.</summary>
    /// <returns>The JSON text of <c>modules-state</c>, which <see cref="FromLibrary"/> accepts.</returns>
    public string ToModulesState() => Models.modulesState(Inner);

    /// <summary>Describes the model.</summary>
    /// <returns>A text that names the implemented modules.</returns>
    public override string ToString() => Inner.ToString();

    internal SchemaNode Wrap(Core.SchemaNode inner) => (SchemaNode)wrappers.GetOrAdd(inner, static (one, model) => new SchemaNode(model, (Core.SchemaNode)one), this);

    internal YangModule Wrap(Core.YangModule inner) => (YangModule)wrappers.GetOrAdd(inner, _ => new YangModule(this, inner));

    internal Identity Wrap(Core.Identity inner) => (Identity)wrappers.GetOrAdd(inner, _ => new Identity(this, inner));

    internal DataType Wrap(Core.DataType inner) => (DataType)wrappers.GetOrAdd(inner, _ => new DataType(this, inner));
}
