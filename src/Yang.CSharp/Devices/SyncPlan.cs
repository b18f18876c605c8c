namespace Yang.Devices;

/// <summary>What a device holds, and the difference from that to an intended configuration.</summary>
internal sealed record SyncPlan(InstanceNode Held, InstanceDiff Difference, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>Returns the part of a device's configuration that a sync can change.</summary>
    public static InstanceNode KnownPartOf(InstanceNode held) => held.At(Core.Reconcile.known(held.Inner));

    public static async Task<SyncPlan> ReadAsync(IDevice device, InstanceNode intended, InstanceRoute? resource, CancellationToken cancellationToken)
    {
        InstanceNode held = await device.ReadAsync(intended.Model, ToRead(resource), cancellationToken).ConfigureAwait(false);
        IReadOnlyList<Diagnostic> faults = held.Validate(ValidationScope.Syntax, DocumentType.GetConfig, null, cancellationToken).Diagnostics;
        if (faults.Where(HidesData).ToList() is [var first, ..] all)
        {
            throw new YangException([new(first.Code, "the device's configuration cannot be read completely, so no difference can be worked out"), .. all]);
        }

        var (difference, warnings) = Core.Reconcile.plan((resource?.Inner).ToOption(), device.StoresDefaults, held.Inner, intended.Inner).OrThrow();
        return new(held, new(intended.Model, difference), [.. faults.Select(one => one with { Severity = Severity.Warning }), .. Diagnostic.All(warnings)]);
    }

    /// <summary>Returns the first place where two configurations of a device differ in what the model knows, defaults aside, or null.</summary>
    public static InstanceRoute? FirstDifference(InstanceNode one, InstanceNode other) =>
        new InstanceDiff(one.Model, Core.Reconcile.plan(default, false, one.Inner, Core.Reconcile.known(other.Inner)).OrThrow().Item1).Differences is [var first, ..] ? first.Route : null;

    /// <summary>A node in a case displaces the other cases, so the node around the choice is read, and the difference shows what is lost.</summary>
    private static InstanceRoute? ToRead(InstanceRoute? resource) =>
        resource?.Steps.Select(step => step.Node).FirstOrDefault(node => node.Parent?.Kind is SchemaNodeKind.Case or SchemaNodeKind.Choice) is not { } inCase ? resource
        : resource.Steps.Select(step => step.Node).TakeWhile(node => node != inCase).LastOrDefault() is { } around ? resource.Split(around)?.UpTo
        : null;

    private static bool HidesData(Diagnostic fault) =>
        fault is { Severity: Severity.Error, Code: ErrorCodes.DuplicateMember or ErrorCodes.NonUniqueKey or ErrorCodes.MissingKey or ErrorCodes.WrongShape };
}
