using System.Text;
using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class SubscriptionTests
{
    private const string Subscribed = "urn:ietf:params:xml:ns:yang:ietf-subscribed-notifications";
    private const string Push = "urn:ietf:params:xml:ns:yang:ietf-yang-push";
    private static readonly NetconfFilter SystemOnly = NetconfFilter.XPath("/switch:system");
    private readonly ManualClock clock = new();
    private readonly NetconfServer server;

    public SubscriptionTests() => server = new(new MemoryDatastore(SwitchData) { TimeProvider = clock });

    [Fact]
    public async Task BadEventsAreReportedAndTheSubscriptionGoesOn()
    {
        const string time = "<eventTime>2030-01-01T00:00:00Z</eventTime>", link = "<link-changed xmlns='urn:example:switch'><interface>a</interface><up>true</up></link-changed>";
        ScriptedServer device = await ScriptedServer.StartAsync(null, Capabilities.Notification);
        Task<IAsyncEnumerable<DeviceEvent>> watching = device.Client.WatchEventsAsync();
        await device.SendAsync(RpcReply.For((await device.NextAsync())!));
        string[] contents = ["<eventTime>soon</eventTime>" + link, time + "<odd xmlns='urn:x'/>", time + link.Replace("true", "3"), time + "<a>", time, time + link, time + "<notificationComplete/>"];
        await Task.WhenAll(contents.Select(content => device.SendAsync(Encoding.UTF8.GetBytes($"<notification>{content}</notification>"))));
        List<DeviceEvent> events = await (await watching).ToListAsync();
        Assert.Equal("Notification Unknown Invalid Invalid Invalid Notification SubscriptionState", string.Join(' ', events.Select(one => one.Kind)));
        Assert.All(events[..5], one => Assert.Contains(one.Diagnostics, fault => fault.Code != ErrorCodes.NotChecked));
        Assert.Equal((null, 2030), (events[0].Time, events[5].Time!.Value.Year));
        Assert.Equal("""{"ietf-restconf:notification":{"eventTime":"2030-01-01T00:00:00Z","switch:link-changed":{"interface":"a","up":true}}}""", events[5].ToJson());
    }

    [Fact]
    public async Task ADynamicSubscriptionIsFilteredAndEndsWhenItIsLeftOrKilled()
    {
        await using NetconfClient client = await server.ConnectAsync(), admin = await server.ConnectAsync();
        IAsyncEnumerable<DeviceEvent> events = await client.WatchEventsAsync(new() { Dynamic = true, Filter = NetconfFilter.XPath("/switch:link-changed[up='true']") });
        await server.NotifyAsync(Switch.ParseJson("""{"switch:link-changed": {"interface": "eth1", "up": false}}""", DocumentType.Notification));
        await server.NotifyAsync(Switch.ParseJson("""{"switch:link-changed": {"interface": "uplink", "up": true}}""", DocumentType.Notification));
        Assert.Equal("uplink", (await events.FirstAsync()).Node!["interface"].Text);

        events = await client.WatchEventsAsync(new() { Dynamic = true });
        await Assert.ThrowsAsync<RpcException>(() => admin.SendAsync(Operation("kill-subscription", "<id>1</id>")));
        await admin.SendAsync(Operation("kill-subscription", "<id>2</id>"));
        Assert.Contains("no-such-subscription", (await Assert.ThrowsAsync<NetconfException>(async () => await events.ToListAsync())).Message);
    }

    [Fact]
    public async Task PeriodicSnapshotsFollowTheClockAndCanBeModified()
    {
        await using NetconfClient client = await server.ConnectAsync();
        await using IAsyncEnumerator<DeviceEvent> events = (await client.WatchDatastoreAsync(new() { Period = TimeSpan.FromSeconds(5), Filter = SystemOnly })).GetAsyncEnumerator();
        DeviceEvent first = await NextAsync(events);
        server.Datastore!.State = Switch.ParseJson("""{"switch:system": {"uptime": "7"}}""", DocumentType.Get);
        clock.Advance(5);
        DeviceEvent second = await NextAsync(events);
        Assert.Equal((null, "7", 5), (first.Node!.Find("/switch:system/uptime"), second.Node!.Find("/switch:system/uptime")!.Text, (second.Time - first.Time)!.Value.Seconds));
        await client.SendAsync(Operation("modify-subscription", $"<id>1</id><datastore-xpath-filter xmlns='{Push}'>/switch:vlans</datastore-xpath-filter>"));
        Assert.Equal(["switch:vlans"], (await NextAsync(events)).Node!.Select(node => node.Name));
    }

    [Fact]
    public async Task FoldingTheChangesGivesTheDatastore()
    {
        await using NetconfClient watcher = await server.ConnectAsync(), editor = await server.ConnectAsync();
        await using IAsyncEnumerator<DeviceEvent> events = (await watcher.WatchDatastoreAsync(new() { Datastore = Datastore.Running })).GetAsyncEnumerator();
        InstanceNode copy = (await NextAsync(events)).Node!;
        for (int seed = 1; seed <= 20; seed++)
        {
            await editor.SyncAsync(Switch.Sample(new() { Seed = seed, Type = DocumentType.Config }));
            DeviceEvent change = await NextAsync(events);
            Assert.True(change.Kind == DeviceEventKind.Change, string.Join('\n', change.Diagnostics));
            Assert.All(change.Edits, edit => Assert.Equal(edit.Operation is PatchOperation.Delete or PatchOperation.Move ? null : edit.Target, edit.Value?.Route));
            string patch = global::System.Text.Json.Nodes.JsonNode.Parse(change.ToJson()!)!["ietf-restconf:notification"]!["ietf-yang-push:push-change-update"]!["datastore-changes"]!["yang-patch"]!.ToJsonString();
            copy = copy.Patch($$"""{"ietf-yang-patch:yang-patch": {{patch}}}""", new() { Validate = false });
            Assert.Equal("", copy.Diff(server.Datastore![Datastore.Running]).ToString());
        }
    }

    [Fact]
    public async Task DampeningGathersChangesAndKeepsThoseThatWereUndone()
    {
        await using NetconfClient client = await server.ConnectAsync();
        await using IAsyncEnumerator<DeviceEvent> events =
            (await client.WatchDatastoreAsync(new() { Filter = SystemOnly, SyncOnStart = false, Dampening = TimeSpan.FromSeconds(9) })).GetAsyncEnumerator();
        void SetUptime(int value) => server.Datastore!.State = Switch.ParseJson($$$"""{"switch:system": {"uptime": "{{{value}}}"}}""", DocumentType.Get);
        SetUptime(1);
        Assert.Equal(PatchOperation.Create, Assert.Single((await NextAsync(events)).Edits).Operation);
        SetUptime(2);
        SetUptime(1);
        clock.Advance(9);
        Assert.Equal(["2", "1"], (await NextAsync(events)).Edits.Select(edit => edit.Value!.Text));
        await client.SendAsync(XElement.Parse($"<resync-subscription xmlns='{Push}'><id>1</id></resync-subscription>"));
        Assert.Equal(DeviceEventKind.Snapshot, (await NextAsync(events)).Kind);
    }

    [Theory]
    [InlineData("<stream>NETCONF</stream><replay-start-time>2020-01-01T00:00:00Z</replay-start-time>", "operation-not-supported")]
    [InlineData("<stream>NETCONF</stream><stop-time>2020-01-01T00:00:00Z</stop-time>", "invalid-value")]
    [InlineData("<stream>NETCONF</stream><stream-xpath-filter>((</stream-xpath-filter>", "invalid-value")]
    [InlineData("<stream>NETCONF</stream><periodic><period>1</period></periodic>", "unknown-element")]
    [InlineData("<datastore>ds:running</datastore><periodic><period>0</period></periodic>", "invalid-value")]
    [InlineData("<datastore>running</datastore><on-change/>", "invalid-value")]
    [InlineData("<datastore>ds:running</datastore>", "missing-element")]
    public async Task BadTermsAreRefused(string terms, string tag)
    {
        await using NetconfClient client = await server.ConnectAsync();
        Assert.Equal(tag, (await Assert.ThrowsAsync<RpcException>(() => client.SendAsync(Operation("establish-subscription", terms)))).Error.Tag);
    }

    [Fact]
    public async Task AStopTimeNeedsAStartTime()
    {
        await using NetconfClient client = await server.ConnectAsync();
        RpcError error = (await Assert.ThrowsAsync<RpcException>(() => client.SubscribeAsync(new() { StopTime = DateTimeOffset.UnixEpoch }))).Error;
        Assert.Equal((ErrorTags.MissingElement, "bad-element: startTime"), (error.Tag, error.DescribeInfo()));
    }

    [SkippableFact]
    public void TheCommandPrintsUpdatesAndDeletesItsSubscription()
    {
        var relay = new Relay(server);
        using var bridge = new Bridge(stream => relay.Serve(stream, stream, stream.Dispose));
        Assert.Equal(
            """{"ietf-restconf:notification":{"eventTime":"2030-01-01T00:00:00Z","ietf-yang-push:push-update":{"id":1,"datastore-contents":{"switch:system":{"hostname":"edge-1"}}}}}""" + "\n",
            NetconfdTests.Done(bridge.Yang("subscribe", null, "--on-change", "--resource", "/system/hostname", "--count", "1")));
        Assert.Equal(["establish-subscription", "delete-subscription", "close-session"], relay.Operations[^3..]);
    }

    private static XElement Operation(string name, string content) => XElement.Parse($"<{name} xmlns='{Subscribed}' xmlns:ds='urn:ietf:params:xml:ns:yang:ietf-datastores'>{content}</{name}>");

    private static async Task<DeviceEvent> NextAsync(IAsyncEnumerator<DeviceEvent> events)
    {
        Assert.True(await events.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(60)));
        return events.Current;
    }
}
