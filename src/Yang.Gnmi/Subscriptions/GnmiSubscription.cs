namespace Yang.Gnmi;

/// <summary>What to subscribe to, and how.</summary>
public sealed record GnmiSubscription
{
    /// <summary>Creates a subscription to changes.</summary>
    /// <param name="paths">The paths, which may have wildcards. Without any, it is to everything.</param>
    /// <exception cref="ArgumentNullException">A path is null.</exception>
    public GnmiSubscription(params IEnumerable<string> paths) => Paths = [.. NoNulls(paths).DefaultIfEmpty("/")];

    /// <summary>Gets the paths.</summary>
    public IReadOnlyList<string> Paths { get; }

    /// <summary>Gets when the target sends values. The default is <see cref="GnmiMode.OnChange"/>.</summary>
    public GnmiMode Mode { get; init; }

    /// <summary>Gets the time between samples, where null is the shortest that the target can; or the pause before each further poll.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The property is set to a negative time.</exception>
    public TimeSpan? Interval { get; init => field = NotNegative(value); }

    /// <summary>Gets whether a sample leaves out the values that have not changed.</summary>
    public bool SuppressRedundant { get; init; }

    /// <summary>Gets the time after which the target sends even the values that have not changed, or null for never.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The property is set to a negative time.</exception>
    public TimeSpan? Heartbeat { get; init => field = NotNegative(value); }

    /// <summary>Gets whether the target leaves out the values that it has at the start.</summary>
    public bool UpdatesOnly { get; init; }

    private static TimeSpan? NotNegative(TimeSpan? value) => value < TimeSpan.Zero ? throw new ArgumentOutOfRangeException(nameof(value)) : value;
}
