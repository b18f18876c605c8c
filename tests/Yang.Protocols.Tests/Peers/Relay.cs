using System.IO.Pipelines;
using System.Text;

namespace Yang.Tests;

/// <summary>Stands between a client and our server. It records each message of either side, and can change it or cut the connection in its place.</summary>
internal sealed class Relay(NetconfServer server)
{
    private readonly List<string> messages = [];

    /// <summary>Takes a message and its number, and returns what to pass on: the empty string for nothing, or null to cut the connection.</summary>
    public Func<string, int, string?> Change { get; init; } = (message, _) => message;

    /// <summary>Capabilities that the server is not to announce.</summary>
    public string[] Without { get; init; } = [];

    /// <summary>Completes when the server has ended the session.</summary>
    public Task Served { get; private set; } = Task.CompletedTask;

    public List<string> Messages
    {
        get
        {
            lock (messages)
            {
                return [.. messages];
            }
        }
    }

    public List<string> Operations => [.. Messages.Select(NetconfMessage.Parse).OfType<Rpc>().Select(one => one.Operation!.Name.LocalName)];

    public Task<NetconfClient> ConnectAsync(NetconfOptions? options = null)
    {
        (Pipe requests, Pipe replies) = (new(), new());
        Serve(requests.Reader.AsStream(), replies.Writer.AsStream(), () => replies.Writer.Complete());
        return NetconfClient.ConnectAsync(replies.Reader.AsStream(), requests.Writer.AsStream(), options ?? new() { Model = server.Model });
    }

    public void Serve(Stream input, Stream output, Action hangUp)
    {
        (Pipe requests, Pipe replies) = (new(), new());
        var cut = new CancellationTokenSource();
        Task session = server.RunAsync(requests.Reader.AsStream(), replies.Writer.AsStream(), "test", cut.Token);
        session.ContinueWith(_ => replies.Writer.Complete(), TaskScheduler.Default);
        Pump(input, requests.Writer.AsStream(), cut, () => requests.Writer.Complete());
        Pump(replies.Reader.AsStream(), output, cut, hangUp);
        Served = session.ContinueWith(_ => { }, TaskScheduler.Default);
    }

    private void Pump(Stream from, Stream to, CancellationTokenSource cut, Action close) => Task.Factory.StartNew(
        () =>
        {
            var channel = new NetconfChannel(from, to);
            try
            {
                while (channel.OpenMessage() is { } content && Pass(new StreamReader(content).ReadToEnd()) is { } passed && !cut.IsCancellationRequested)
                {
                    (passed.Length == 0 ? Task.CompletedTask : channel.WriteAsync(Encoding.UTF8.GetBytes(passed))).Wait();
                }
            }
            finally
            {
                cut.Cancel();
                close();
            }
        },
        TaskCreationOptions.LongRunning);

    private string? Pass(string message)
    {
        // Without base:1.1 the framing never changes.
        message = Without.Append(Capabilities.Base11).Aggregate(message, (text, one) => text.Replace($"<capability>{one}</capability>", ""));
        int number;
        lock (messages)
        {
            number = messages.Count;
            messages.Add(message);
        }

        return Change(message, number);
    }
}
