namespace Yang.Typed;

/// <summary>The path to a node whose content has a generated type. <see cref="TypedData"/> reads and writes the content at a path.</summary>
/// <typeparam name="T">The C# type of the node's content.</typeparam>
public class DataPath<T> : DataPath
{
    /// <summary>Creates the path to the root of a model.</summary>
    /// <param name="model">The model that the code was generated from.</param>
    /// <param name="codec">The codec for a whole document.</param>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> or <paramref name="codec"/> is null.</exception>
    public DataPath(DataModel model, Codec<T> codec) : base(NotNull(model), typeof(T)) => Codec = NotNull(codec);

    /// <summary>Creates the path to a member.</summary>
    /// <param name="parent">The path to the root, container or list entry that has the member.</param>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="codec">The codec for the member's content.</param>
    /// <exception cref="ArgumentNullException"><paramref name="parent"/>, <paramref name="name"/> or <paramref name="codec"/> is null.</exception>
    public DataPath(DataPath parent, string name, Codec<T> codec) : base(NotNull(parent), NotNull(name), []) => Codec = NotNull(codec);

    /// <summary>Creates the path to a list entry.</summary>
    /// <param name="list">The path to the whole list.</param>
    /// <param name="keys">The keys of the entry, in the order of the list's <c>key</c> statement.</param>
    /// <param name="codec">The codec for one entry.</param>
    /// <exception cref="ArgumentNullException"><paramref name="list"/>, <paramref name="keys"/> or <paramref name="codec"/> is null.</exception>
    public DataPath(DataPath list, PathKey[] keys, Codec<T> codec) : base(NotNull(list), null, NotNull(keys)) => Codec = NotNull(codec);

    internal Codec<T> Codec { get; }
}
