using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Yang.Typed;

/// <summary>An immutable list that is compared by its items, so that generated records with lists are compared by content.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
[CollectionBuilder(typeof(YangList), nameof(YangList.Create))]
[JsonConverter(typeof(YangListJsonConverter))]
public sealed class YangList<T> : IReadOnlyList<T>, IEquatable<YangList<T>>, YangListJsonConverter.IList
{
    internal static readonly YangList<T> Empty = new([]);
    private readonly T[] items;

    internal YangList(T[] items) => this.items = items;

    /// <summary>Gets the number of items.</summary>
    public int Count => items.Length;

    /// <summary>Gets an item by position.</summary>
    /// <param name="index">The zero-based index.</param>
    /// <returns>The item at that index.</returns>
    /// <exception cref="IndexOutOfRangeException"><paramref name="index"/> is negative, or not less than <see cref="Count"/>.</exception>
    public T this[int index] => items[index];

    /// <summary>Compares two lists by their items.</summary>
    /// <param name="left">The first list, or null.</param>
    /// <param name="right">The second list, or null.</param>
    /// <returns>True if both are null, or have equal items in the same order.</returns>
    public static bool operator ==(YangList<T>? left, YangList<T>? right) => Equals(left, right);

    /// <summary>Compares two lists by their items.</summary>
    /// <param name="left">The first list, or null.</param>
    /// <param name="right">The second list, or null.</param>
    /// <returns>True if only one is null, or if they differ in their items or order.</returns>
    public static bool operator !=(YangList<T>? left, YangList<T>? right) => !Equals(left, right);

    /// <summary>Exposes the items without copying them.</summary>
    /// <returns>A read-only span over all items.</returns>
    public ReadOnlySpan<T> AsSpan() => items;

    /// <summary>Compares this list with another by their items.</summary>
    /// <param name="other">The list to compare with, or null.</param>
    /// <returns>True if <paramref name="other"/> has equal items in the same order.</returns>
    public bool Equals(YangList<T>? other) => other is not null && items.SequenceEqual(other.items, EqualityComparer<T>.Default);

    /// <summary>Compares this list with an object.</summary>
    /// <param name="obj">The object to compare with, or null.</param>
    /// <returns>True if <paramref name="obj"/> is a list of the same type with equal items in the same order.</returns>
    public override bool Equals(object? obj) => Equals(obj as YangList<T>);

    /// <summary>Computes a hash code from the items.</summary>
    /// <returns>A hash code that is the same for equal lists.</returns>
    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);

    /// <summary>Enumerates the items.</summary>
    /// <returns>An enumerator over the items, in order.</returns>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    JsonConverter YangListJsonConverter.IList.CreateConverter() => new YangListJsonConverter.Of<T>();

    /// <summary>Formats the items.</summary>
    /// <returns>A text such as <c>[a, b]</c>.</returns>
    public override string ToString() => $"[{string.Join(", ", items)}]";
}

/// <summary>Creates instances of <see cref="YangList{T}"/>. A collection expression such as <c>[a, .. more]</c> also creates one.</summary>
public static class YangList
{
    /// <summary>Creates a list.</summary>
    /// <typeparam name="T">The type of the items.</typeparam>
    /// <param name="items">The items, which are copied.</param>
    /// <returns>A list with the items in the same order.</returns>
    public static YangList<T> Create<T>(ReadOnlySpan<T> items) => items.IsEmpty ? YangList<T>.Empty : new(items.ToArray());
}
