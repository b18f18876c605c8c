using System.Diagnostics;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Yang.Restconf;
using Yang.Simulator;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>NETCONF and RESTCONF on one device.</summary>
public sealed class SharedDatastoreTests
{
    private const string Hostname = "/switch:system/hostname";

    [Fact]
    public async Task ALockOrAnUnconfirmedCommitKeepsRestconfOutAndOnlyAConfirmedOneIsSaved()
    {
        using var scratch = new Scratch();
        string file = Path.Combine(scratch.Folder, "running.json");
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, new() { SaveTo = file });
        using RestconfClient web = device.CreateRestconfClient();
        await using NetconfClient session = await device.ConnectNetconfAsync();
        async Task RefusedAsync() => Assert.Equal(ErrorTags.InUse, (await Assert.ThrowsAsync<RestconfException>(() => web.PutAsync(Named("web")))).Errors[0].Tag);
        await session.LockAsync(Datastore.Running);
        await RefusedAsync();
        await session.UnlockAsync(Datastore.Running);

        await web.WithDatastore(Datastore.Candidate).PutAsync(Named("trial"));
        await session.CommitWithAsync(new() { ConfirmWithin = TimeSpan.FromHours(1) });
        Assert.False(File.Exists(file));
        await RefusedAsync();
        await session.CommitAsync();
        Assert.Equal("trial", Support.Switch.ParseFile(file).Goto(Hostname).Text);

        await web.PutAsync(Named("web"));
        Assert.Equal("web", (await session.GetConfigAsync(Datastore.Startup)).Goto(Hostname).Text);
    }

    [Fact]
    public async Task AnEditThatChangesNothingLeavesStartupAndTheCandidateAlone()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData);
        using RestconfClient web = device.CreateRestconfClient();
        await using NetconfClient session = await device.ConnectNetconfAsync();
        await web.WithDatastore(Datastore.Candidate).PutAsync(Named("edge-1"));
        await session.EditConfigAsync(Datastore.Running, Named("unsaved").Top());
        await web.PutAsync(Named("unsaved"));
        Assert.Equal("unsaved", (await session.GetConfigAsync(Datastore.Candidate)).Goto(Hostname).Text);
        Assert.Equal("edge-1", (await session.GetConfigAsync(Datastore.Startup)).Goto(Hostname).Text);
    }

    [SkippableFact]
    public async Task OpenSshLogsInByPasswordAlthoughItHasAKeyAndGetsNothingButNetconf()
    {
        using var host = new SshHost();
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, new() { Users = new Dictionary<string, string> { ["ann"] = "sesame" } });
        SshOptions ssh = host.Ssh with { Port = device.NetconfEndPoint.Port, User = "ann", Password = "sesame", KnownHostsFile = host.Write("device", device.KnownHostsLine) };
        await Assert.ThrowsAsync<NetconfException>(() => NetconfClient.ConnectAsync(ssh with { Password = "wrong" }));
        await using NetconfClient client = await NetconfClient.ConnectAsync(ssh, new() { Model = Support.Switch });
        InstanceNode large = SwitchData.Set("/interfaces/interface=eth1/description", new string('x', 3_000_000));
        await client.SyncAsync(large);
        Assert.True(device.Running.ContentEquals(large));

        await using SimulatedDevice open = await SimulatedDevice.StartAsync(SwitchData);
        string[] login = ["-F", "none", "-o", "BatchMode=yes", "-o", $"UserKnownHostsFile={host.Write("open", open.KnownHostsLine)}", "-p", $"{open.NetconfEndPoint.Port}", "127.0.0.1"];
        Assert.Contains("exec request failed", Run("ssh", [.. login, "true"]).Errors);
        Assert.Contains("subsystem request failed", Run("ssh", [.. login, "-s", "sftp"]).Errors);
        const string space = "xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'";
        Outcome piped = Run("ssh", [.. login, "-s", "netconf"], $"<hello {space}><capabilities><capability>{Capabilities.Base10}</capability></capabilities></hello>]]>]]><rpc {space} message-id='1'><get/></rpc>]]>]]>");
        Assert.Equal((0, true), (piped.ExitCode, piped.Output.Contains("edge-1")));
    }

    [SkippableFact]
    public async Task ASessionThatIsCutLosesItsLocks()
    {
        using var host = new SshHost();
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData);
        string known = host.Write("device", device.KnownHostsLine);
        using var ssh = Process.Start(new ProcessStartInfo("ssh", ["-F", "none", "-o", $"UserKnownHostsFile={known}", "-p", $"{device.NetconfEndPoint.Port}", "127.0.0.1", "-s", "netconf"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        await using NetconfClient cut = await NetconfClient.ConnectAsync(ssh.StandardOutput.BaseStream, ssh.StandardInput.BaseStream);
        await cut.LockAsync(Datastore.Running);
        Assert.Throws<RpcException>(() => device.Edit(root => root));
        ssh.Kill();
        Assert.True(SpinWait.SpinUntil(() => Record.Exception(() => device.Edit(root => root)) is null, TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task ANetconfSubscriberThatStallsLosesItsSession()
    {
        await using var device = new SimulatedDevice(SwitchData, new() { MaxUnsentNotifications = 5 });
        var gate = new ManualResetEventSlim(true);
        await using NetconfClient stalled = await device.ConnectNetconfAsync("ann", new() { Logger = new Stalling(gate) });
        IAsyncEnumerable<DeviceEvent> events = await stalled.WatchEventsAsync();
        await stalled.LockAsync(Datastore.Running);
        gate.Reset();
        InstanceNode alarm = Support.Switch.ParseJson("""{"switch:link-changed": {"interface": "eth1", "up": true}}""", DocumentType.Notification);
        Assert.True(SpinWait.SpinUntil(() => Record.Exception(() => device.Notify(alarm)) is null && Record.Exception(() => device.Edit(root => root)) is null, TimeSpan.FromMinutes(1)));
        gate.Set();
        await Assert.ThrowsAsync<NetconfException>(async () => await events.CountAsync());
    }

    [Fact]
    public async Task SshConnectionsPastTheLimitAreToldSo()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, new() { MaxConnections = 1, RestconfPort = null });
        using TcpClient first = new(), second = new();
        foreach ((TcpClient socket, string greeting) in new[] { (first, "SSH-2.0-"), (second, "The device accepts no more than 1 connections") })
        {
            await socket.ConnectAsync(device.NetconfEndPoint);
            Assert.StartsWith(greeting, await new StreamReader(socket.GetStream()).ReadLineAsync());
        }
    }

    private static InstanceNode Named(string name) => SwitchData.Goto(Hostname).Update(name);

    /// <summary>A client logs each message on the thread that reads, so this logger can stop it from reading.</summary>
    private sealed class Stalling(ManualResetEventSlim gate) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) => gate.Wait();
    }
}
