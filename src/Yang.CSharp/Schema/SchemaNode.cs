using Nodes = Yang.Core.SchemaNodeModule;

namespace Yang;

/// <summary>A node of the schema tree. A property that does not apply to its <see cref="Kind"/> is null, empty or false.</summary>
public sealed class SchemaNode
{
    private IReadOnlyList<SchemaNode>? children;
    private IReadOnlyList<SchemaNode>? dataChildren;

    internal SchemaNode(DataModel model, Core.SchemaNode inner) => (Model, Inner) = (model, inner);

    /// <summary>The model that the node is of.</summary>
    public DataModel Model { get; }

    /// <summary>What the node is.</summary>
    public SchemaNodeKind Kind => (SchemaNodeKind)Inner.Kind.Tag;

    /// <summary>The name, without its module; empty for the root.</summary>
    public string Name => Inner.Name;

    /// <summary>The module whose namespace the node is in; null for the root.</summary>
    public YangModule? Module => Inner.Module.Map(Model.Wrap);

    /// <summary>The name with its module.</summary>
    public QualifiedName QualifiedName => QualifiedName.Of(Inner.QualifiedName);

    /// <summary>The member name of RFC 7951: with the module where that differs from the data parent's.</summary>
    public string MemberName => Inner.MemberName;

    /// <summary>The path through every schema node, choices and cases included.</summary>
    public string SchemaPath => Inner.SchemaPath;

    /// <summary>The path through data nodes only.</summary>
    public string DataPath => Inner.DataPath;

    /// <summary>The parent in the schema tree, which may be a choice or a case.</summary>
    public SchemaNode? Parent => Inner.Parent.Map(Model.Wrap);

    /// <summary>The nearest ancestor that has instances, short of the root.</summary>
    public SchemaNode? DataParent => Nodes.dataParent(Inner).Map(Model.Wrap);

    /// <summary>The children in the schema tree.</summary>
    public IReadOnlyList<SchemaNode> Children => children ??= Inner.Children.MapAll(Model.Wrap);

    /// <summary>The data nodes that are members of this one, from inside choices too; no operation or notification is one.</summary>
    public IReadOnlyList<SchemaNode> DataChildren => dataChildren ??= Nodes.dataChildren(Inner).MapAll(Model.Wrap);

    /// <summary>The statement that defined it; null for the root and for a case, input or output that is only implied.</summary>
    public Statement? Statement => Inner.Statement.Map(Statement.Of);

    /// <summary>The file and line that defined it.</summary>
    public SourcePosition? Position => Nodes.position(Inner).Map(SourcePosition.Of);

    /// <summary>The substatements in force, after refines and deviations.</summary>
    public IReadOnlyList<Statement> Properties => Nodes.properties(Inner).MapAll(Statement.Of);

    /// <summary>The extension statements on the node, each with the module and name of its extension.</summary>
    public IReadOnlyList<(QualifiedName Name, Statement Statement)> Extensions =>
        Nodes.extensions(Model.Inner, Inner).MapAll(one => (QualifiedName.Of(one.Item1), Statement.Of(one.Item2)));

    /// <summary>The description in force.</summary>
    public string? Description => Inner.Description.OrNull();

    /// <summary>The node's status, or its ancestor's if that is further on the way out.</summary>
    public NodeStatus Status => (NodeStatus)Inner.Status.Tag;

    /// <summary>True if the node represents configuration.</summary>
    public bool IsConfig => Inner.IsConfig;

    /// <summary>What its instances can hold: a leaf is configuration or state, and configuration with children is both.</summary>
    public ContentType ContentType => (ContentType)Nodes.contentType(Inner).Tag;

    /// <summary>Whether it is a key, or a mandatory node as RFC 7950 section 3 defines one.</summary>
    public bool IsMandatory => Nodes.isMandatory(Inner);

    /// <summary>Whether it is mandatory in configuration.</summary>
    public bool IsMandatoryConfig => Nodes.isMandatoryConfig(Inner);

    /// <summary>Whether it is a key of its list.</summary>
    public bool IsKey => Nodes.isKey(Inner);

    /// <summary>True for a container with <c>presence</c>.</summary>
    public bool IsPresence => Inner.IsPresence;

    /// <summary>The node's <c>must</c> constraints.</summary>
    public IReadOnlyList<Condition> Musts => Inner.Musts.MapAll(one => new Condition(one));

    /// <summary>The node's own <c>when</c>, and those of the <c>uses</c> and <c>augment</c> that brought it.</summary>
    public IReadOnlyList<Condition> Whens => Inner.Whens.MapAll(one => new Condition(one));

    /// <summary>What the node's own NACM extension, or the strictest of its ancestors', denies.</summary>
    public DefaultDeny DefaultDeny => (DefaultDeny)Nodes.defaultDeny(Model.Inner, Inner).Tag;

    /// <summary>The type of a leaf or leaf-list.</summary>
    public DataType? Type => Inner.Type.Map(Model.Wrap);

    /// <summary>The units of a leaf or leaf-list, its own or its type's.</summary>
    public string? Units => Nodes.units(Inner).OrNull();

    /// <summary>The default of a leaf, the list of a leaf-list's, or the defaults below a container that no <c>when</c> decides on.</summary>
    public object? Default => Nodes.defaultContent(Inner).Map(Values.To);

    /// <summary>The min-elements of a list or leaf-list.</summary>
    public long MinElements => Nodes.minElements(Inner);

    /// <summary>The max-elements of a list or leaf-list; null if unbounded.</summary>
    public long? MaxElements => Nodes.maxElements(Inner)?.Value;

    /// <summary>Whether a list or leaf-list is ordered by user.</summary>
    public bool IsUserOrdered => Nodes.isUserOrdered(Inner);

    /// <summary>The key leaves of a list, in the order of its <c>key</c>.</summary>
    public IReadOnlyList<SchemaNode> Keys => Nodes.keys(Inner).MapAll(Model.Wrap);

    /// <summary>The leaves of each <c>unique</c> of a list.</summary>
    public IReadOnlyList<IReadOnlyList<SchemaNode>> Uniques => Nodes.uniques(Inner).MapAll(leaves => leaves.MapAll(Model.Wrap));

    /// <summary>The default case of a choice.</summary>
    public SchemaNode? DefaultCase => Nodes.defaultCase(Inner).Map(Model.Wrap);

    /// <summary>The highest nodes of state data at or below this one.</summary>
    public IReadOnlyList<SchemaNode> StateRoots => Nodes.stateRoots(Inner).MapAll(Model.Wrap);

    internal Core.SchemaNode Inner { get; }

    /// <summary>The child called <c>name</c> or <c>module:name</c>; a bare name is in this node's module.</summary>
    public SchemaNode? FindChild(string name) => Nodes.child(NotNull(name), Inner).Map(Model.Wrap);

    /// <summary>The one of <see cref="DataChildren"/> called <c>name</c> or <c>module:name</c>.</summary>
    public SchemaNode? FindDataChild(string name) => Nodes.dataChild(NotNull(name), Inner).Map(Model.Wrap);

    /// <summary>The node that the names lead to, through choices and cases as steps of their own.</summary>
    public SchemaNode? FindDescendant(params IEnumerable<QualifiedName> path) =>
        Nodes.descendant(NotNull(path).Select(one => one.ToCore()).ToFSharp(), Inner).Map(Model.Wrap);

    /// <summary>The children that can hold such content, without operations and notifications.</summary>
    public IReadOnlyList<SchemaNode> ChildrenOf(ContentType content) => Nodes.childrenOf(content.ToCore(), Inner).MapAll(Model.Wrap);

    /// <summary>The node and all below it, parents first.</summary>
    public IEnumerable<SchemaNode> DescendantsAndSelf() => Nodes.descendants(Inner).Select(Model.Wrap);

    /// <summary>The case of this choice that has members in an instance of its data parent.</summary>
    public SchemaNode? ActiveCase(InstanceNode parent) => Nodes.activeCase(NotNull(parent).Inner, Inner).Map(Model.Wrap);

    /// <summary>An instance of the node that has no parent and no siblings.</summary>
    /// <exception cref="YangException">Such a node has no instances.</exception>
    public InstanceNode CreateOrphan(object value) => new(Model, Core.Document.orphan(Model.Inner, Inner, Values.From(value)).OrThrow());

    /// <summary>An entry of this list or leaf-list that has no parent and no siblings.</summary>
    /// <exception cref="YangException">It is neither.</exception>
    public InstanceNode CreateOrphanEntry(object value) => new(Model, Core.Document.orphanEntry(Model.Inner, Inner, Values.From(value)).OrThrow());

    /// <summary>The kind and the schema path.</summary>
    public override string ToString() => Inner.ToString();
}
