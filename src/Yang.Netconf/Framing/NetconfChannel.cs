using System.Text;

namespace Yang.Netconf;

/// <summary>
/// Sends and receives messages on a pair of streams, in either framing of RFC 6242. One thread may read while any number of threads write. The caller
/// remains responsible for closing the streams.
/// </summary>
/// <param name="input">The stream from the peer.</param>
/// <param name="output">The stream to the peer, which may be the same stream.</param>
/// <param name="maxMessageSize">The maximum size in bytes of a message from the peer.</param>
/// <exception cref="ArgumentNullException"><paramref name="input"/> or <paramref name="output"/> is null.</exception>
public sealed class NetconfChannel(Stream input, Stream output, long maxMessageSize = NetconfChannel.DefaultMaxMessageSize)
{
    /// <summary>The default limit on the size of a message, which is 256 MiB.</summary>
    public const long DefaultMaxMessageSize = 256L << 20;

    private const int MaxBufferSize = 2_000_000_000;

    private readonly FrameReader reader = new(NotNull(input), maxMessageSize);
    private readonly Stream output = NotNull(output);
    private readonly Lock gate = new();
    private Task lastWrite = Task.CompletedTask;

    /// <summary>Gets or sets the framing of subsequent messages. A session starts with <see cref="NetconfFraming.EndOfMessage"/>.</summary>
    public NetconfFraming Framing { get; set; }

    internal MessageLog Log { get; init; } = new(null);

    /// <summary>Blocks until the next message starts, and opens its content. Any unread part of the previous message is skipped.</summary>
    /// <returns>A stream of the content without framing, which is valid until the next call; or null if the peer has closed the connection.</returns>
    /// <exception cref="NetconfException">
    /// The framing is wrong (<see cref="NetconfFault.BadFrame"/>), the message is too large (<see cref="NetconfFault.TooBig"/>), or the connection
    /// ends inside it (<see cref="NetconfFault.Disconnected"/>). Reading the returned stream can also throw this.
    /// </exception>
    public Stream? OpenMessage() => reader.Next(Framing) ? reader : null;

    /// <summary>Blocks until a whole message has arrived, and parses it.</summary>
    /// <returns>The message, or null if the peer has closed the connection.</returns>
    /// <exception cref="NetconfException">The content is not a NETCONF message (<see cref="NetconfFault.BadMessage"/>), or <see cref="OpenMessage"/> fails.</exception>
    public NetconfMessage? Read() => ReadBytes() is { } bytes ? MessageReader.Read(MessageRepair.TrimStart(bytes)) : null;

    /// <summary>Sends a message. Messages are sent in the order of the calls.</summary>
    /// <param name="message">The message to frame and send.</param>
    /// <exception cref="ArgumentNullException"><paramref name="message"/> is null.</exception>
    /// <exception cref="ArgumentException">The framing is end-of-message, and the XML contains its delimiter.</exception>
    /// <exception cref="IOException">The output stream cannot be written.</exception>
    public Task WriteAsync(NetconfMessage message) => WriteAsync(NotNull(message).ToUtf8());

    /// <summary>Sends bytes as one message. The write cannot be cancelled, because a partial frame would break the session.</summary>
    /// <param name="content">The message in UTF-8, without framing.</param>
    /// <exception cref="ArgumentException">
    /// <paramref name="content"/> is empty, or under end-of-message framing contains <c>]]&gt;]]&gt;</c> or ends with <c>]]&gt;</c>.
    /// </exception>
    /// <exception cref="IOException">The output stream cannot be written.</exception>
    public Task WriteAsync(ReadOnlyMemory<byte> content)
    {
        bool chunked = Framing == NetconfFraming.Chunked;
        if (content.IsEmpty || (!chunked && (content.Span.IndexOf(FrameReader.Marker) >= 0 || content.Span.EndsWith("]]>"u8))))
        {
            throw new ArgumentException("A message cannot be empty, nor hold ']]>]]>' under end-of-message framing.", nameof(content));
        }

        // Each frame is a single write, because some servers fail if a read ends inside a chunk header.
        byte[] frame = chunked
            ? [.. Encoding.ASCII.GetBytes($"\n#{content.Length}\n"), .. content.Span, .. "\n##\n"u8]
            : [.. content.Span, .. FrameReader.Marker];
        lock (gate)
        {
            Log.Sent(content);
            return lastWrite = WriteAfterAsync(lastWrite, frame);
        }
    }

    /// <summary>Collects the next message in one buffer, or returns null if the peer has closed the connection.</summary>
    internal ReadOnlyMemory<byte>? ReadBytes()
    {
        if (OpenMessage() is not { } content)
        {
            return null;
        }

        var message = new System.Buffers.ArrayBufferWriter<byte>();
        while (content.Read(message.GetSpan(4096)) is > 0 and int count)
        {
            message.Advance(message.WrittenCount + (long)count < MaxBufferSize ? count : throw new NetconfException(NetconfFault.TooBig, "a message is longer than 2 GB"));
        }

        Log.Received(message.WrittenMemory);
        return message.WrittenMemory;
    }

    private async Task WriteAfterAsync(Task previous, byte[] frame)
    {
        // Yielding moves the write off the caller's thread, so that a blocked stream cannot delay the caller's time-out.
        await previous.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        await output.WriteAsync(frame).ConfigureAwait(false);
        await output.FlushAsync().ConfigureAwait(false);
    }
}
