namespace Yang;

/// <summary>An identity, with its place in the graph of derivation.</summary>
public sealed class Identity
{
    private readonly DataModel model;

    internal Identity(DataModel model, Core.Identity inner) => (this.model, Inner) = (model, inner);

    /// <summary>The name, without its module.</summary>
    public string Name => Inner.Name;

    /// <summary>The module that defines it.</summary>
    public YangModule Module => model.Wrap(Inner.Module);

    /// <summary>The name with its module.</summary>
    public QualifiedName QualifiedName => QualifiedName.Of(Inner.QualifiedName);

    /// <summary>The <c>identity</c> statement.</summary>
    public Statement Statement => Statement.Of(Inner.Statement);

    /// <summary>False when an if-feature takes it out of the model.</summary>
    public bool IsEnabled => Inner.IsEnabled;

    /// <summary>The identities that it names as its bases.</summary>
    public IReadOnlyList<Identity> Bases => Inner.Bases.MapAll(model.Wrap);

    /// <summary>The identities that name it as a base.</summary>
    public IReadOnlyList<Identity> DirectlyDerived => Inner.DirectlyDerived.MapAll(model.Wrap);

    /// <summary>The enabled identities that are derived from it, directly or not.</summary>
    public IReadOnlyList<Identity> Derived => model.DerivedFromAll(this);

    internal Core.Identity Inner { get; }

    /// <summary>Whether it is derived from the other, directly or not. No identity is derived from itself.</summary>
    public bool IsDerivedFrom(Identity other) => Inner.IsDerivedFrom(NotNull(other).Inner);

    /// <summary><c>module:name</c></summary>
    public override string ToString() => Inner.ToString();
}
