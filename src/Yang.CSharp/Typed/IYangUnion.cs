namespace Yang.Typed;

/// <summary>A generated union.</summary>
public interface IYangUnion<TSelf> where TSelf : class, IYangUnion<TSelf>
{
    /// <summary>One case for each of <see cref="Codec.Alternatives"/>, in that order.</summary>
    static abstract IReadOnlyList<UnionCase<TSelf>> Cases { get; }
}
