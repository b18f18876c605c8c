namespace Yang.Simulator;

/// <summary>One path of a gNMI subscription, with the nodes that it matched when it was last sent.</summary>
/// <param name="path">The checked path.</param>
/// <param name="interval">The time between samples, or null to send each change.</param>
/// <param name="heartbeat">The time after which all values are sent again, or null.</param>
/// <param name="suppressesRedundant">Whether a sample has only what has changed.</param>
internal sealed class Feed(Core.GnmiPath path, TimeSpan? interval, TimeSpan? heartbeat, bool suppressesRedundant)
{
    private OrderedDictionary<InstanceRoute, InstanceNode> sent = [];

    public Core.GnmiPath Path => path;

    /// <summary>Returns when the first sample or heartbeat after a time is due, counting from the start of the subscription.</summary>
    public DateTimeOffset NextDue(DateTimeOffset start, DateTimeOffset after) => new[] { interval, heartbeat }.Min(period => Next(period, start, after));

    public (IEnumerable<InstanceNode> Deleted, IEnumerable<InstanceNode> Written) AdvanceIfDue(GnmiView view, bool isChanged, DateTimeOffset start, DateTimeOffset then, DateTimeOffset now)
    {
        (bool samples, bool beats) = (Next(interval, start, then) <= now, Next(heartbeat, start, then) <= now);
        return samples || beats || (isChanged && interval is null) ? Advance(view, beats || (samples && !suppressesRedundant)) : ([], []);
    }

    /// <summary>Returns the nodes that have gone since the last time, and those that are new or changed, or all of them.</summary>
    public (IEnumerable<InstanceNode> Deleted, IEnumerable<InstanceNode> Written) Advance(GnmiView view, bool wantsAll)
    {
        OrderedDictionary<InstanceRoute, InstanceNode> before = sent, after = sent = new(view.Select(path).Select(node => KeyValuePair.Create(node.Route, node)));
        var changes = before.Keys.Union(after.Keys).Select(route => GnmiData.Changes(before.GetValueOrDefault(route), after.GetValueOrDefault(route))).ToList();
        return (changes.SelectMany(one => one.Deleted), wantsAll ? after.Values : changes.SelectMany(one => one.Written));
    }

    private static DateTimeOffset Next(TimeSpan? period, DateTimeOffset start, DateTimeOffset after) =>
        period is { Ticks: var ticks } ? start.AddTicks((((after - start).Ticks / ticks) + 1) * ticks) : DateTimeOffset.MaxValue;
}
