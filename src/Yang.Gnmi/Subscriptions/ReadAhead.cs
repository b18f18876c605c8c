using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Yang.Gnmi;

/// <summary>Enumerates a stream on another thread, a little ahead of its consumer, so that decoding messages and using them take a core each.</summary>
internal static class ReadAhead
{
    // Waking the other thread for each item would cost more than it saves, and many waiting items slow down garbage collection.
    private const int MaxBatch = 128;

    /// <summary>Gives the items of a source in order, and then its failure, if any. No item waits for a later one.</summary>
    public static async IAsyncEnumerable<T> Of<T>(IAsyncEnumerable<T> source, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        Channel<List<T>> batches = Channel.CreateBounded<List<T>>(2);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Task reading = ReadAsync(source, batches.Writer, ended.Token);
        try
        {
            await foreach (List<T> batch in batches.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
            {
                foreach (T item in batch)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    yield return item;
                }
            }

            await reading.ConfigureAwait(false);
        }
        finally
        {
            batches.Writer.TryComplete();
            await ended.CancelAsync().ConfigureAwait(false);
            await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task ReadAsync<T>(IAsyncEnumerable<T> source, ChannelWriter<List<T>> batches, CancellationToken ended)
    {
        List<T> batch = [];
        async ValueTask FlushAsync()
        {
            _ = await batches.WaitToWriteAsync(CancellationToken.None).ConfigureAwait(false) && batches.TryWrite(batch);
            batch = [];
        }

        IAsyncEnumerator<T> items = source.GetAsyncEnumerator(ended);
        try
        {
            while (true)
            {
                ValueTask<bool> next = items.MoveNextAsync();
                await (batch.Count == MaxBatch || (batch.Count > 0 && !next.IsCompleted) ? FlushAsync() : default).ConfigureAwait(false);
                if (!await next.ConfigureAwait(false))
                {
                    return;
                }

                batch.Add(items.Current);
            }
        }
        finally
        {
            await FlushAsync().ConfigureAwait(false);
            batches.TryComplete();
            await items.DisposeAsync().ConfigureAwait(false);
        }
    }
}
