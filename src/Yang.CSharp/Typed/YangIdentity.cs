namespace Yang.Typed;

/// <summary>The base class of generated identities, each of which has a single instance.</summary>
/// <param name="module">The name of the module that defines the identity.</param>
/// <param name="name">The name of the identity, without a prefix.</param>
/// <exception cref="ArgumentNullException"><paramref name="module"/> or <paramref name="name"/> is null.</exception>
public abstract class YangIdentity(string module, string name) : IYangIdentity
{
    /// <summary>Gets the name with its module.</summary>
    public QualifiedName QualifiedName { get; } = new(NotNull(module), NotNull(name));

    /// <summary>Formats the name of the identity.</summary>
    /// <returns>The text <c>module:name</c>.</returns>
    public override string ToString() => QualifiedName.ToString();
}
