using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Yang.Restconf;

namespace Yang.Tests;

/// <summary>
/// A web server on 127.0.0.1 that answers each request with the raw text that a function gives for its first line, and then hangs up. It stays silent
/// if the text is null.
/// </summary>
internal sealed class ScriptedHttp : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stopped = new();

    public ScriptedHttp(Func<string, string?> answer)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync(stopped.Token), answer);
            }
        });
    }

    public string Origin => $"http://{listener.LocalEndpoint}";

    /// <summary>The whole text of each request.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public static string Answer(int status, string body = "", string type = "application/yang-data+json", string headers = "") =>
        $"HTTP/1.1 {status} {(HttpStatusCode)status}\r\nConnection: close\r\n{headers}Content-Type: {type}\r\nContent-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}";

    /// <summary>A client for the switch model that needs no discovery.</summary>
    public RestconfClient Client(RestconfOptions? options = null) => new(new(Origin + "/restconf"), (options ?? new()) with { Model = Support.Switch });

    public void Dispose()
    {
        stopped.Cancel();
        listener.Dispose();
    }

    private async Task ServeAsync(TcpClient client, Func<string, string?> answer)
    {
        using (client)
        {
            var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
            List<string> head = [];
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
            {
                head.Add(line);
            }

            char[] body = new char[head.Where(line => line.StartsWith("Content-Length: ")).Select(line => int.Parse(line[16..])).FirstOrDefault()];
            await (body.Length == 0 ? default : reader.ReadBlockAsync(body));
            Requests.Enqueue($"{string.Join('\n', head)}\n\n{new string(body)}");
            await (answer(head[0][..head[0].LastIndexOf(' ')]) is { } text ? client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(text)).AsTask() : Task.Delay(-1, stopped.Token));
        }
    }
}
