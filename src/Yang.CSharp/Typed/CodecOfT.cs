using System.Globalization;
using Value = Yang.Core.Value;

namespace Yang.Typed;

/// <summary>Converts between a C# value and the content of a data node. <see cref="Codec"/> provides the instances.</summary>
/// <typeparam name="T">The C# type of the content.</typeparam>
public sealed class Codec<T>
{
    private readonly Func<InstanceNode, T> read;
    private readonly Func<T, Value> write;

    internal Codec(Func<InstanceNode, T> read, Func<T, Value> write) => (this.read, this.write) = (read, write);

    /// <summary>Converts the content of a node. Annotations, and members that <typeparamref name="T"/> lacks, are skipped.</summary>
    /// <param name="node">A node of the schema node that the codec was generated for.</param>
    /// <returns>The content as a C# value.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    /// <exception cref="YangException">
    /// A value is invalid (<c>invalid-value</c>, <c>wrong-type</c>), a required member is missing (<c>missing-mandatory</c>, <c>missing-choice</c>),
    /// or a choice has members of several cases (<c>multiple-cases</c>).
    /// </exception>
    public T Read(InstanceNode node) => read(NotNull(node));

    /// <summary>Converts a value to a list key for a <see cref="DataPath"/>.</summary>
    /// <param name="value">The value of the key leaf.</param>
    /// <returns>The key, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="value"/> is null.</exception>
    public PathKey Key(T value) => new(Write(value));

    /// <summary>Uses this codec for one case of a generated union.</summary>
    /// <typeparam name="TUnion">The generated union.</typeparam>
    /// <typeparam name="TCase">The case of the union that holds a <typeparamref name="T"/>.</typeparam>
    /// <param name="wrap">A function that creates the case from a value.</param>
    /// <param name="unwrap">A function that returns the value of the case.</param>
    /// <returns>An element for <see cref="IYangUnion{TSelf}.Cases"/>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="wrap"/> or <paramref name="unwrap"/> is null.</exception>
    public UnionCase<TUnion> AsCase<TUnion, TCase>(Func<T, TCase> wrap, Func<TCase, T> unwrap) where TCase : TUnion
    {
        ArgumentNullException.ThrowIfNull(wrap);
        ArgumentNullException.ThrowIfNull(unwrap);
        return new(node => wrap(read(node)), union => union is TCase own ? ToJsonForm(unwrap(own)) : null);
    }

    internal Value Write(T value) => write(value ?? throw new ArgumentNullException(nameof(value)));

    // An untyped number would match the union's first numeric member. Its JSON form (a string for 64 bits) selects a member of the right size.
    private Value ToJsonForm(T value) => value switch
    {
        long or ulong or decimal => Value.NewString(string.Create(CultureInfo.InvariantCulture, $"{value:0.############################}")),
        sbyte or byte or short or ushort or int or uint => Value.NewJson(Convert.ToString(value, CultureInfo.InvariantCulture)!),
        _ => Write(value),
    };
}
