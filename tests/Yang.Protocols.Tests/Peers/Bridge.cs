using System.Net;
using System.Net.Sockets;

namespace Yang.Tests;

/// <summary>A script that joins its standard input and output to a server in this process, over 127.0.0.1. It serves as <c>ssh</c>, or as a subsystem of sshd.</summary>
internal sealed class Bridge : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Scratch scratch = new();

    public Bridge(Action<NetworkStream> serve)
    {
        Skip.IfNot(File.Exists("/bin/bash"), "it needs bash");
        listener.Start(500);
        Script = scratch.Write("ssh", $"""
            #!/bin/bash
            [ "$1" = -G ] && exit
            exec 3<>/dev/tcp/127.0.0.1/{((IPEndPoint)listener.LocalEndpoint).Port} 4<&0
            cat <&4 >&3 2>/dev/null &
            exec cat <&3

            """);
        Support.Run("chmod", ["u+x", Script]);
        _ = Task.Run(async () =>
        {
            while (true)
            {
                serve(new(await listener.AcceptSocketAsync(), ownsSocket: true));
            }
        });
    }

    public string Script { get; }

    public static Bridge To(NetconfServer server) => new(stream => server.RunAsync(stream, stream, "test").ContinueWith(_ => stream.Dispose(), TaskScheduler.Default));

    /// <summary>Runs <c>yang netconf</c> with the script as its ssh.</summary>
    public Outcome Yang(string command, string? input, params string[] more) => Support.YangWith(
        input,
        new() { ["PATH"] = scratch.Folder + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"), ["XDG_CACHE_HOME"] = Path.Combine(scratch.Folder, "cache") },
        ["netconf", command, "device", .. more]);

    public void Dispose()
    {
        listener.Dispose();
        scratch.Dispose();
    }
}
