namespace Yang.Simulator;

/// <summary>Counts the RESTCONF event streams and gNMI subscriptions that are open.</summary>
internal sealed class SubscriberCount(int limit)
{
    private readonly SemaphoreSlim free = new(limit);

    public string Refusal => $"the device serves no more than {limit} subscribers at once";

    /// <summary>Takes a place, which disposing of the result gives back; or returns null if there is none.</summary>
    public IDisposable? TryEnter() => free.Wait(0) ? new Place(free) : null;

    private sealed class Place(SemaphoreSlim free) : IDisposable
    {
        public void Dispose() => free.Release();
    }
}
