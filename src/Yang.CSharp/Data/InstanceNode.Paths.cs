using Instances = Yang.Core.InstanceModule;

namespace Yang;

// Finding, setting and removing nodes by path.
public sealed partial class InstanceNode
{
    /// <summary>Finds the node at a path.</summary>
    /// <param name="path">A path relative to this node, in any notation that <see cref="DataModel.ParsePath"/> accepts.</param>
    /// <returns>The node, or null if it is not stored. A list without entries counts as absent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// The path is malformed or does not fit the schema (<c>invalid-route</c>), or passes through a node of the wrong shape (<c>wrong-type</c>).
    /// </exception>
    public InstanceNode? Find(string path) => Instances.findPath(NotNull(path), Inner).OrThrow().Map(At);

    /// <summary>Finds the node at the end of a route.</summary>
    /// <param name="route">A route that starts at this node's schema node.</param>
    /// <returns>The node, or null if it is not stored. A list without entries counts as absent.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> is null.</exception>
    /// <exception cref="YangException">The route does not fit this node (<c>unknown-member</c>, <c>invalid-route</c>, <c>wrong-type</c>).</exception>
    public InstanceNode? Find(InstanceRoute route) => Instances.find(NotNull(route).Inner, Inner).OrThrow().Map(At);

    /// <summary>Sets the content at a path. A value that violates the schema is kept for <see cref="Validate"/> to report.</summary>
    /// <remarks>
    /// Missing ancestors are created with their keys, and so is a leaf of an entry that its key refers to, such as OpenConfig's <c>config/name</c>.
    /// The nodes of the other cases of each choice on the path are removed.
    /// </remarks>
    /// <param name="path">A path relative to this node, in any notation that <see cref="DataModel.ParsePath"/> accepts.</param>
    /// <param name="value">The content, in any form that <see cref="Update"/> accepts. A sequence sets a whole list or leaf-list, and an empty one removes it.</param>
    /// <returns>The root of the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="value"/> is null. Use <see cref="Remove(string)"/> to remove a node.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">
    /// The path is malformed or does not fit the schema (<c>invalid-route</c>), passes through a node of the wrong shape (<c>wrong-type</c>), or has a
    /// position beyond the end of a list (<c>no-such-instance</c>). The value of an entry is not an object (<c>wrong-shape</c>), or has other keys
    /// than the path (<c>invalid-change</c>).
    /// </exception>
    public InstanceNode Set(string path, object value) =>
        value is System.Xml.Linq.XElement
            ? Set(Model.ParsePath(path, Schema), value)
            : At(Instances.setPath(NotNull(path), Values.From(value), AtCurrentTime).OrThrow());

    /// <summary>Sets the content at the end of a route, as <see cref="Set(string, object)"/> does.</summary>
    /// <param name="route">A route that starts at this node's schema node.</param>
    /// <param name="value">The content, in any form that <see cref="Update"/> accepts. A sequence sets a whole list or leaf-list, and an empty one removes it.</param>
    /// <returns>The root of the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">
    /// The route does not fit this node (<c>unknown-member</c>, <c>invalid-route</c>, <c>wrong-type</c>), or has a position beyond the end of a list
    /// (<c>no-such-instance</c>). The value of an entry is not an object (<c>wrong-shape</c>), or has other keys than the route (<c>invalid-change</c>).
    /// </exception>
    public InstanceNode Set(InstanceRoute route, object value) =>
        At(Instances.set(NotNull(route).Inner, Values.For(route.Target ?? Schema, value), AtCurrentTime).OrThrow());

    /// <summary>Removes the node at a path, if it is there.</summary>
    /// <param name="path">A path relative to this node, in any notation that <see cref="DataModel.ParsePath"/> accepts.</param>
    /// <returns>The root of the edited document. A container that has become empty is still in it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// The path is malformed or does not fit the schema (<c>invalid-route</c>), passes through a node of the wrong shape (<c>wrong-type</c>), or leads to
    /// a key (<c>invalid-change</c>).
    /// </exception>
    public InstanceNode Remove(string path) => At(Instances.removePath(NotNull(path), AtCurrentTime).OrThrow());

    /// <summary>Removes the node at the end of a route, if it is there.</summary>
    /// <param name="route">A route that starts at this node's schema node.</param>
    /// <returns>The root of the edited document. A container that has become empty is still in it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> is null.</exception>
    /// <exception cref="YangException">
    /// The route does not fit this node (<c>unknown-member</c>, <c>invalid-route</c>, <c>wrong-type</c>), or leads to a key (<c>invalid-change</c>).
    /// </exception>
    public InstanceNode Remove(InstanceRoute route) => At(Instances.remove(NotNull(route).Inner, AtCurrentTime).OrThrow());

    /// <summary>Enumerates the stored leaves and leaf-list entries at or below this node.</summary>
    /// <returns>The nodes in document order, without defaults that are not stored, and without anydata and anyxml.</returns>
    public IEnumerable<InstanceNode> Leaves() => Instances.leaves(Inner).Select(At);
}
