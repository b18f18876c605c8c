using System.Net;
using System.Net.Sockets;
using System.Text;
using static Yang.Tests.Support;

namespace Yang.Tests.Manual;

/// <summary>
/// A server on the loopback interface that answers <c>yang fetch</c>. Its modules have the names of the published ones that the
/// manual fetches, and only the few nodes that the manual's examples need.
/// </summary>
internal sealed class StandInRegistry : IDisposable
{
    private static readonly Dictionary<string, string> Modules = new()
    {
        ["ietf-interfaces"] = "identity kind; container interfaces { list interface { key name; leaf name { type string; } leaf type { type identityref { base kind; } } } }",
        ["ietf-ip"] = "import ietf-interfaces { prefix if; } augment /if:interfaces/if:interface { container ipv4 { presence on; } }",
        ["iana-if-type"] = "import ietf-interfaces { prefix if; } identity cable { base if:kind; }",
        ["ietf-netconf-acm"] = """
            container nacm {
              list rule-list {
                key name;
                leaf name { type string; }
                leaf-list group { type string; }
                list rule {
                  key name;
                  leaf name { type string; }
                  leaf path { type string; }
                  leaf access-operations { type string; }
                  leaf action { type string; }
                }
              }
            }
            """,
    };

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public StandInRegistry()
    {
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public string Address => $"http://{listener.LocalEndpoint}/";

    public void Dispose() => listener.Dispose();

    private static string Content(string file) => file == "yang-parameters.xml"
        ? $"<registry>{string.Concat(Modules.Keys.Select(name => $"<file>{name}.yang</file>"))}</registry>"
        : ModuleText(Path.GetFileNameWithoutExtension(file), Modules[Path.GetFileNameWithoutExtension(file)]);

    /// <summary>Answers one request at a time, until the listener is disposed and accepting throws.</summary>
    private async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await listener.AcceptTcpClientAsync();
            using var request = new StreamReader(client.GetStream());
            string file = (await request.ReadLineAsync())!.Split(' ')[1].TrimStart('/');
            while (await request.ReadLineAsync() is { Length: > 0 })
            {
                // The headers do not matter.
            }

            string content = Content(file);
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {content.Length}\r\n\r\n{content}"));
        }
    }
}
