using System.Collections;
using System.Runtime.CompilerServices;

namespace Yang.Typed;

/// <summary>An immutable list that is equal to another with the same items, so that records with lists compare by content.</summary>
[CollectionBuilder(typeof(YangList), nameof(YangList.Create))]
public sealed class YangList<T> : IReadOnlyList<T>, IEquatable<YangList<T>>
{
    internal static readonly YangList<T> Empty = new([]);
    private readonly T[] items;

    internal YangList(T[] items) => this.items = items;

    /// <summary>The number of items.</summary>
    public int Count => items.Length;

    /// <summary>The item at an index from 0.</summary>
    public T this[int index] => items[index];

    /// <summary>Whether both have equal items in the same order.</summary>
    public static bool operator ==(YangList<T>? left, YangList<T>? right) => Equals(left, right);

    /// <summary>Whether they differ in an item or in order.</summary>
    public static bool operator !=(YangList<T>? left, YangList<T>? right) => !Equals(left, right);

    /// <summary>The items, without a copy.</summary>
    public ReadOnlySpan<T> AsSpan() => items;

    /// <summary>Whether both have equal items in the same order.</summary>
    public bool Equals(YangList<T>? other) => other is not null && items.SequenceEqual(other.items, EqualityComparer<T>.Default);

    /// <summary>Whether the other is a list with equal items in the same order.</summary>
    public override bool Equals(object? obj) => Equals(obj as YangList<T>);

    /// <summary>A hash of the items.</summary>
    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);

    /// <summary>The items, in order.</summary>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The items in brackets.</summary>
    public override string ToString() => $"[{string.Join(", ", items)}]";
}

/// <summary>Makes a <see cref="YangList{T}"/>; a collection expression such as <c>[a, .. more]</c> does so too.</summary>
public static class YangList
{
    /// <summary>A list with a copy of the items.</summary>
    public static YangList<T> Create<T>(ReadOnlySpan<T> items) => items.IsEmpty ? YangList<T>.Empty : new(items.ToArray());
}
