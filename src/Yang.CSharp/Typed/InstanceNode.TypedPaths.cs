using System.Diagnostics.CodeAnalysis;
using Yang.Typed;

namespace Yang;

// Moves and edits by generated path. There is no Find or Put here, since they would hide the extension methods of TypedData.
public sealed partial class InstanceNode
{
    /// <summary>Moves to the node at a generated path.</summary>
    /// <param name="path">A generated path, which starts at the root of this node's document.</param>
    /// <returns>The node at the end of the path.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// A node on the path is absent (<c>no-such-instance</c>), or the path does not fit the document (<c>unknown-member</c>, <c>invalid-route</c>,
    /// <c>wrong-type</c>).
    /// </exception>
    public InstanceNode Goto(DataPath path) => Top().Goto(NotNull(path).RouteIn(this));

    /// <summary>Moves to the node at a generated path, if it is there.</summary>
    /// <param name="path">A generated path, which starts at the root of this node's document.</param>
    /// <param name="node">Receives the node at the end of the path, or null.</param>
    /// <returns>True if the node exists.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    public bool TryGoto(DataPath path, [NotNullWhen(true)] out InstanceNode? node) => NotNull(path).TryLocate(this, out node);

    /// <summary>Sets the content at a generated path, as <see cref="Set(string, object)"/> does.</summary>
    /// <typeparam name="T">The C# type of the content.</typeparam>
    /// <param name="path">A generated path, which starts at the root of this node's document.</param>
    /// <param name="value">The new content, which replaces what is there. If only some branches were generated, the nodes that have no type are kept.</param>
    /// <returns>The root of the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains something that has no YANG form, such as an undefined member of an enum.</exception>
    /// <exception cref="YangException">
    /// The path does not fit the document (<c>unknown-member</c>, <c>invalid-route</c>, <c>wrong-type</c>), or the value has other keys than the path
    /// (<c>invalid-change</c>).
    /// </exception>
    public InstanceNode Set<T>(DataPath<T> path, T value)
    {
        InstanceNode root = NotNull(path).SetIn(this, path.Codec.Write(value));
        return path.PartialNodes is { } known && TryGoto(path, out InstanceNode? old) && root.TryGoto(path, out InstanceNode? written)
            ? known.Update(old, Values.From(written)).Top()
            : root;
    }

    /// <summary>Sets the content at a generated path to a value that is not of the path's C# type, such as an <c>int</c> for a <c>ushort</c>.</summary>
    /// <param name="path">A generated path, which starts at the root of this node's document.</param>
    /// <param name="value">The content, in any form that <see cref="Update"/> accepts. If it violates the schema, <see cref="Validate"/> reports that.</param>
    /// <returns>The root of the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> or <paramref name="value"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="value"/> is or contains an object of a .NET type that cannot be a YANG value.</exception>
    /// <exception cref="YangException">As for <see cref="Set(InstanceRoute, object)"/>, for example <c>invalid-change</c>.</exception>
    public InstanceNode Set(DataPath path, object value) => NotNull(path).SetIn(this, Values.For(path.RouteIn(this).Target, value));

    /// <summary>Removes the node at a generated path, if it is there.</summary>
    /// <param name="path">A generated path, which starts at the root of this node's document.</param>
    /// <returns>The root of the edited document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// The path does not fit the document (<c>unknown-member</c>, <c>invalid-route</c>, <c>wrong-type</c>), or leads to a key (<c>invalid-change</c>).
    /// </exception>
    public InstanceNode Remove(DataPath path) => Top().Remove(NotNull(path).RouteIn(this));
}
