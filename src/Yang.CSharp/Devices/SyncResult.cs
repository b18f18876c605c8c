namespace Yang.Devices;

/// <summary>The outcome of a sync that succeeded.</summary>
public sealed class SyncResult
{
    internal SyncResult(InstanceDiff difference, bool isApplied, InstanceDiff? remaining, IReadOnlyList<Diagnostic> warnings) =>
        (Difference, IsApplied, Remaining, Warnings) = (difference, isApplied, remaining, warnings);

    /// <summary>Gets the difference from the device's configuration, as it was, to the intended one.</summary>
    public InstanceDiff Difference { get; }

    /// <summary>Gets whether the device accepted a change. It is false after a dry run, and if there was no difference.</summary>
    public bool IsApplied { get; }

    /// <summary>
    /// Gets the difference that was left when the device was read again after the change. It is empty unless the device altered or ignored a part,
    /// and null if nothing was applied or the device could not be read again.
    /// </summary>
    public InstanceDiff? Remaining { get; }

    /// <summary>Gets the warnings about data that the model does not know or accept, and about anything that was not sent or not checked.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }
}
