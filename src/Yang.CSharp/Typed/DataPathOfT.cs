namespace Yang.Typed;

/// <summary>The way to a node whose content is a <typeparamref name="T"/>. <see cref="TypedData"/> reads and writes there.</summary>
public class DataPath<T> : DataPath
{
    /// <summary>The root of a model.</summary>
    public DataPath(DataModel model, Codec<T> codec) : base(NotNull(model)) => Codec = NotNull(codec);

    /// <summary>The member with this JSON name.</summary>
    public DataPath(DataPath parent, string name, Codec<T> codec) : base(NotNull(parent), NotNull(name), []) => Codec = NotNull(codec);

    /// <summary>The entry of a list that has these keys.</summary>
    public DataPath(DataPath list, PathKey[] keys, Codec<T> codec) : base(NotNull(list), null, NotNull(keys)) => Codec = NotNull(codec);

    internal Codec<T> Codec { get; }
}
