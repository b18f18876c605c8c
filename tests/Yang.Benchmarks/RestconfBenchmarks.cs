using System.Buffers.Text;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Yang.Simulator;

namespace Yang.Benchmarks;

/// <summary>
/// Requests for one leaf of a simulated device, beside requests to an empty Kestrel endpoint. The clients are bare sockets, so that their own cost hides
/// little. If YANG_TOOL names a build of the command, the device is its <c>serve</c>.
/// </summary>
public class RestconfBenchmarks
{
    private const int Connections = 16;
    private const int RequestsEach = 100;

    private readonly string file = Path.GetTempFileName();
    private WebApplication empty = null!;
    private SimulatedDevice? device;
    private Process? served;
    private (Socket[] Empty, Socket[] Device) sockets;
    private (byte[][] Get, byte[][] Patch) requests;
    private int sent;

    [Params(100, 100_000)]
    public int Interfaces { get; set; }

    [GlobalSetup]
    public void Start()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        empty = builder.Build();
        empty.Run(_ => Task.CompletedTask);
        empty.StartAsync().Wait();

        File.WriteAllBytes(file, Workloads.Json("interfaces", Interfaces));
        InstanceNode configuration = Workloads.Model("interfaces").ParseFile(file, DocumentType.Config);
        sockets = (Connect(new(empty.Urls.Single())), Connect(Serve(configuration)));

        // The requests go all over the list, and each PATCH really changes a value.
        InstanceNode list = configuration.Goto("/interfaces/interface");
        string[] paths = [.. Enumerable.Range(0, 997).Select(index => $"/restconf/data{list[(int)((long)index * list.Count / 997)].Route.ToResourceId()}/description HTTP/1.1\r\nHost: localhost\r\n")];
        static byte[] Patch(string path, string body) => Encoding.ASCII.GetBytes($"PATCH {path}Content-Type: application/yang-data+json\r\nContent-Length: {body.Length}\r\n\r\n{body}");
        requests = (
            [.. paths.Select(path => Encoding.ASCII.GetBytes($"GET {path}Accept: application/yang-data+json\r\n\r\n"))],
            [.. paths.Concat(paths).Select((path, index) => Patch(path, $"{{\"ietf-interfaces:description\":\"port {index}\"}}"))]);
    }

    [GlobalCleanup]
    public void Stop()
    {
        Array.ForEach([.. sockets.Empty, .. sockets.Device], socket => socket.Dispose());
        served?.Kill();
        Task.WaitAll(device?.DisposeAsync().AsTask() ?? Task.CompletedTask, empty.DisposeAsync().AsTask());
        File.Delete(file);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Connections * RequestsEach)]
    public void EmptyEndpoint() => Send(sockets.Empty, requests.Get);

    [Benchmark(OperationsPerInvoke = Connections * RequestsEach)]
    public void Get() => Send(sockets.Device, requests.Get);

    [Benchmark(OperationsPerInvoke = Connections * RequestsEach)]
    public void Patch() => Send(sockets.Device, requests.Patch);

    private static Socket[] Connect(Uri url) => [.. Enumerable.Range(0, Connections).Select(_ => new TcpClient(url.Host, url.Port) { NoDelay = true }.Client)];

    private static bool IsWholeSuccess(ReadOnlySpan<byte> answer)
    {
        (int end, int field) = (answer.IndexOf("\r\n\r\n"u8), answer.IndexOf("Content-Length: "u8));
        int length = field >= 0 && Utf8Parser.TryParse(answer[(field + 16)..], out int given, out _) ? given : 0;
        return end >= 0 && answer.Length >= end + 4 + length && (answer.StartsWith("HTTP/1.1 20"u8) ? true : throw new InvalidOperationException(Encoding.UTF8.GetString(answer)));
    }

    private Uri Serve(InstanceNode configuration)
    {
        if (Environment.GetEnvironmentVariable("YANG_TOOL") is not { Length: > 0 } tool)
        {
            return (device = SimulatedDevice.StartAsync(configuration).Result).RestconfUrl;
        }

        served = Process.Start(new ProcessStartInfo(tool, ["serve", "-p", Workloads.Shared("corpus/ietf"), file, "--restconf", "0"]) { RedirectStandardOutput = true })!;
        return new(served.StandardOutput.ReadLine()!.Split(' ')[1]);
    }

    private void Send(Socket[] all, byte[][] texts) => Task.WaitAll(all.Select(async socket =>
    {
        byte[] answer = new byte[4096];
        for (int count = 0; count < RequestsEach; count++)
        {
            await socket.SendAsync(texts[Interlocked.Increment(ref sent) % texts.Length]);
            for (int length = 0; !IsWholeSuccess(answer.AsSpan(0, length));)
            {
                length += await socket.ReceiveAsync(answer.AsMemory(length)) is > 0 and int more ? more : throw new IOException("The server hung up.");
            }
        }
    }));
}
