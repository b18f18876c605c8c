using Yang.Devices;
using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class ConfirmedCommitTests
{
    private static readonly InstanceNode Renamed = SwitchData.Set("/switch:system/hostname", "new");
    private static readonly TimeSpan Minute = TimeSpan.FromSeconds(60);
    private readonly ManualClock clock = new();
    private readonly NetconfServer server;

    public ConfirmedCommitTests() => server = new(new MemoryDatastore(SwitchData) { TimeProvider = clock });

    private string? Hostname => server.Datastore![Datastore.Running].Find("/switch:system/hostname")!.Text;

    [Fact]
    public async Task AChangeIsConfirmedOnceASecondSessionOpens()
    {
        await using (NetconfClient client = await server.ConnectAsync())
        {
            await new NetconfDevice(client) { ConfirmWithin = TimeSpan.FromHours(1) }.SyncAsync(Renamed);
        }

        await using NetconfClient third = await server.ConnectAsync();
        Assert.Equal(("new", 3u), (Hostname, third.ServerHello.SessionId));
    }

    [Fact]
    public async Task AChangeThatFailsItsCheckIsTakenBack()
    {
        await using NetconfClient client = await server.ConnectAsync();
        var device = new NetconfDevice(client) { ConfirmWithin = TimeSpan.FromHours(1), Check = _ => throw new IOException($"no route to {Hostname}") };
        NetconfException failure = await Assert.ThrowsAsync<NetconfException>(() => device.SyncAsync(Renamed));
        Assert.Equal((NetconfFault.NotConfirmed, "edge-1", true), (failure.Fault, Hostname, client.IsConnected));
        Assert.EndsWith("has been taken back: no route to new", failure.Message);
    }

    [Fact]
    public async Task ARollbackThatIsAcceptedButNotDoneIsNotReportedAsDone()
    {
        await using NetconfClient client = await new Relay(server) { Change = (message, _) => message.Replace("<cancel-commit />", "<discard-changes />") }.ConnectAsync();
        var device = new NetconfDevice(client) { ConfirmWithin = TimeSpan.FromHours(1), Check = _ => throw new IOException("no route") };
        await Assert.ThrowsAsync<OutcomeUnknownException>(() => device.SyncAsync(Renamed));
        Assert.Equal("new", Hostname);
    }

    [Fact]
    public async Task ADeviceThatWouldCommitForGoodGetsNothing()
    {
        var relay = new Relay(server) { Without = [Capabilities.ConfirmedCommit] };
        await using NetconfClient client = await relay.ConnectAsync();
        foreach (Func<Task> call in new Func<Task>[] { () => client.CommitAsync(Minute), () => new NetconfDevice(client) { ConfirmWithin = Minute }.SyncAsync(Renamed) })
        {
            Assert.Equal(NetconfFault.Unsupported, (await Assert.ThrowsAsync<RpcException>(call)).Fault);
        }

        Assert.Empty(relay.Operations);
    }

    [Fact]
    public async Task TheServerRollsBackToBeforeTheFirstCommitWhenTheLastTimesOut()
    {
        List<string?> saved = [];
        server.Datastore!.RunningChanging += running => saved.Add(running.Find("/switch:system/hostname")!.Text);
        await using NetconfClient client = await CommitAsync(new() { ConfirmWithin = Minute });
        clock.Advance(59);
        await client.CommitAsync(Minute);
        clock.Advance(59);
        Assert.Equal("new", Hostname);
        clock.Advance(1);
        Assert.True(SpinWait.SpinUntil(() => Hostname == "edge-1", Minute));
        Assert.Equal(["new", "new", "edge-1"], saved);
    }

    [Fact]
    public async Task OnlyItsOwnSessionCanTouchACommitWhichEndsWithIt()
    {
        await using NetconfClient owner = await CommitAsync(new() { ConfirmWithin = Minute }), other = await server.ConnectAsync();
        Assert.Equal([ErrorTags.InUse, ErrorTags.InUse, ErrorTags.LockDenied], await TagsAsync(other.CommitAsync(), other.CancelCommitAsync(), other.LockAsync(Datastore.Running)));
        await owner.CloseSessionAsync();
        Assert.Equal("edge-1", Hostname);
        Assert.Equal([ErrorTags.OperationFailed], await TagsAsync(other.CancelCommitAsync()));
    }

    [Theory]
    [InlineData(true, "new")]
    [InlineData(false, "edge-1")]
    public async Task APersistentCommitOutlivesItsSessionAndNeedsItsId(bool confirms, string hostname)
    {
        await (await CommitAsync(new() { ConfirmWithin = Minute, Persist = "job" })).CloseSessionAsync();
        await using NetconfClient other = await server.ConnectAsync();
        Assert.Equal([ErrorTags.MissingElement, ErrorTags.InvalidValue], await TagsAsync(other.CommitAsync(), other.CancelCommitAsync("wrong")));
        Assert.Equal("new", Hostname);
        await (confirms ? other.CommitWithAsync(new() { PersistId = "job" }) : other.CancelCommitAsync("job"));
        Assert.Equal([ErrorTags.InvalidValue], await TagsAsync(other.CancelCommitAsync("job")));
        Assert.Equal(hostname, Hostname);
    }

    private static async Task<string[]> TagsAsync(params Task[] calls) => await Task.WhenAll(calls.Select(async call => (await Assert.ThrowsAsync<RpcException>(() => call)).Error.Tag));

    private async Task<NetconfClient> CommitAsync(CommitOptions options)
    {
        NetconfClient client = await server.ConnectAsync();
        await client.CopyConfigAsync(Renamed, Datastore.Candidate);
        await client.CommitWithAsync(options);
        return client;
    }
}
