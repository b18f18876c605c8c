namespace Yang.Netconf;

/// <summary>Waits for times that a peer chooses, which may be longer than a timer allows.</summary>
internal static class Delays
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(30);

    public static async Task UntilAsync(DateTimeOffset time, TimeProvider clock, CancellationToken cancellationToken)
    {
        while (time - clock.GetUtcNow() is var rest && rest > TimeSpan.Zero)
        {
            await Task.Delay(rest < Longest ? rest + TimeSpan.FromTicks(TimeSpan.TicksPerMillisecond - 1) : Longest, clock, cancellationToken).ConfigureAwait(false);
        }

        cancellationToken.ThrowIfCancellationRequested();
    }
}
