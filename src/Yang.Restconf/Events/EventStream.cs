using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;

namespace Yang.Restconf;

/// <summary>Reads the server-sent events of an open response.</summary>
internal sealed class EventStream(HttpResponseMessage response, DataModel model, RestconfOptions options, HttpTrace trace)
{
    public async IAsyncEnumerable<RestconfEvent> ReadAsync(bool mayEnd, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using HttpResponseMessage open = response;
        var counted = new CountedStream(await open.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false), options.MaxMessageSize);
        await foreach (SseItem<byte[]> item in SseParser.Create(counted, (_, data) => data.ToArray()).EnumerateAsync(cancellationToken).ConfigureAwait(false))
        {
            counted.SinceLastEvent = 0;
            trace.ReceivedEvent(item.Data);

            // Devices keep a connection alive with events that have no data.
            if (!item.Data.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
            {
                yield return new(item.Data, model, options.Tolerate);
            }
        }

        if (!mayEnd)
        {
            throw new RestconfException(RestconfFault.Disconnected, "the device has ended the event stream");
        }
    }

    /// <summary>Fails if too much arrives without an event, since the parser would keep all of it.</summary>
    private sealed class CountedStream(Stream inner, long limit) : Stream
    {
        public long SinceLastEvent { get; set; }

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            if (SinceLastEvent > limit)
            {
                throw new RestconfException(RestconfFault.TooBig, $"an event is longer than the limit of {limit} bytes");
            }

            try
            {
                int count = await inner.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
                SinceLastEvent += count;
                return count;
            }
            catch (Exception failure) when (failure is IOException or HttpRequestException)
            {
                cancellationToken.ThrowIfCancellationRequested();
                throw new RestconfException(RestconfFault.Disconnected, $"the event stream was cut off: {failure.GetBaseException().Message}", failure);
            }
        }

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override void Flush() => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
