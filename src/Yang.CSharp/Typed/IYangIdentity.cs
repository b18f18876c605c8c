namespace Yang.Typed;

/// <summary>A generated identity. Its class also implements the generated interface of each identity that it is derived from.</summary>
public interface IYangIdentity
{
    /// <summary>Gets the name of the identity, with its module.</summary>
    QualifiedName QualifiedName { get; }
}
