using System.Text;

namespace Yang.Netconf;

/// <summary>
/// Messages on a pair of streams, in either framing of RFC 6242. One thread may read while any number write.
/// The streams stay the caller's to close.
/// </summary>
/// <param name="input">What the peer sends.</param>
/// <param name="output">What goes to the peer; it may be the same stream.</param>
/// <param name="maxMessageSize">The most bytes that a message from the peer may have.</param>
public sealed class NetconfChannel(Stream input, Stream output, long maxMessageSize = NetconfChannel.DefaultMaxMessageSize)
{
    /// <summary>256 MiB.</summary>
    public const long DefaultMaxMessageSize = 256L << 20;

    private readonly FrameReader reader = new(NotNull(input), maxMessageSize);
    private readonly Stream output = NotNull(output);
    private readonly Lock gate = new();
    private Task lastWrite = Task.CompletedTask;

    /// <summary>The framing of the messages from now on. A session starts with <see cref="NetconfFraming.EndOfMessage"/>.</summary>
    public NetconfFraming Framing { get; set; }

    /// <summary>
    /// Blocks until a message starts, and gives its content as a stream, which serves until the next call.
    /// Null if the peer has closed the connection.
    /// </summary>
    /// <exception cref="NetconfException">The framing is wrong; reading the content throws it too.</exception>
    public Stream? OpenMessage() => reader.Next(Framing) ? reader : null;

    /// <summary>Blocks until a whole message has come. Null if the peer has closed the connection.</summary>
    /// <exception cref="NetconfException">The framing or the message is wrong.</exception>
    public NetconfMessage? Read() => Read(_ => null);

    /// <summary>Sends a message. Messages go out in the order of the calls.</summary>
    public Task WriteAsync(NetconfMessage message) => WriteAsync(NotNull(message).ToUtf8());

    /// <summary>Sends the bytes as one message. There is no cancelling it, since half a frame would end the session.</summary>
    /// <exception cref="ArgumentException">The framing cannot carry the content.</exception>
    public Task WriteAsync(ReadOnlyMemory<byte> content)
    {
        bool chunked = Framing == NetconfFraming.Chunked;
        if (content.IsEmpty || (!chunked && (content.Span.IndexOf(FrameReader.Marker) >= 0 || content.Span.EndsWith("]]>"u8))))
        {
            throw new ArgumentException("A message cannot be empty, nor hold ']]>]]>' under end-of-message framing.", nameof(content));
        }

        // One write for each frame: some servers mistake a read that ends inside a chunk's header.
        byte[] frame = chunked
            ? [.. Encoding.ASCII.GetBytes($"\n#{content.Length}\n"), .. content.Span, .. "\n##\n"u8]
            : [.. content.Span, .. FrameReader.Marker];
        lock (gate)
        {
            return lastWrite = WriteAfterAsync(lastWrite, frame);
        }
    }

    /// <summary>Reads a message; <paramref name="dataReader"/> says, by message-id, how to stream a reply's data.</summary>
    internal NetconfMessage? Read(Func<string?, DataReader?> dataReader)
    {
        if (OpenMessage() is not { } content)
        {
            return null;
        }

        NetconfMessage message = MessageReader.Read(content, dataReader);
        reader.SkipRest();
        return message;
    }

    private async Task WriteAfterAsync(Task previous, byte[] frame)
    {
        // Yielding keeps a stream that blocks from holding up the caller, and with it the caller's time-out.
        await previous.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        await output.WriteAsync(frame).ConfigureAwait(false);
        await output.FlushAsync().ConfigureAwait(false);
    }
}
