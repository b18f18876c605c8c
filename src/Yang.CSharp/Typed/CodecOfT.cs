using System.Globalization;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>Converts between a <typeparamref name="T"/> and the content of a node; see <see cref="Codec"/>.</summary>
public sealed class Codec<T>
{
    private readonly Func<InstanceNode, T> read;
    private readonly Func<T, Value> write;

    internal Codec(Func<InstanceNode, T> read, Func<T, Value> write) => (this.read, this.write) = (read, write);

    /// <summary>The node's content. Members that <typeparamref name="T"/> lacks, and annotations, are passed over.</summary>
    /// <exception cref="YangException">A value is invalid, or a required member is missing.</exception>
    public T Read(InstanceNode node) => read(NotNull(node));

    /// <summary>The value as a key in a path.</summary>
    public PathKey Key(T value) => new(Write(value));

    /// <summary>The case of a union that holds a <typeparamref name="T"/>.</summary>
    public UnionCase<TUnion> AsCase<TUnion, TCase>(Func<T, TCase> wrap, Func<TCase, T> unwrap) where TCase : TUnion
    {
        ArgumentNullException.ThrowIfNull(wrap);
        ArgumentNullException.ThrowIfNull(unwrap);
        return new(node => wrap(read(node)), union => union is TCase own ? AsInJson(unwrap(own)) : null);
    }

    internal Value Write(T value) => write(value ?? throw new ArgumentNullException(nameof(value)));

    // A bare number would go to the first member that takes any number; its JSON form keeps it with its own kind.
    private Value AsInJson(T value) => value switch
    {
        long or ulong or decimal => Value.NewString(string.Create(CultureInfo.InvariantCulture, $"{value:0.############################}")),
        sbyte or byte or short or ushort or int or uint => Value.NewJson(Convert.ToString(value, CultureInfo.InvariantCulture)!),
        _ => Write(value),
    };
}
