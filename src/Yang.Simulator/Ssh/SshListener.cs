using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Security.Cryptography;
using Microsoft.DevTunnels.Ssh;
using SshECDsa = Microsoft.DevTunnels.Ssh.Algorithms.ECDsa;

namespace Yang.Simulator;

/// <summary>Accepts SSH connections for NETCONF (RFC 6242), up to the device's limit.</summary>
internal sealed class SshListener : IAsyncDisposable
{
    private readonly SimulatedDevice device;
    private readonly TcpListener listener;
    private readonly SshECDsa.KeyPair hostKey = new();
    private readonly CancellationTokenSource stopped = new();
    private readonly ConcurrentDictionary<SshConnection, Task> connections = [];
    private readonly Task accepting;

    public SshListener(SimulatedDevice device, IPEndPoint place)
    {
        (this.device, listener) = (device, new(place));
        using ECDsa? fresh = device.Options.HostKey is null ? ECDsa.Create(ECCurve.NamedCurves.nistP256) : null;
        hostKey.ImportParameters((device.Options.HostKey ?? fresh!).ExportParameters(includePrivateParameters: true));
        try
        {
            listener.Start();
        }
        catch (SocketException failure)
        {
            throw new IOException($"cannot listen on {place}: {failure.Message}", failure);
        }

        EndPoint = (IPEndPoint)listener.LocalEndpoint;
        accepting = Task.Run(AcceptAsync);
    }

    public IPEndPoint EndPoint { get; }

    /// <summary>The public key as OpenSSH writes it.</summary>
    public string PublicKey => $"{hostKey.KeyAlgorithmName} {hostKey.GetPublicKeyBytes().ToBase64()}";

    public async ValueTask DisposeAsync()
    {
        await stopped.CancelAsync().ConfigureAwait(false);
        await accepting.ConfigureAwait(false);
        listener.Dispose();
        await Task.WhenAll(connections.Values).ConfigureAwait(false);
    }

    private async Task AcceptAsync()
    {
        while (!stopped.IsCancellationRequested)
        {
            try
            {
                Socket socket = await listener.AcceptSocketAsync(stopped.Token).ConfigureAwait(false);
                if (connections.Count >= device.Options.MaxConnections)
                {
                    Refuse(socket);
                    continue;
                }

                var connection = new SshConnection(device, socket, new SshServerCredentials(hostKey));
                Task served = connections[connection] = Task.Run(() => connection.ServeAsync(stopped.Token));
                _ = served.ContinueWith(_ => connections.TryRemove(connection, out Task? _), TaskScheduler.Default);
            }
            catch (Exception failure) when (failure is SocketException or OperationCanceledException)
            {
                // The process may be out of sockets, which a busy loop would not mend.
                await Task.Delay(TimeSpan.FromMilliseconds(50), stopped.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    /// <summary>A server may send lines of text before its version (RFC 4253 section 4.2).</summary>
    private void Refuse(Socket socket)
    {
        using (socket)
        {
            socket.Send(System.Text.Encoding.ASCII.GetBytes($"The device accepts no more than {device.Options.MaxConnections} connections at once.\r\n"), SocketFlags.None, out _);
        }
    }
}
