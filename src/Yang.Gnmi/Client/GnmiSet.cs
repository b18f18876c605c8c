using System.Collections.Immutable;

namespace Yang.Gnmi;

/// <summary>
/// The operations of one SetRequest, which the target applies completely or not at all: first the deletions, then the replacements, then the updates.
/// Each method returns a new set.
/// </summary>
public sealed class GnmiSet
{
    /// <summary>Creates a set without operations.</summary>
    public GnmiSet() : this([], [], [])
    {
    }

    private GnmiSet(ImmutableList<string> deletes, ImmutableList<(InstanceNode Node, string? Origin)> replaces, ImmutableList<(InstanceNode Node, string? Origin)> updates) =>
        (Deletes, Replaces, Updates) = (deletes, replaces, updates);

    internal ImmutableList<string> Deletes { get; }

    internal ImmutableList<(InstanceNode Node, string? Origin)> Replaces { get; }

    internal ImmutableList<(InstanceNode Node, string? Origin)> Updates { get; }

    /// <summary>Adds the deletion of all that a path matches. It is no error if that is nothing.</summary>
    /// <param name="path">A path in any form, which as a gNMI path may have wildcards.</param>
    /// <returns>The new set.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    public GnmiSet Delete(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(Deletes.Add(path), Replaces, Updates);
    }

    /// <summary>Adds the replacement of the configuration at a node's own place by that node. Missing ancestors are created.</summary>
    /// <param name="node">The new content: a root, container, entry, leaf, or whole list or leaf-list.</param>
    /// <param name="origin">The origin of the node's path, or null for that of the client's options.</param>
    /// <returns>The new set.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    public GnmiSet Replace(InstanceNode node, string? origin = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        return new(Deletes, Replaces.Add((node, origin)), Updates);
    }

    /// <summary>Adds the merge of a node into the configuration at its own place. Missing ancestors are created.</summary>
    /// <param name="node">The content to merge: a root, container, entry, leaf, or whole list or leaf-list.</param>
    /// <param name="origin">The origin of the node's path, or null for that of the client's options.</param>
    /// <returns>The new set.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="node"/> is null.</exception>
    public GnmiSet Update(InstanceNode node, string? origin = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        return new(Deletes, Replaces, Updates.Add((node, origin)));
    }
}
