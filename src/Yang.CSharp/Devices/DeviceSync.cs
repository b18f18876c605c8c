namespace Yang.Devices;

/// <summary>Makes a device hold an intended configuration.</summary>
public static class DeviceSync
{
    /// <summary>Locks the device, reads it, applies just the difference to the intended configuration, reads it again, and unlocks it.</summary>
    /// <remarks>
    /// What the intended configuration lacks is deleted. What its model does not know is left alone, unless the list entry, presence container or case
    /// around it is deleted. Every exception but <see cref="OutcomeUnknownException"/> means that the change is not in effect, or that the device is
    /// taking it back.
    /// </remarks>
    /// <param name="device">The device to change.</param>
    /// <param name="intended">Any node of the intended configuration. The device is read with its model.</param>
    /// <param name="options">The resource to keep to, and whether this is a dry run. Null syncs the whole configuration.</param>
    /// <param name="cancellationToken">A token that cancels the operation, until the request that makes the change take effect is sent.</param>
    /// <returns>The difference, whether it was applied, and any warnings.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="device"/> or <paramref name="intended"/> is null.</exception>
    /// <exception cref="YangException">The intended configuration is invalid or known to be incomplete, or the device's cannot be read completely. Nothing was sent.</exception>
    /// <exception cref="OutcomeUnknownException">The change, or a part of it, may be in effect.</exception>
    /// <exception cref="IOException">The device refused a request, or the connection failed.</exception>
    /// <exception cref="TimeoutException">The device did not answer in time.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public static async Task<SyncResult> SyncAsync(this IDevice device, InstanceNode intended, SyncOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentNullException.ThrowIfNull(intended);
        InstanceRoute? resource = options?.Resource is { Target: not null } route ? route : null;
        if (resource?.Target is { IsConfig: false })
        {
            throw new YangException([new(ErrorCodes.StateInConfig, "the resource to sync is not configuration") { Path = resource.ToString() }]);
        }

        // A part of a configuration cannot meet constraints on the rest, which are left to the device.
        ValidationResult verdict = intended.Top().Validate(ValidationScope.All, resource is null ? DocumentType.Config : DocumentType.GetConfig, null, cancellationToken);
        verdict.EnsureValid();
        if (verdict.IgnoredCount > 0)
        {
            throw new YangException([new(ErrorCodes.InvalidChange, "some errors of the intended configuration are ignored, so a sync could delete what it failed to read")]);
        }

        bool isDryRun = options?.DryRun == true;
        IAsyncDisposable? held = isDryRun ? null : await device.LockAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            SyncPlan plan = await SyncPlan.ReadAsync(device, intended, resource, cancellationToken).ConfigureAwait(false);
            List<Diagnostic> warnings = [.. verdict.Diagnostics, .. plan.Warnings];

            // A misspelt name that was left out would delete the node that it stood for.
            if (verdict.Tolerated.FirstOrDefault(one => one.Kind == Tolerances.Unknown) is { } unknown && plan.Difference.Differences.FirstOrDefault(one => one.Kind == DifferenceKind.Deleted) is { } lost)
            {
                throw new YangException([new(ErrorCodes.InvalidChange, $"a part of the intended configuration was left out, so {lost.Route} is not deleted: {unknown.Warning.Message}")]);
            }

            // A dry run must also fail for a difference that cannot become an edit.
            _ = plan.Difference.ToEdit();
            options?.OnDifference?.Invoke(plan.Difference);
            if (isDryRun || plan.Difference.IsEmpty)
            {
                return new(plan.Difference, false, null, warnings);
            }

            await ApplyAsync(device, plan, resource, cancellationToken).ConfigureAwait(false);
            return new(plan.Difference, true, await ReadBackAsync(device, intended, resource, warnings, cancellationToken).ConfigureAwait(false), warnings);
        }
        finally
        {
            await (held?.DisposeAsync() ?? default).ConfigureAwait(false);
        }
    }

    private static bool IsDeviceFailure(Exception failure) => failure is IOException or TimeoutException or YangException;

    private static async Task ApplyAsync(IDevice device, SyncPlan plan, InstanceRoute? resource, CancellationToken cancellationToken)
    {
        try
        {
            await device.ApplyAsync(plan.Difference, cancellationToken).ConfigureAwait(false);
        }
        catch (IOException refusal) when (!device.AppliesAtomically && refusal is not OutcomeUnknownException)
        {
            await UndoAsync(device, plan.Held, resource, refusal, back => device.ApplyAsync(back, CancellationToken.None)).ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Restores the configuration after a refusal. It cannot be cancelled, since that would leave the change half done.</summary>
    internal static async Task UndoAsync(IDevice device, InstanceNode original, InstanceRoute? resource, Exception refusal, Func<InstanceDiff, Task> apply)
    {
        try
        {
            SyncPlan back = await SyncPlan.ReadAsync(device, SyncPlan.KnownPartOf(original), resource, CancellationToken.None).ConfigureAwait(false);
            await (back.Difference.IsEmpty ? Task.CompletedTask : apply(back.Difference)).ConfigureAwait(false);
        }
        catch (Exception failure) when (IsDeviceFailure(failure))
        {
            throw new OutcomeUnknownException($"the device refused the change ({refusal.Message}), and any part that it applied could not be undone: {failure.Message}", refusal);
        }
    }

    /// <summary>Returns what still differs. The change is in effect by now, so a failure is only a warning.</summary>
    private static async Task<InstanceDiff?> ReadBackAsync(IDevice device, InstanceNode intended, InstanceRoute? resource, List<Diagnostic> warnings, CancellationToken cancellationToken)
    {
        try
        {
            InstanceDiff left = (await SyncPlan.ReadAsync(device, intended, resource, cancellationToken).ConfigureAwait(false)).Difference;
            if (left.Differences is [var first, ..] all)
            {
                string message = $"the device accepted the change, but still differs from the intended configuration here{(all.Count > 1 ? $" and in {all.Count - 1} more places" : "")}";
                warnings.Add(new(ErrorCodes.InvalidChange, message) { Severity = Severity.Warning, Path = first.Route.ToString() });
            }

            return left;
        }
        catch (Exception failure) when (IsDeviceFailure(failure) || failure is OperationCanceledException)
        {
            warnings.Add(new(ErrorCodes.NotChecked, $"the device accepted the change, but could not be read again to check it: {failure.Message}") { Severity = Severity.Warning });
            return null;
        }
    }
}
