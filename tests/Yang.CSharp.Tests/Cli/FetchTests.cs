using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class FetchTests : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<string> asked = new();
    private readonly Scratch scratch = new();

    /// <summary>The whole reply for each file; null for one that never comes.</summary>
    private readonly Dictionary<string, string?> replies = [];

    public FetchTests()
    {
        string[] files =
        [
            "ietf-top@2020-01-01", "ietf-top@2021-01-01", "ietf-part@2021-01-01", "ietf-base@2019-01-01", "ietf-base@2022-01-01", "../ietf-escape@2020-01-01",
        ];
        replies["yang-parameters.xml"] = Reply($"<registry xmlns='urn:r'>{string.Concat(files.Select(file => $"<record><file>{file}.yang</file></record>"))}</registry>");
        replies["ietf-top@2020-01-01.yang"] = Reply(ModuleText("ietf-top", "revision 2020-01-01;"));
        replies["ietf-top@2021-01-01.yang"] = Reply(ModuleText("ietf-top", "include ietf-part; revision 2021-01-01;"));
        replies["ietf-part@2021-01-01.yang"] = Reply(
            "submodule ietf-part { yang-version 1.1; belongs-to ietf-top { prefix t; } import ietf-base { prefix b; revision-date 2019-01-01; } revision 2021-01-01; leaf x { type b:word; } }");
        replies["ietf-base@2019-01-01.yang"] = Reply(ModuleText("ietf-base", "revision 2019-01-01; typedef word { type string; }"));
        listener.Start();
        _ = Task.Run(Serve);
    }

    private string Address => $"http://{listener.LocalEndpoint}/registry";

    private string[] Saved => [.. Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories).Select(path => Path.GetFileName(path)).Order()];

    [Fact]
    public void TheHintOfAMissingModuleGetsItWithAllThatItNeeds()
    {
        Dictionary<string, string> cache = new() { ["XDG_CACHE_HOME"] = scratch.Folder };
        string[] validate = ["validate", "-m", "ietf-top", "-"];
        Assert.Contains("yang fetch ietf-top", YangWith("{}", cache, validate).Errors);

        Assert.Equal(0, YangWith(null, cache, "fetch", "ietf-top", "--from", Address).ExitCode);
        Assert.Equal(["ietf-base@2019-01-01.yang", "ietf-part@2021-01-01.yang", "ietf-top@2021-01-01.yang"], Saved);
        Assert.Equal(0, YangWith("""{"ietf-top:x": "y"}""", cache, validate).ExitCode);
    }

    [Fact]
    public void ARevisionCanBeNamedAndIsDownloadedOnce()
    {
        Assert.Equal(0, Fetch("ietf-top@2020-01-01").ExitCode);
        Assert.Equal(0, Fetch("ietf-top@2020-01-01").ExitCode);
        Assert.Equal(["ietf-top@2020-01-01.yang"], Saved);
        Assert.Single(asked, file => file.EndsWith(".yang"));
    }

    [Theory]
    [InlineData("HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n", "404")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 500\r\n\r\nmodule ietf-base {", "cut off")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\nmodule ietf-base { revision 2022-01-01;", "the file ends before")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n<!DOCTYPE html><html>Log in</html>", "HTML page")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\nmodule other { revision 2022-01-01; }", "but found 'other'")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\nmodule ietf-base { revision 2001-01-01; }", "expected revision")]
    [InlineData(null, "timed out")]
    public void ABadReplySavesNothingAndSaysWhy(string? reply, string cause)
    {
        replies["ietf-base@2022-01-01.yang"] = reply;
        Outcome outcome = Fetch("ietf-base", "--timeout", reply is null ? "3" : "60");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Errors);
        Assert.Empty(Saved);
    }

    [Fact]
    public void OneMissingModuleDoesNotStopTheOthers()
    {
        Outcome outcome = Fetch("ietf-escape", "ietf-top@2020-01-01");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("has no module 'ietf-escape'", outcome.Errors);
        Assert.Equal(["ietf-top@2020-01-01.yang"], Saved);
    }

    [Fact]
    public void AnImportCannotNameAPath()
    {
        replies["ietf-top@2020-01-01.yang"] = Reply(ModuleText("ietf-top", "import ietf-base { revision-date '/../../x'; } revision 2020-01-01;"));
        Assert.Contains("is not a module's name (ietf-top needs it)", Fetch("ietf-top@2020-01-01").Errors);
        Assert.Equal(2, asked.Count);
    }

    [SkippableFact]
    public void IanasOwnIndexIsUnderstood()
    {
        replies["yang-parameters.xml"] = Reply(File.ReadAllText(Shared("reference/iana-yang-parameters.xml")));
        foreach (string path in Directory.GetFiles(Shared("corpus/ietf")))
        {
            replies[Path.GetFileName(path)] = Reply(File.ReadAllText(path));
        }

        Assert.Equal(0, Fetch("ietf-ip", "ietf-snmp").ExitCode);
        Assert.All(DataModel.Check(["ietf-ip", "ietf-snmp"], [scratch.Folder]), report => Assert.True(report.IsValid));
    }

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        scratch.Dispose();
    }

    private static string Reply(string body) => $"HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}";

    private Outcome Fetch(params string[] words) => Support.Yang(["fetch", .. words, "--from", Address, "-o", scratch.Folder]);

    private async Task Serve()
    {
        while (true)
        {
            using TcpClient client = await listener.AcceptTcpClientAsync(stop.Token);
            var reader = new StreamReader(client.GetStream());
            string file = Uri.UnescapeDataString((await reader.ReadLineAsync())!.Split(' ')[1].Replace("/registry/", ""));
            while (await reader.ReadLineAsync() is { Length: > 0 })
            {
            }

            asked.Enqueue(file);
            string? reply = replies.GetValueOrDefault(file, "HTTP/1.1 404 Not Found\r\nConnection: close\r\n\r\n");
            await (reply is null ? Task.Delay(Timeout.Infinite, stop.Token) : client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(reply)).AsTask());
        }
    }
}
