using System.Buffers.Binary;
using System.Net;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Yang.Gnmi;
using Yang.Gnmi.Wire;

namespace Yang.Benchmarks;

/// <summary>
/// Folding counters into a document of 10,000 OpenConfig interfaces, beside a bare gRPC client that drops them. The target repeats bytes that were
/// encoded beforehand, so that its own cost hides little. Each value differs from the last one of its leaf.
/// </summary>
public class GnmiBenchmarks
{
    private const int Interfaces = 10_000;
    private const int UpdatesOfRound = Interfaces * 8;
    private static readonly string[] Counters = ["in-octets", "in-pkts", "in-errors", "in-discards", "out-octets", "out-pkts", "out-errors", "out-discards"];

    private WebApplication target = null!;
    private GnmiClient client = null!;
    private IAsyncEnumerator<InstanceNode> versions = null!;
    private AsyncDuplexStreamingCall<SubscribeRequest, SubscribeResponse> bare = null!;
    private long heapAtStart;
    private long folded;

    [Params(1, 8)]
    public int UpdatesEach { get; set; }

    [GlobalSetup]
    public async Task StartAsync()
    {
        byte[][] rounds = [Framed(Round(1).Append(new() { SyncResponse = true })), Framed(Round(2)), Framed(Round(3))];
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MinResponseDataRate = null;
            kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = HttpProtocols.Http2);
        });
        target = builder.Build();
        target.Run(async http =>
        {
            http.Response.ContentType = "application/grpc";
            for (int round = 0; !http.RequestAborted.IsCancellationRequested; round = (round % 2) + 1)
            {
                await http.Response.BodyWriter.WriteAsync(rounds[round]);
            }
        });
        await target.StartAsync();

        bare = new gNMI.gNMIClient(GrpcChannel.ForAddress(target.Urls.Single())).Subscribe();
        client = new(new Uri(target.Urls.Single()).Authority, new() { Model = Workloads.Model("openconfig"), Plaintext = true });
        versions = client.WatchAsync(new("/interfaces")).GetAsyncEnumerator();
        await versions.MoveNextAsync();
        await FoldAsync();
        heapAtStart = GC.GetTotalMemory(true);
    }

    [GlobalCleanup]
    public async Task StopAsync()
    {
        Console.WriteLine($"// The heap was {heapAtStart >> 20} MB at the start, and is {GC.GetTotalMemory(true) >> 20} MB after {folded:N0} updates.");
        Console.WriteLine($"// The document has {versions.Current.Leaves().Count():N0} leaves.");
        bare.Dispose();
        client.Dispose();
        await target.DisposeAsync();
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = UpdatesOfRound)]
    public async Task DropAsync()
    {
        for (int count = 0; count < UpdatesOfRound; count += UpdatesEach)
        {
            await bare.ResponseStream.MoveNext();
        }
    }

    [Benchmark(OperationsPerInvoke = UpdatesOfRound)]
    public async Task FoldAsync()
    {
        for (int count = 0; count < UpdatesOfRound; count += UpdatesEach)
        {
            folded += await versions.MoveNextAsync() ? UpdatesEach : throw new IOException("The stream ended.");
        }
    }

    private static byte[] Framed(IEnumerable<SubscribeResponse> messages) => [.. messages.SelectMany(message =>
    {
        byte[] frame = [0, 0, 0, 0, 0, .. message.ToByteArray()];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), frame.Length - 5);
        return frame;
    })];

    private IEnumerable<SubscribeResponse> Round(ulong number) =>
        from port in Enumerable.Range(0, Interfaces)
        from names in Counters.Chunk(UpdatesEach)
        select new SubscribeResponse
        {
            Update = new()
            {
                Timestamp = 1,
                Prefix = new() { Elem = { new PathElem { Name = "interfaces" }, new PathElem { Name = "interface", Key = { ["name"] = $"Ethernet{port}" } }, new PathElem { Name = "state" }, new PathElem { Name = "counters" } } },
                Update = { names.Select(name => new Update { Path = new() { Elem = { new PathElem { Name = name } } }, Val = new() { UintVal = (number << 32) + (ulong)port } }) },
            },
        };
}
