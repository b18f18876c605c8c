namespace Yang.Typed;

/// <summary>The base of generated identities. Each has one instance.</summary>
public abstract class YangIdentity(string module, string name) : IYangIdentity
{
    /// <summary>The name with its module.</summary>
    public QualifiedName QualifiedName { get; } = new(NotNull(module), NotNull(name));

    /// <summary><c>module:name</c></summary>
    public override string ToString() => QualifiedName.ToString();
}
