using System.Text;

namespace Yang.Netconf;

/// <summary>Removes the framing from a stream. It reads as the content of one message, until <see cref="Next"/> moves to the next.</summary>
internal sealed class FrameReader(Stream input, long limit) : Stream
{
    private readonly byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool chunked;
    private bool ended = true;
    private long size;

    // The number of upcoming bytes that are known to be content and not framing.
    private long contentAhead;

    public static ReadOnlySpan<byte> Marker => "]]>]]>"u8;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private ReadOnlySpan<byte> Buffered => buffer.AsSpan(start, end - start);

    /// <summary>Waits for the next message, and returns false if the stream ends first.</summary>
    public bool Next(NetconfFraming framing)
    {
        SkipRest();

        // Some peers send line breaks after an end-of-message marker, even after the hello when chunked framing follows.
        bool afterLineFeed = false;
        while (true)
        {
            if (start == end && !Fill())
            {
                return false;
            }

            if (buffer[start] is not ((byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n'))
            {
                break;
            }

            afterLineFeed = buffer[start++] == '\n';
        }

        (chunked, ended, size) = (framing == NetconfFraming.Chunked, false, 0);
        if (chunked)
        {
            contentAhead = afterLineFeed ? ChunkSize() : throw BadFrame("a chunk must start with a line feed and '#'");
            if (ended)
            {
                throw BadFrame("a message must have a chunk before its end");
            }
        }

        return true;
    }

    /// <summary>Reads to the end of the message.</summary>
    public void SkipRest()
    {
        while (Available() is > 0 and int count)
        {
            start += count;
            contentAhead -= count;
        }
    }

    public override int Read(Span<byte> target)
    {
        int count = Math.Min(target.Length, Available());
        buffer.AsSpan(start, count).CopyTo(target);
        start += count;
        contentAhead -= count;
        return count;
    }

    public override int Read(byte[] target, int offset, int count) => Read(target.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] source, int offset, int count) => throw new NotSupportedException();

    /// <summary>Returns the number of content bytes at the start of the buffer, which is 0 only at the end of the message.</summary>
    private int Available()
    {
        if (contentAhead == 0 && !ended)
        {
            contentAhead = chunked ? NextChunk() : BeforeMarker();
        }

        if (ended)
        {
            return 0;
        }

        RequireBuffered(1);
        return (int)Math.Min(contentAhead, end - start);
    }

    private long BeforeMarker()
    {
        RequireBuffered(Marker.Length);
        int found = Buffered.IndexOf(Marker);
        if (found == 0)
        {
            start += Marker.Length;
            ended = true;
        }

        // The last bytes may be the start of a marker.
        return AddToSize(found >= 0 ? found : end - start - (Marker.Length - 1));
    }

    private long NextChunk()
    {
        Expect('\n', "a chunk is longer than its stated size");
        return ChunkSize();
    }

    private long ChunkSize()
    {
        Expect('#', "a chunk must start with a line feed and '#'");
        RequireBuffered(1);
        if (buffer[start] == '#')
        {
            start++;
            Expect('\n', "a line feed must follow '##'");
            ended = true;
            return 0;
        }

        long value = 0;
        for (int digits = 0; ; digits++)
        {
            RequireBuffered(digits + 1);
            int next = buffer[start + digits];
            if (next == '\n' && digits > 0)
            {
                start += digits + 1;
                return AddToSize(value);
            }

            value = (value * 10) + (next - '0');
            if (next is < '0' or > '9' || value is 0 or > uint.MaxValue)
            {
                throw BadFrame($"a chunk size must be a number from 1 to {uint.MaxValue}");
            }
        }
    }

    private long AddToSize(long count) =>
        (size += count) <= limit ? count : throw new NetconfException(NetconfFault.TooBig, $"a message is longer than the limit of {limit} bytes");

    private void Expect(char wanted, string rule)
    {
        RequireBuffered(1);
        start += buffer[start] == wanted ? 1 : throw BadFrame(rule);
    }

    private void RequireBuffered(int count)
    {
        while (end - start < count)
        {
            if (!Fill())
            {
                throw new NetconfException(NetconfFault.Disconnected, "the connection ended in the middle of a message");
            }
        }
    }

    private bool Fill()
    {
        Buffered.CopyTo(buffer);
        (start, end) = (0, end - start);
        int count = input.Read(buffer, end, buffer.Length - end);
        end += count;
        return count > 0;
    }

    private NetconfException BadFrame(string rule)
    {
        string seen = Encoding.Latin1.GetString(Buffered[..Math.Min(16, end - start)]);
        return new(NetconfFault.BadFrame, $"bad framing at '{string.Concat(seen.Select(c => c is >= ' ' and <= '~' ? $"{c}" : $"\\x{(int)c:x2}"))}': {rule}");
    }
}
