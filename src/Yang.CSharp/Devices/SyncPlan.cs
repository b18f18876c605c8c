namespace Yang.Devices;

/// <summary>What a device holds, and the difference from that to an intended configuration.</summary>
internal sealed record SyncPlan(InstanceNode Held, InstanceDiff Difference, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>The part of <see cref="Held"/> that a sync can change.</summary>
    public InstanceNode Known => Held.At(Core.Reconcile.known(Held.Inner));

    public static async Task<SyncPlan> ReadAsync(IDevice device, InstanceNode intended, InstanceRoute? resource, CancellationToken cancellationToken)
    {
        InstanceNode held = await device.ReadAsync(intended.Model, resource, cancellationToken).ConfigureAwait(false);
        IReadOnlyList<Diagnostic> faults = held.Validate(ValidationScope.Syntax, DocumentType.GetConfig, null, cancellationToken).Diagnostics;
        if (faults.Where(HidesData).ToList() is [var first, ..] all)
        {
            throw new YangException([new(first.Code, "the device's configuration cannot be read completely, so no difference can be worked out"), .. all]);
        }

        var (difference, warnings) = Core.Reconcile.plan((resource?.Inner).ToOption(), device.StoresDefaults, held.Inner, intended.Inner).OrThrow();
        return new(held, new(intended.Model, difference), [.. faults.Select(one => one with { Severity = Severity.Warning }), .. Diagnostic.All(warnings)]);
    }

    private static bool HidesData(Diagnostic fault) =>
        fault is { Severity: Severity.Error, Code: ErrorCodes.DuplicateMember or ErrorCodes.NonUniqueKey or ErrorCodes.MissingKey or ErrorCodes.WrongShape };
}
