using System.Diagnostics.CodeAnalysis;
using Instances = Yang.Core.InstanceModule;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>Looks up a member of this node.</summary>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <param name="member">Receives the member, or null if it is absent or not in the schema.</param>
    /// <returns>True if the member is present.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public bool TryGetMember(string name, [NotNullWhen(true)] out InstanceNode? member) => (member = Instances.tryChild(NotNull(name), Inner).Map(At)) is not null;

    /// <summary>Looks up an entry of this list or leaf-list by position.</summary>
    /// <param name="index">The zero-based index. A negative index counts from the end.</param>
    /// <param name="entry">Receives the entry, or null if there is none or this node is not a list.</param>
    /// <returns>True if the entry exists.</returns>
    public bool TryGetEntry(int index, [NotNullWhen(true)] out InstanceNode? entry) => Instances.entry(index, Inner).Try(At, out entry);

    /// <summary>Moves to the parent. The parent of an entry is its list.</summary>
    /// <returns>The parent, including all edits so far.</returns>
    /// <exception cref="YangException">This node is the root or an orphan (<c>no-such-instance</c>).</exception>
    public InstanceNode Up() => At(Instances.up(Inner).OrThrow());

    /// <summary>Moves to the root of the document.</summary>
    /// <returns>The root, including all edits so far. For an orphan or its descendants, the result is the orphan.</returns>
    public InstanceNode Top() => At(Instances.top(Inner));

    /// <summary>Moves to another member of this node's parent.</summary>
    /// <param name="name">The RFC 7951 member name, which has the form <c>module:name</c> where the module differs from the parent's.</param>
    /// <returns>The member, in the document with all edits so far.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="YangException">
    /// The parent or the member is absent (<c>no-such-instance</c>), the schema has no such member (<c>unknown-member</c>), or this node is a list
    /// entry (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode Sibling(string name) => At(Instances.sibling(NotNull(name), Inner).OrThrow());

    /// <summary>Moves to the previous entry of the list.</summary>
    /// <returns>The entry before this one.</returns>
    /// <exception cref="YangException">This is the first entry (<c>no-such-instance</c>), or is not an entry (<c>wrong-type</c>).</exception>
    public InstanceNode Previous() => At(Instances.previous(Inner).OrThrow());

    /// <summary>Moves to the previous entry of the list, if there is one.</summary>
    /// <param name="entry">Receives the entry before this one, or null.</param>
    /// <returns>False if this is the first entry, or is not an entry.</returns>
    public bool TryPrevious([NotNullWhen(true)] out InstanceNode? entry) => Instances.previous(Inner).Try(At, out entry);

    /// <summary>Moves to the next entry of the list.</summary>
    /// <returns>The entry after this one.</returns>
    /// <exception cref="YangException">This is the last entry (<c>no-such-instance</c>), or is not an entry (<c>wrong-type</c>).</exception>
    public InstanceNode Next() => At(Instances.next(Inner).OrThrow());

    /// <summary>Moves to the next entry of the list, if there is one.</summary>
    /// <param name="entry">Receives the entry after this one, or null.</param>
    /// <returns>False if this is the last entry, or is not an entry.</returns>
    public bool TryNext([NotNullWhen(true)] out InstanceNode? entry) => Instances.next(Inner).Try(At, out entry);

    /// <summary>Finds an entry of this list or leaf-list by its keys.</summary>
    /// <param name="keys">The key values or their texts, in the order of the list's <c>key</c> statement. For a leaf-list, the value of the entry.</param>
    /// <returns>The entry that has these keys.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="keys"/> is or contains null.</exception>
    /// <exception cref="ArgumentException">A key is of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">
    /// There is no such entry (<c>no-such-instance</c>), or this node is not a list or has a different number of keys (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode ByKey(params object[] keys) => At(Instances.byKey(KeysToCore(keys), Inner).OrThrow());

    /// <summary>Finds an entry like <see cref="ByKey"/>, without throwing if there is none.</summary>
    /// <param name="keys">The key values or their texts, in the order of the list's <c>key</c> statement. For a leaf-list, the value of the entry.</param>
    /// <param name="entry">Receives the entry, or null.</param>
    /// <returns>True if the entry exists.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="keys"/> is or contains null.</exception>
    /// <exception cref="ArgumentException">A key is of a .NET type that cannot be a YANG value.</exception>
    public bool TryByKey(object[] keys, [NotNullWhen(true)] out InstanceNode? entry) =>
        Instances.byKey(KeysToCore(keys), Inner).Try(At, out entry);

    /// <summary>Finds an entry of this list by the values of its leaves.</summary>
    /// <param name="leaves">The member name of each leaf, with the value that it must have. The leaves need not be keys, and defaults do not match.</param>
    /// <returns>The first entry that matches.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="leaves"/> is null, or contains a null name or value.</exception>
    /// <exception cref="ArgumentException">A value is of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">
    /// No entry matches (<c>no-such-instance</c>), the schema has no such leaf (<c>unknown-member</c>), or this node is not a list or a name is not
    /// that of a leaf (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode LookUp(params IEnumerable<(string Leaf, object Value)> leaves) => At(Instances.lookUp(LeavesToCore(leaves), Inner).OrThrow());

    /// <summary>Finds an entry like <see cref="LookUp"/>, without throwing if there is none.</summary>
    /// <param name="leaves">The member name of each leaf, with the value that it must have. The leaves need not be keys, and defaults do not match.</param>
    /// <param name="entry">Receives the first entry that matches, or null.</param>
    /// <returns>True if an entry matches.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="leaves"/> is null, or contains a null name or value.</exception>
    /// <exception cref="ArgumentException">A value is of a .NET type that cannot be a YANG value.</exception>
    public bool TryLookUp(IEnumerable<(string Leaf, object Value)> leaves, [NotNullWhen(true)] out InstanceNode? entry) =>
        Instances.lookUp(LeavesToCore(leaves), Inner).Try(At, out entry);

    /// <summary>Follows a route from this node.</summary>
    /// <param name="route">A route that starts at this node's schema node.</param>
    /// <returns>The node at the end of the route.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> is null.</exception>
    /// <exception cref="YangException">
    /// A node on the route is absent (<c>no-such-instance</c>), or the route does not fit this node (<c>unknown-member</c>, <c>invalid-route</c>,
    /// <c>wrong-type</c>).
    /// </exception>
    public InstanceNode Goto(InstanceRoute route) => At(Instances.@goto(NotNull(route).Inner, Inner).OrThrow());

    /// <summary>Follows a path from this node.</summary>
    /// <param name="resourceId">A path relative to this node, in any notation that <see cref="DataModel.ParsePath"/> accepts.</param>
    /// <returns>The node at the end of the path.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="resourceId"/> is null.</exception>
    /// <exception cref="YangException">
    /// The path is malformed or does not fit the schema (<c>invalid-route</c>), or a node on it is absent (<c>no-such-instance</c>).
    /// </exception>
    public InstanceNode Goto(string resourceId) => At(Instances.gotoPath(NotNull(resourceId), Inner).OrThrow());

    /// <summary>Follows a route like <see cref="Goto(InstanceRoute)"/>, without throwing if it leads to no node.</summary>
    /// <param name="route">A route that starts at this node's schema node.</param>
    /// <param name="node">Receives the node at the end of the route, or null.</param>
    /// <returns>True if the node exists.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> is null.</exception>
    public bool TryGoto(InstanceRoute route, [NotNullWhen(true)] out InstanceNode? node) => Instances.@goto(NotNull(route).Inner, Inner).Try(At, out node);

    /// <summary>Follows a path like <see cref="Goto(string)"/>, without throwing if it is invalid or leads to no node.</summary>
    /// <param name="resourceId">A path relative to this node, in any notation that <see cref="DataModel.ParsePath"/> accepts.</param>
    /// <param name="node">Receives the node at the end of the path, or null.</param>
    /// <returns>True if the path is valid and the node exists.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="resourceId"/> is null.</exception>
    public bool TryGoto(string resourceId, [NotNullWhen(true)] out InstanceNode? node) => Instances.gotoPath(NotNull(resourceId), Inner).Try(At, out node);

    /// <summary>Reads the content at the end of a route.</summary>
    /// <param name="route">A route that starts at this node's schema node.</param>
    /// <returns>The <see cref="Value"/> of the node there, or null if there is no such node.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> is null.</exception>
    public object? Peek(InstanceRoute route) => Instances.peek(NotNull(route).Inner, Inner).Map(Values.To);

    private static Microsoft.FSharp.Collections.FSharpList<Core.Value> KeysToCore(object[] keys) =>
        NotNull(keys).Select(key => Values.From(NotNull(key, nameof(keys)))).ToFSharp();

    private static Microsoft.FSharp.Collections.FSharpList<Tuple<string, Core.Value>> LeavesToCore(IEnumerable<(string Leaf, object Value)> leaves) =>
        NotNull(leaves).Select(one => Tuple.Create(NotNull(one.Leaf, nameof(leaves)), Values.From(NotNull(one.Value, nameof(leaves))))).ToFSharp();
}
