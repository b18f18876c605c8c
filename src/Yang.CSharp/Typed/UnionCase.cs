namespace Yang.Typed;

/// <summary>The conversions for one member type of a union; see <see cref="Codec{T}.AsCase"/>.</summary>
/// <typeparam name="TUnion">The generated union.</typeparam>
public sealed class UnionCase<TUnion>
{
    internal UnionCase(Func<InstanceNode, TUnion> read, Func<TUnion, Core.Value?> write) => (Read, Write) = (read, write);

    internal Func<InstanceNode, TUnion> Read { get; }

    /// <summary>Converts a union value, or returns null if the value belongs to another case.</summary>
    internal Func<TUnion, Core.Value?> Write { get; }
}
