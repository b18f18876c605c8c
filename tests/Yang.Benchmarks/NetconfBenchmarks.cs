using System.Net;
using System.Net.Sockets;
using System.Text;
using Yang.Netconf;

namespace Yang.Benchmarks;

/// <summary>A reply of 50 MB from a socket on this machine, beside the same XML from a file.</summary>
[MemoryDiagnoser]
public class NetconfBenchmarks
{
    private readonly string file = Path.GetTempFileName();
    private DataModel model = null!;
    private NetconfClient client = null!;

    [Params(NetconfFraming.EndOfMessage, NetconfFraming.Chunked)]
    public NetconfFraming Framing { get; set; }

    [GlobalSetup]
    public void Connect()
    {
        model = Workloads.Model("interfaces");
        byte[] data = Data();
        File.WriteAllBytes(file, data);
        Console.WriteLine($"// the reply has {data.Length:N0} bytes");

        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var near = new TcpClient();
        near.Connect((IPEndPoint)listener.LocalEndpoint);
        TcpClient far = listener.AcceptTcpClient();
        new Thread(() => Serve(far, Framed(data))) { IsBackground = true }.Start();
        client = NetconfClient.ConnectAsync(near.GetStream(), new() { Model = model }).Result;
    }

    [GlobalCleanup]
    public void Close()
    {
        client.DisposeAsync().AsTask().Wait();
        File.Delete(file);
    }

    [Benchmark(Baseline = true)]
    public InstanceNode FromFile() => model.ParseFile(file, DocumentType.GetConfig);

    [Benchmark]
    public InstanceNode FromServer() => client.GetConfigAsync().Result;

    /// <summary>The workload's entries, under new names for as long as it takes to reach the size.</summary>
    private byte[] Data()
    {
        string[] entries = [.. model.Parse(Workloads.Json("interfaces"))["ietf-interfaces:interfaces"]["interface"].Select(entry => entry.ToXml(false))];
        var xml = new StringBuilder("<data><interfaces xmlns='urn:ietf:params:xml:ns:yang:ietf-interfaces'>");
        for (int index = 0; xml.Length < 50_000_000; index++)
        {
            xml.Append(entries[index % entries.Length].Replace("<name>", $"<name>{index / entries.Length}-", StringComparison.Ordinal));
        }

        return Encoding.UTF8.GetBytes(xml.Append("</interfaces></data>").ToString());
    }

    // Devices send chunks of a few kilobytes.
    private byte[] Framed(byte[] content) => Framing == NetconfFraming.Chunked
        ? [.. content.Chunk(4096).SelectMany(chunk => Encoding.ASCII.GetBytes($"\n#{chunk.Length}\n").Concat(chunk))]
        : content;

    private void Serve(TcpClient socket, byte[] data)
    {
        NetworkStream stream = socket.GetStream();
        var channel = new NetconfChannel(stream, stream);
        channel.WriteAsync(new Hello([Framing == NetconfFraming.Chunked ? Capabilities.Base11 : Capabilities.Base10], 1)).Wait();
        channel.Read();
        channel.Framing = Framing;
        while (channel.Read() is Rpc { Operation.Name.LocalName: "get-config" } request)
        {
            stream.Write(Framed(Encoding.UTF8.GetBytes($"<rpc-reply xmlns='urn:ietf:params:xml:ns:netconf:base:1.0' message-id='{request.MessageId}'>")));
            stream.Write(data);
            stream.Write([.. Framed([.. "</rpc-reply>"u8]), .. Framing == NetconfFraming.Chunked ? "\n##\n"u8 : "]]>]]>"u8]);
        }

        socket.Dispose();
    }
}
