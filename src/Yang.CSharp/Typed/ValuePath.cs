namespace Yang.Typed;

/// <summary>The way to a leaf of a value type, so that its absence can be read as null.</summary>
public sealed class ValuePath<T>(DataPath parent, string name, Codec<T> codec) : DataPath<T>(parent, name, codec) where T : struct;
