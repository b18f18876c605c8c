using System.Text;
using System.Threading.Channels;

namespace Yang.Simulator;

/// <summary>The event stream NETCONF, as server-sent events (RFC 8040 section 6). Each subscriber has a queue, so a slow one holds up nobody else.</summary>
internal sealed class EventStreams
{
    public const string Path = "streams";
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromSeconds(15);

    private readonly SimulatedDevice device;
    private readonly List<Subscriber> subscribers = [];

    public EventStreams(SimulatedDevice device)
    {
        this.device = device;
        device.Server.Published += (root, message) => ForEach(subscriber => subscriber.Enqueue(root, message));
    }

    public static string PathOf(DataFormat format) => $"/NETCONF/{Xmlns.Keyword(format)}";

    /// <summary>Ends every stream once what is queued for it has been sent.</summary>
    public void EndAll() => ForEach(subscriber => subscriber.Queue.Writer.TryComplete());

    public async Task ServeAsync(Exchange exchange, string stream)
    {
        DataFormat format = stream == PathOf(DataFormat.Json) ? DataFormat.Json : stream == PathOf(DataFormat.Xml) ? DataFormat.Xml : throw Refusal.NotFound("there is no such event stream");
        exchange.AllowParameters("filter", "start-time", "stop-time");
        if ((exchange["start-time"] ?? exchange["stop-time"]) is not null)
        {
            throw Refusal.Invalid("this stream does not support the replay of events");
        }

        // A filter that is wrong is refused now, instead of at the first event.
        string? filter = exchange["filter"] is { } text ? $"boolean({text})" : null;
        if (filter is not null)
        {
            try
            {
                XPathExpression.Parse(exchange["filter"]!);
                device.Model.CreateEmpty(DocumentType.Notification).Evaluate(filter);
            }
            catch (YangException wrong)
            {
                throw Refusal.Invalid($"the filter is wrong: {wrong.Diagnostics[0].Message}");
            }
        }

        using IDisposable place = device.Subscribers.TryEnter() ?? throw new Refusal(409, ErrorTags.ResourceDenied, device.Subscribers.Refusal);
        var subscriber = new Subscriber(exchange.Http, device.Options.MaxUnsentNotifications);
        lock (subscribers)
        {
            subscribers.Add(subscriber);
        }

        try
        {
            exchange.Http.Response.ContentType = MediaTypes.EventStream;
            await (HttpMethods.IsHead(exchange.Method) ? Task.CompletedTask : SendAsync(exchange, subscriber.Queue.Reader, filter, format)).ConfigureAwait(false);
        }
        finally
        {
            lock (subscribers)
            {
                subscribers.Remove(subscriber);
            }
        }
    }

    private void ForEach(Action<Subscriber> action)
    {
        lock (subscribers)
        {
            subscribers.ToList().ForEach(action);
        }
    }

    private async Task SendAsync(Exchange exchange, ChannelReader<(InstanceNode Root, Notification Message)> queue, string? filter, DataFormat format)
    {
        CancellationToken gone = exchange.Http.RequestAborted;
        async Task WriteAsync(string text) => await exchange.Http.Response.BodyWriter.WriteAsync(Encoding.UTF8.GetBytes(text), gone).ConfigureAwait(false);

        // A comment starts the answer at once, and later finds out whether the client is still there.
        await WriteAsync(":\n\n").ConfigureAwait(false);
        while (true)
        {
            Task<bool> hasMore = queue.WaitToReadAsync(gone).AsTask();
            while (!await EndsWithinAsync(hasMore, KeepAliveInterval).ConfigureAwait(false))
            {
                await WriteAsync(":\n\n").ConfigureAwait(false);
            }

            if (!await hasMore.ConfigureAwait(false))
            {
                return;
            }

            while (queue.TryRead(out (InstanceNode Root, Notification Message) next))
            {
                bool isWanted = device.Server.AccessOf(exchange.User)?.Check(AccessOperation.Read, NetconfMessage.Body(next.Root)!.Route).IsPermitted != false
                    && (filter is null || next.Root.Evaluate(filter) is true);
                await (isWanted ? WriteAsync($"data: {Encode(next.Root, next.Message, format)}\n\n") : Task.CompletedTask).ConfigureAwait(false);
            }
        }
    }

    private static async Task<bool> EndsWithinAsync(Task task, TimeSpan time)
    {
        await task.WaitAsync(time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }

    /// <summary>An event that the encoding cannot carry ends the stream, since leaving it out would be silent.</summary>
    private string Encode(InstanceNode root, Notification message, DataFormat format)
    {
        try
        {
            return Bodies.OfNotification(root, message, format);
        }
        catch (YangException failure)
        {
            device.Server.ReportFault(failure);
            throw new IOException(failure.Message, failure);
        }
    }

    private sealed class Subscriber(HttpContext http, int capacity)
    {
        public Channel<(InstanceNode Root, Notification Message)> Queue { get; } = Channel.CreateBounded<(InstanceNode, Notification)>(capacity);

        /// <summary>Leaving events out would be silent, so a client that does not keep up is cut off.</summary>
        public void Enqueue(InstanceNode root, Notification message)
        {
            if (!Queue.Writer.TryWrite((root, message)) && Queue.Writer.TryComplete(new IOException("the subscriber is too slow")))
            {
                http.Abort();
            }
        }
    }
}
