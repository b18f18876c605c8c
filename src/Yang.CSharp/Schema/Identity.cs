namespace Yang;

/// <summary>An identity, with its bases and the identities that are derived from it.</summary>
public sealed class Identity
{
    private readonly DataModel model;

    internal Identity(DataModel model, Core.Identity inner) => (this.model, Inner) = (model, inner);

    /// <summary>Gets the name, without its module.</summary>
    public string Name => Inner.Name;

    /// <summary>Gets the module that defines the identity.</summary>
    public YangModule Module => model.Wrap(Inner.Module);

    /// <summary>Gets the name with its module.</summary>
    public QualifiedName QualifiedName => QualifiedName.Of(Inner.QualifiedName);

    /// <summary>Gets the <c>identity</c> statement.</summary>
    public Statement Statement => Statement.Of(Inner.Statement);

    /// <summary>Gets whether the identity is part of the model, which it is unless an <c>if-feature</c> disables it.</summary>
    public bool IsEnabled => Inner.IsEnabled;

    /// <summary>Gets the identities that this identity names in its <c>base</c> statements.</summary>
    public IReadOnlyList<Identity> Bases => Inner.Bases.MapAll(model.Wrap);

    /// <summary>Gets the identities that name this identity in a <c>base</c> statement.</summary>
    public IReadOnlyList<Identity> DirectlyDerived => Inner.DirectlyDerived.MapAll(model.Wrap);

    /// <summary>Gets the enabled identities that are derived from this identity, directly or indirectly.</summary>
    public IReadOnlyList<Identity> Derived => model.DerivedFromAll(this);

    internal Core.Identity Inner { get; }

    /// <summary>Tests whether this identity is derived from another, directly or indirectly.</summary>
    /// <param name="other">The possible base identity.</param>
    /// <returns>True if this identity is derived from <paramref name="other"/>. No identity is derived from itself.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="other"/> is null.</exception>
    public bool IsDerivedFrom(Identity other) => Inner.IsDerivedFrom(NotNull(other).Inner);

    /// <summary>Formats the name of the identity.</summary>
    /// <returns>The text <c>module:name</c>.</returns>
    public override string ToString() => Inner.ToString();
}
