namespace Yang.Tests;

/// <summary>A clock that moves only when a test says so.</summary>
internal sealed class ManualClock : TimeProvider
{
    private readonly List<Alarm> alarms = [];
    private DateTimeOffset now = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public override DateTimeOffset GetUtcNow() => now;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var alarm = new Alarm(now + dueTime, () => callback(state));
        lock (alarms)
        {
            alarms.Add(alarm);
        }

        return alarm;
    }

    /// <summary>Waits until a timer is set, and then moves on.</summary>
    public void Advance(int seconds)
    {
        List<Alarm> Pending()
        {
            lock (alarms)
            {
                return [.. alarms.Where(one => !one.IsOff)];
            }
        }

        Assert.True(SpinWait.SpinUntil(() => Pending().Count > 0, TimeSpan.FromSeconds(60)), "no timer is set");
        now += TimeSpan.FromSeconds(seconds);
        foreach (Alarm due in Pending().Where(one => one.Time <= now + TimeSpan.FromMilliseconds(1)))
        {
            due.Dispose();
            due.Ring();
        }
    }

    private sealed class Alarm(DateTimeOffset time, Action ring) : ITimer
    {
        public DateTimeOffset Time => time;

        public Action Ring => ring;

        public bool IsOff { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period) => throw new NotSupportedException();

        public void Dispose() => IsOff = true;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
