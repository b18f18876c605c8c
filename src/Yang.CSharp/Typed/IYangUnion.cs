namespace Yang.Typed;

/// <summary>A generated union, with one case for each member type.</summary>
/// <typeparam name="TSelf">The union itself.</typeparam>
public interface IYangUnion<TSelf> where TSelf : class, IYangUnion<TSelf>
{
    /// <summary>Gets one case for each type that <see cref="Codec.Alternatives"/> lists, in the same order.</summary>
    static abstract IReadOnlyList<UnionCase<TSelf>> Cases { get; }
}
