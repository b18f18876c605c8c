using Microsoft.FSharp.Collections;
using Operations = Yang.Core.Gnmi;

namespace Yang.Devices;

/// <summary>The core's functions for gNMI. Its paths and updates pass through as they are, since only the protocol's own code sees them.</summary>
internal static class GnmiData
{
    public static Core.GnmiPath ParsePath(string text) => Operations.parsePath(text).OrThrow();

    public static Core.GnmiPath CheckedFor(this Core.GnmiPath path, DataModel model, Tolerances tolerate = Tolerances.None) => Operations.checkPath(model.Inner, tolerate.ToCore(), path).OrThrow();

    public static InstanceRoute? RouteIn(this Core.GnmiPath path, DataModel model, Tolerances tolerate, out IReadOnlyList<Diagnostic> errors)
    {
        var result = Operations.routeOf(model.Inner, tolerate.ToCore(), path);
        errors = result.Errors();
        return result.IsOk ? new(model, result.ResultValue) : null;
    }

    /// <summary>Returns the path by which a target reports a node.</summary>
    public static Core.GnmiPath ToGnmiPath(this InstanceRoute route, string origin) => Operations.pathOf(origin, false, route.Inner).OrThrow();

    /// <summary>Returns the path by which a client asks for a node, unless a target would misread it.</summary>
    public static Core.GnmiPath ToExactGnmiPath(this InstanceRoute route, string origin, bool qualifies) =>
        route.Target is { } target ? Operations.exactPathOf(target.Model.Inner, origin, qualifies, route.Inner).OrThrow() : new(origin, []);

    public static IEnumerable<InstanceNode> Select(this InstanceNode document, Core.GnmiPath path) => Operations.select(path, document.Inner).Select(document.At);

    public static IEnumerable<InstanceNode> GnmiLeaves(this InstanceNode node) => Operations.leaves(node.Inner).Select(node.At);

    public static string ToGnmiJson(this InstanceNode node) => Operations.toJson(node.Inner).OrThrow();

    public static (IReadOnlyList<InstanceNode> Deleted, IReadOnlyList<InstanceNode> Written) Changes(InstanceNode? before, InstanceNode? after) =>
        Wrap((before ?? after)!.Model, Operations.changes((before?.Inner).ToOption(), (after?.Inner).ToOption()));

    public static (IReadOnlyList<InstanceNode> Deleted, IReadOnlyList<InstanceNode> Written) Changes(InstanceDiff diff) => Wrap(diff.Model, Operations.changesOf(diff.Inner).OrThrow());

    public static InstanceNode Fold(this InstanceNode document, Core.GnmiPath prefix, bool isAtomic, Core.GnmiPath[] deletes, Core.GnmiUpdate[] updates) =>
        document.At(Operations.fold(prefix, isAtomic, deletes, updates, document.Inner).OrThrow());

    public static InstanceNode Set(InstanceNode root, AccessControl? access, IEnumerable<Core.GnmiPath> deletes, IEnumerable<Core.GnmiUpdate> replaces, IEnumerable<Core.GnmiUpdate> updates) =>
        root.At(Operations.set((access?.Inner).ToOption(), deletes.ToFSharp(), replaces.ToFSharp(), updates.ToFSharp(), root.AtCurrentTime).OrThrow());

    private static (IReadOnlyList<InstanceNode>, IReadOnlyList<InstanceNode>) Wrap(DataModel model, Tuple<FSharpList<Core.Instance>, FSharpList<Core.Instance>> changes) =>
        (changes.Item1.MapAll(one => new InstanceNode(model, one)), changes.Item2.MapAll(one => new InstanceNode(model, one)));
}
