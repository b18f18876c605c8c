namespace Yang.Typed;

/// <summary>The path to a leaf whose C# type is a value type. It lets an absent leaf be read as null.</summary>
/// <typeparam name="T">The C# type of the leaf.</typeparam>
/// <param name="parent">The path to the root, container or list entry that has the leaf.</param>
/// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
/// <param name="codec">The codec for the leaf's value.</param>
/// <exception cref="ArgumentNullException"><paramref name="parent"/>, <paramref name="name"/> or <paramref name="codec"/> is null.</exception>
public sealed class ValuePath<T>(DataPath parent, string name, Codec<T> codec) : DataPath<T>(parent, name, codec) where T : struct;
