using System.Text;

namespace Yang.Tests;

public sealed class FramingTests
{
    private static readonly string[] Messages = ["<a>é]]>]]</a>", "<b>\n#4\n\n##\n</b>", "<c/>]]"];

    [Theory]
    [InlineData(NetconfFraming.EndOfMessage)]
    [InlineData(NetconfFraming.Chunked)]
    public async Task AFrameSplitAtAnyBytesIsReadWhole(NetconfFraming framing)
    {
        using var wire = new MemoryStream();
        var writer = new NetconfChannel(Stream.Null, wire) { Framing = framing };
        await Task.WhenAll(Messages.Select(one => writer.WriteAsync(Encoding.UTF8.GetBytes(one))));
        byte[] bytes = wire.ToArray();
        for (int first = 1; first < bytes.Length; first++)
        {
            for (int second = first; second < bytes.Length; second++)
            {
                Assert.Equal(Messages, ReadAll(new Pieces(bytes, at => at == first || at == second), framing));
            }
        }

        Assert.Equal(Messages, ReadAll(new Pieces(bytes, _ => true), framing));
    }

    [Fact]
    public void ChunksJoinAndOutlastTheBuffer()
    {
        string text = string.Concat(Enumerable.Range(0, 40_000));
        string frames = string.Concat(text.Chunk(70_001).Select(chunk => $"\n#{chunk.Length}\n{new string(chunk)}")) + "\n##\n";
        Assert.Equal([text, "x"], ReadAll(Bytes(frames + "\n#1\nx\n##\n"), NetconfFraming.Chunked));
        Assert.Equal([text, "x"], ReadAll(Bytes(text + "]]>]]>\r\nx]]>]]>\n"), NetconfFraming.EndOfMessage));
    }

    [Theory]
    [InlineData("\n#0\n\n##\n", NetconfFault.BadFrame)]
    [InlineData("\n#01\nx\n##\n", NetconfFault.BadFrame)]
    [InlineData("\n#-1\nx\n##\n", NetconfFault.BadFrame)]
    [InlineData("\n#\nx\n##\n", NetconfFault.BadFrame)]
    [InlineData("\n#1x\nx\n##\n", NetconfFault.BadFrame)]
    [InlineData("\n#4294967296\nx", NetconfFault.BadFrame)]
    [InlineData("\n#1\nxy\n##\n", NetconfFault.BadFrame)]
    [InlineData("\n##\n", NetconfFault.BadFrame)]
    [InlineData("<rpc/>]]>]]>", NetconfFault.BadFrame)]
    [InlineData("\n#4294967295\nx", NetconfFault.TooBig)]
    [InlineData("\n#6\n123456\n#5\n12345\n##\n", NetconfFault.TooBig)]
    [InlineData("\n#5\nabc", NetconfFault.Disconnected)]
    [InlineData("\n#3\nabc", NetconfFault.Disconnected)]
    public void BadChunksAreRefused(string wire, NetconfFault fault) =>
        Assert.Equal(fault, Assert.Throws<NetconfException>(() => ReadAll(Bytes(wire), NetconfFraming.Chunked, limit: 10)).Fault);

    [Fact]
    public void TheLimitIsExactUnderEndOfMessageFraming()
    {
        Assert.Equal(["0123456789", "0123456789"], ReadAll(Bytes("0123456789]]>]]>0123456789]]>]]>"), NetconfFraming.EndOfMessage, limit: 10));
        Assert.Contains("limit of 10 bytes", Assert.Throws<NetconfException>(() => ReadAll(Bytes("0123456789x]]>]]>"), NetconfFraming.EndOfMessage, limit: 10)).Message);
    }

    [Theory]
    [InlineData("a]]>]]>b")]
    [InlineData("a]]>")]
    [InlineData("")]
    public Task ContentThatWouldEndEarlyIsNotSent(string content) =>
        Assert.ThrowsAsync<ArgumentException>(() => new NetconfChannel(Stream.Null, Stream.Null).WriteAsync(Encoding.UTF8.GetBytes(content)));

    private static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    private static List<string> ReadAll(Stream wire, NetconfFraming framing, long limit = 1 << 20)
    {
        var channel = new NetconfChannel(wire, Stream.Null, limit) { Framing = framing };
        List<string> found = [];
        while (channel.OpenMessage() is { } message)
        {
            found.Add(new StreamReader(message).ReadToEnd());
        }

        return found;
    }

    /// <summary>A stream whose reads stop at chosen offsets.</summary>
    private sealed class Pieces(byte[] bytes, Func<long, bool> stopsAt) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Enumerable.Range(1, count).First(length => length == count || Position + length >= Length || stopsAt(Position + length)));
    }
}
