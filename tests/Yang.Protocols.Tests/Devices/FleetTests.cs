using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Counts the handles and children of the process, so no other test may run beside it.</summary>
[CollectionDefinition(nameof(FleetTests), DisableParallelization = true)]
[Collection(nameof(FleetTests))]
public sealed class FleetTests
{
    [SkippableFact]
    public async Task TwoHundredSessionsShareOneModelAndLeakNothing()
    {
        Skip.IfNot(Directory.Exists("/proc/self/fd"), "it needs /proc");
        using var bridge = Bridge.To(new NetconfServer(new MemoryDatastore(SwitchData)));
        var ssh = new SshOptions("device") { Program = bridge.Script, Password = "unused" };
        await RunAsync(ssh, 1);
        (int handles, int children) = (Handles(), Children());

        // A collection would close a leaked handle, so the clients are kept.
        NetconfClient[] clients = await RunAsync(ssh, 200, () => Assert.InRange(Children(), children + 200, int.MaxValue));
        Assert.Single(clients.Select(client => client.Model).Distinct());
        Assert.NotSame(Switch, clients[0].Model);
        Assert.True(SpinWait.SpinUntil(() => Handles() <= handles && Children() <= children, TimeSpan.FromSeconds(30)), $"{Handles() - handles} handles, {Children() - children} processes");
        GC.KeepAlive(clients);
    }

    private static async Task<NetconfClient[]> RunAsync(SshOptions ssh, int count, Action? whileOpen = null)
    {
        NetconfClient[] clients = await Task.WhenAll(Enumerable.Range(0, count).Select(_ => NetconfClient.ConnectAsync(ssh, new() { Timeout = TimeSpan.FromMinutes(5) })));
        try
        {
            await Task.WhenAll(clients.Select(async client =>
            {
                await client.LoadModelAsync("");
                Assert.True((await client.GetConfigAsync()).ContentEquals(SwitchData));
            }));
            whileOpen?.Invoke();
            return clients;
        }
        finally
        {
            await Task.WhenAll(clients.Select(client => client.DisposeAsync().AsTask()));
        }
    }

    /// <summary>Counts pipes and sockets. The runtime keeps a file open for each assembly that it loads.</summary>
    private static int Handles() => new DirectoryInfo("/proc/self/fd").GetFileSystemInfos().Count(one => one.LinkTarget?.Split(':')[0] is "pipe" or "socket");

    private static int Children() => Directory.GetDirectories("/proc").Where(folder => char.IsDigit(Path.GetFileName(folder)[0])).Count(folder =>
    {
        try
        {
            return File.ReadAllText($"{folder}/status").Contains($"\nPPid:\t{Environment.ProcessId}\n");
        }
        catch (IOException)
        {
            return false;
        }
    });
}
