using Resources = Yang.Core.DataResource;

namespace Yang.Devices;

/// <summary>What a server does with a data resource. An edit checks the user's rights, and leaves the validation of its result to the datastore.</summary>
internal static class DataResources
{
    /// <summary>Merges the state into the configuration, completely at and below the route, or everywhere without one.</summary>
    public static InstanceNode WithState(this InstanceNode configuration, InstanceNode? state, InstanceRoute? route = null) =>
        configuration.At(Resources.withState((route ?? configuration.Route).Inner, (state ?? configuration.Model.CreateEmpty()).Inner, configuration.Inner).OrThrow());

    /// <summary>Finds a node that is stored, or is a default in use or a non-presence container.</summary>
    public static InstanceNode? FindImplied(this InstanceNode document, InstanceRoute route) => Resources.findImplied(route.Inner, document.Inner).OrThrow().Map(document.At);

    /// <summary>Returns the part of a node that the user may read, or null if there is none.</summary>
    public static InstanceNode? ReadableBy(this InstanceNode node, AccessControl? access) => access is null ? node : Resources.readable(access.Inner, node.Inner).Map(node.At);

    public static (InstanceNode Root, InstanceRoute Child) Post(InstanceNode root, InstanceRoute parent, ResourceBody body, AccessControl? access)
    {
        (Core.Instance changed, Core.Route child) = Resources.post(Unvalidated(access), body.ToCore(), parent.Inner, root.AtCurrentTime).OrThrow();
        return (root.At(changed), new(root.Model, child));
    }

    public static InstanceNode Put(InstanceNode root, InstanceRoute route, ResourceBody body, AccessControl? access) =>
        root.At(Resources.put(Unvalidated(access), body.ToCore(), route.Inner, root.AtCurrentTime).OrThrow());

    public static InstanceNode Patch(InstanceNode root, InstanceRoute route, ResourceBody body, AccessControl? access) =>
        root.At(Resources.patch(Unvalidated(access), body.ToCore(), route.Inner, root.AtCurrentTime).OrThrow());

    public static PatchStatus Patch(InstanceNode root, InstanceRoute route, YangPatch patch, ChangeOptions options) =>
        new(root.Model, Resources.applyPatch(ChangeOptions.ToCore(options, default), patch.Inner, route.Inner, root.AtCurrentTime).OrThrow());

    public static InstanceNode Delete(InstanceNode root, InstanceRoute route, AccessControl? access) => root.At(Resources.delete(Unvalidated(access), route.Inner, root.AtCurrentTime).OrThrow());

    private static Core.ChangeOptions Unvalidated(AccessControl? access) => new(false, (access?.Inner).ToOption(), default);
}
