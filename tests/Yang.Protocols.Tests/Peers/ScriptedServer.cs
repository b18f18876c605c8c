using System.IO.Pipelines;
using System.Text;

namespace Yang.Tests;

/// <summary>A client, and the far end of its connection for a test to play the server on.</summary>
internal sealed class ScriptedServer
{
    private readonly Pipe requests = new();
    private readonly Pipe replies = new();
    private readonly NetconfChannel channel;

    private ScriptedServer() => channel = new(requests.Reader.AsStream(), replies.Writer.AsStream());

    public NetconfClient Client { get; private set; } = null!;

    public static async Task<ScriptedServer> StartAsync(NetconfOptions? options = null, params string[] capabilities)
    {
        var server = new ScriptedServer();
        await server.SendAsync(new Hello([Capabilities.Base11, .. capabilities], 1));
        server.Client = await NetconfClient.ConnectAsync(server.replies.Reader.AsStream(), server.requests.Writer.AsStream(), options ?? new() { Model = Support.Switch });
        Assert.IsType<Hello>(server.channel.Read());
        server.channel.Framing = NetconfFraming.Chunked;
        return server;
    }

    public Task<Rpc?> NextAsync() => Task.Factory.StartNew(() => (Rpc?)channel.Read(), TaskCreationOptions.LongRunning);

    public Task SendAsync(NetconfMessage message) => channel.WriteAsync(message);

    public Task SendAsync(byte[] message) => channel.WriteAsync(message);

    public async Task SendRawAsync(string bytes) => await replies.Writer.WriteAsync(Encoding.UTF8.GetBytes(bytes));

    public void Drop() => replies.Writer.Complete();

    /// <summary>Answers every get-schema with the text for its identifier, and notes what was asked for. A get is answered with the library.</summary>
    public async Task ServeSchemasAsync(Func<string, string?> text, List<string> asked, string? library = null)
    {
        while (await NextAsync() is { } request)
        {
            if (request.Operation!.Name.LocalName == "get")
            {
                await SendAsync(RpcReply.For(request, XElement.Parse($"<data>{library}</data>")));
                continue;
            }

            asked.Add(request.Operation!.Elements().First().Value);
            await SendAsync(text(asked[^1]) is { } found
                ? RpcReply.For(request, new XElement(XName.Get("data", Capabilities.Monitoring), found))
                : RpcReply.Refusing(request, new RpcError(ErrorTags.InvalidValue, "no such schema")));
        }
    }
}
