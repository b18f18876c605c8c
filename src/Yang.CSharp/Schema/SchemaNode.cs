using Nodes = Yang.Core.SchemaNodeModule;

namespace Yang;

/// <summary>A node of the schema tree. A property that does not apply to its <see cref="Kind"/> is null, empty or false.</summary>
[Microsoft.FSharp.Core.StructuredFormatDisplay("{Display}")]
public sealed class SchemaNode
{
    private IReadOnlyList<SchemaNode>? children;
    private IReadOnlyList<SchemaNode>? dataChildren;

    internal SchemaNode(DataModel model, Core.SchemaNode inner) => (Model, Inner) = (model, inner);

    /// <summary>Gets the model that the node belongs to.</summary>
    public DataModel Model { get; }

    /// <summary>Gets the kind of node.</summary>
    public SchemaNodeKind Kind => (SchemaNodeKind)Inner.Kind.Tag;

    /// <summary>Gets the name without its module. It is empty for the root.</summary>
    public string Name => Inner.Name;

    /// <summary>Gets the module whose namespace the node is in, or null for the root.</summary>
    public YangModule? Module => Inner.Module.Map(Model.Wrap);

    /// <summary>Gets the name with its module.</summary>
    public QualifiedName QualifiedName => QualifiedName.Of(Inner.QualifiedName);

    /// <summary>Gets the RFC 7951 member name, which includes the module where that differs from the data parent's.</summary>
    public string MemberName => Inner.MemberName;

    /// <summary>Gets the path through all schema nodes, including choices and cases.</summary>
    public string SchemaPath => Inner.SchemaPath;

    /// <summary>Gets the path through data nodes only.</summary>
    public string DataPath => Inner.DataPath;

    /// <summary>Gets the parent in the schema tree, which may be a choice or a case, or null for the root.</summary>
    public SchemaNode? Parent => Inner.Parent.Map(Model.Wrap);

    /// <summary>Gets the nearest ancestor that appears in data, or null for a top-level node and for the root.</summary>
    public SchemaNode? DataParent => Nodes.dataParent(Inner).Map(Model.Wrap);

    /// <summary>Gets the children in the schema tree.</summary>
    public IReadOnlyList<SchemaNode> Children => children ??= Inner.Children.MapAll(Model.Wrap);

    /// <summary>Gets the data nodes that are members of this node, including those inside choices. Operations and notifications are excluded.</summary>
    public IReadOnlyList<SchemaNode> DataChildren => dataChildren ??= Nodes.dataChildren(Inner).MapAll(Model.Wrap);

    /// <summary>Gets the statement that defines the node, or null for the root and for an implicit case, input or output.</summary>
    public Statement? Statement => Inner.Statement.Map(Statement.Of);

    /// <summary>Gets the position of the node's definition, or null for the root.</summary>
    public SourcePosition? Position => Nodes.position(Inner).Map(SourcePosition.Of);

    /// <summary>Gets the effective substatements, after refines and deviations.</summary>
    public IReadOnlyList<Statement> Properties => Nodes.properties(Inner).MapAll(Statement.Of);

    /// <summary>Gets the extension statements on the node, each with the module and name of its extension.</summary>
    public IReadOnlyList<(QualifiedName Name, Statement Statement)> Extensions =>
        Nodes.extensions(Model.Inner, Inner).MapAll(one => (QualifiedName.Of(one.Item1), Statement.Of(one.Item2)));

    /// <summary>Gets the effective description, or null if there is none.</summary>
    public string? Description => Inner.Description.OrNull();

    /// <summary>Gets the effective status. A node is deprecated or obsolete if an ancestor is.</summary>
    public NodeStatus Status => (NodeStatus)Inner.Status.Tag;

    /// <summary>Gets whether the node represents configuration.</summary>
    public bool IsConfig => Inner.IsConfig;

    /// <summary>Gets what the node's instances can contain. A configuration node that can have children counts as <see cref="ContentType.All"/>.</summary>
    public ContentType ContentType => (ContentType)Nodes.contentType(Inner).Tag;

    /// <summary>Gets whether the node is a list key, or a mandatory node as defined in RFC 7950 section 3.</summary>
    public bool IsMandatory => Nodes.isMandatory(Inner);

    /// <summary>Gets whether the node is mandatory in a document that contains only configuration.</summary>
    public bool IsMandatoryConfig => Nodes.isMandatoryConfig(Inner);

    /// <summary>Gets whether the node is a key of its list.</summary>
    public bool IsKey => Nodes.isKey(Inner);

    /// <summary>Gets whether the node is a presence container.</summary>
    public bool IsPresence => Inner.IsPresence;

    /// <summary>Gets the node's <c>must</c> constraints.</summary>
    public IReadOnlyList<Condition> Musts => Inner.Musts.MapAll(one => new Condition(one));

    /// <summary>Gets the node's own <c>when</c> condition, and those of the <c>uses</c> and <c>augment</c> statements that added it.</summary>
    public IReadOnlyList<Condition> Whens => Inner.Whens.MapAll(one => new Condition(one));

    /// <summary>Gets the strictest NACM extension on the node or its ancestors.</summary>
    public DefaultDeny DefaultDeny => (DefaultDeny)Nodes.defaultDeny(Model.Inner, Inner).Tag;

    /// <summary>Gets the type of a leaf or leaf-list.</summary>
    public DataType? Type => Inner.Type.Map(Model.Wrap);

    /// <summary>Gets the units of a leaf or leaf-list, from the node or else from its type, or null if there are none.</summary>
    public string? Units => Nodes.units(Inner).OrNull();

    /// <summary>
    /// Gets the default content in the form of <see cref="InstanceNode.Value"/>, or null if there is none. For a non-presence container, it holds the
    /// defaults below it that depend on no <c>when</c>.
    /// </summary>
    public object? Default => Nodes.defaultContent(Inner).Map(Values.To);

    /// <summary>Gets the min-elements of a list or leaf-list.</summary>
    public long MinElements => Nodes.minElements(Inner);

    /// <summary>Gets the max-elements of a list or leaf-list, or null if unbounded.</summary>
    public long? MaxElements => Nodes.maxElements(Inner)?.Value;

    /// <summary>Gets whether a list or leaf-list is ordered by user.</summary>
    public bool IsUserOrdered => Nodes.isUserOrdered(Inner);

    /// <summary>Gets the key leaves of a list, in the order of its <c>key</c>.</summary>
    public IReadOnlyList<SchemaNode> Keys => Nodes.keys(Inner).MapAll(Model.Wrap);

    /// <summary>Gets the leaves of each <c>unique</c> statement of a list.</summary>
    public IReadOnlyList<IReadOnlyList<SchemaNode>> Uniques => Nodes.uniques(Inner).MapAll(leaves => leaves.MapAll(Model.Wrap));

    /// <summary>Gets the default case of a choice.</summary>
    public SchemaNode? DefaultCase => Nodes.defaultCase(Inner).Map(Model.Wrap);

    /// <summary>Gets the topmost state data nodes at or below this node.</summary>
    public IReadOnlyList<SchemaNode> StateRoots => Nodes.stateRoots(Inner).MapAll(Model.Wrap);

    // F#'s %A and fsi show this in place of every property.
    private string Display => ToString();

    internal Core.SchemaNode Inner { get; }

    /// <summary>Finds one of the <see cref="Children"/>, which may be a choice, case, operation or notification.</summary>
    /// <param name="name">The name as <c>module:name</c>, or as <c>name</c> for a child in this node's module. A child of the root needs its module.</param>
    /// <returns>The child, or null if there is none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public SchemaNode? FindChild(string name) => Nodes.child(NotNull(name), Inner).Map(Model.Wrap);

    /// <summary>Finds one of the <see cref="DataChildren"/>, looking inside choices.</summary>
    /// <param name="name">The name as <c>module:name</c>, or as <c>name</c> for a child in this node's module. A child of the root needs its module.</param>
    /// <returns>The data node, or null if there is none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public SchemaNode? FindDataChild(string name) => Nodes.dataChild(NotNull(name), Inner).Map(Model.Wrap);

    /// <summary>Follows a schema path from this node.</summary>
    /// <param name="path">The name of each step. Choices and cases are steps of their own.</param>
    /// <returns>The node at the end of the path, or null if there is none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    public SchemaNode? FindDescendant(params IEnumerable<QualifiedName> path) =>
        Nodes.descendant(NoNulls(path).Select(one => one.ToCore()).ToFSharp(), Inner).Map(Model.Wrap);

    /// <summary>Lists the children that can contain configuration or state. Operations and notifications are excluded.</summary>
    /// <param name="content">The kind of content that the children must be able to hold.</param>
    /// <returns>The matching <see cref="Children"/>, in schema order.</returns>
    public IReadOnlyList<SchemaNode> ChildrenOf(ContentType content) => Nodes.childrenOf(content.ToCore(), Inner).MapAll(Model.Wrap);

    /// <summary>Enumerates this subtree of the schema.</summary>
    /// <returns>This node and all its descendants, each parent before its children.</returns>
    public IEnumerable<SchemaNode> DescendantsAndSelf() => Nodes.descendants(Inner).Select(Model.Wrap);

    /// <summary>Finds the case of this choice that is present in data.</summary>
    /// <param name="parent">An instance of the choice's data parent.</param>
    /// <returns>The first case that has members in <paramref name="parent"/>. It is null if there is none, or if this node is not a choice of that parent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="parent"/> is null.</exception>
    public SchemaNode? ActiveCase(InstanceNode parent) => Nodes.activeCase(NotNull(parent).Inner, Inner).Map(Model.Wrap);

    /// <summary>Creates an instance of this node that is not part of a document.</summary>
    /// <param name="value">The content, in any form that <see cref="InstanceNode.Update"/> accepts.</param>
    /// <returns>A node without parent or siblings, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">This node does not appear in data, as a choice or case does not (<c>wrong-type</c>).</exception>
    public InstanceNode CreateOrphan(object value) => new(Model, Core.Document.orphan(Model.Inner, Inner, Values.From(value)).OrThrow());

    /// <summary>Creates an entry of this list or leaf-list that is not part of a document.</summary>
    /// <param name="value">The content of the entry, in any form that <see cref="InstanceNode.Update"/> accepts.</param>
    /// <returns>An entry without parent or siblings, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">This node is not a list or leaf-list (<c>wrong-type</c>).</exception>
    public InstanceNode CreateOrphanEntry(object value) => new(Model, Core.Document.orphanEntry(Model.Inner, Inner, Values.From(value)).OrThrow());

    /// <summary>Describes the node.</summary>
    /// <returns>A text with the kind and the schema path.</returns>
    public override string ToString() => Inner.ToString();
}
