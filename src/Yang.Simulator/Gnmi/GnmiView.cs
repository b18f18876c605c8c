using Yang.Gnmi.Wire;

namespace Yang.Simulator;

/// <summary>One version of the data as a gNMI user sees it: with the defaults that are in use, and without what the user may not read.</summary>
internal sealed class GnmiView(SimulatedDevice device, InstanceNode running, InstanceNode? state, string user, ContentType content)
{
    private readonly AccessControl? access = device.Server.AccessOf(user);

    /// <summary>Returns the update for a node, under the origin of the path that selected it.</summary>
    public static Update UpdateOf(InstanceNode node, Core.GnmiPath asked, ValueEncoding encoding) => new() { Path = node.Route.ToGnmiPath(asked.Origin).ToWire(), Val = node.ToWire(encoding) };

    /// <summary>Returns the nodes that a checked path matches and that have content, or else are the root.</summary>
    public IEnumerable<InstanceNode> Select(Core.GnmiPath path)
    {
        // The keys above state data are not state themselves.
        bool HasContent(InstanceNode node) => node.Schema.Kind == SchemaNodeKind.Root || node.GnmiLeaves().Any(leaf => content != ContentType.State || !leaf.Schema.IsConfig);
        return (content == ContentType.Config ? running : device.Datastores.Merged(running, state)).Select(path)
            .Select(node => node.AddDefaults().ReadableBy(access)?.FilterContent(content)).OfType<InstanceNode>().Where(HasContent);
    }
}
