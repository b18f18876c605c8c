using Yang.Gnmi;
using Yang.Restconf;
using Yang.Simulator;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>The simulator's gNMI: its access rules, locks, limits and timing.</summary>
public sealed class GnmiFrontTests
{
    private const string Hostname = "/system/hostname";

    [SkippableFact]
    public async Task AHiddenValueCanBeNeitherReadNorWatchedNorGuessed()
    {
        DataModel model = DataModel.FromModules(["switch", "switch-routing", "switch-types", "ietf-netconf-acm"], [InRepository("yang-modules"), Shared("corpus/ietf")]);
        InstanceNode rules = model.ParseJson("""
            {"ietf-netconf-acm:nacm": {"write-default": "permit", "groups": {"group": [{"name": "all", "user-name": ["ann"]}]},
             "rule-list": [{"name": "all", "group": ["all"], "rule": [{"name": "hide", "path": "/switch:system/hostname", "action": "deny"}]}]}}
            """).Goto("/nacm");
        InstanceNode start = model.ParseJson(SwitchData.ToJson(), DocumentType.Config).Set(rules.Route, rules);
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(start);
        using GnmiClient client = device.CreateGnmiClient("ann");
        using RestconfClient web = device.CreateRestconfClient("ann");
        Assert.DoesNotContain("edge-1", (await client.GetAsync("/")).ToJson());
        Assert.Equal("NOT_FOUND", await StatusAsync(() => client.GetAsync(Hostname)));
        foreach (InstanceNode guess in new[] { "edge-1", "edge-2" }.Select(name => start.Goto(Hostname).Update(name)))
        {
            Assert.Equal("PERMISSION_DENIED", await StatusAsync(() => client.SetAsync(new GnmiSet().Update(guess))));
            Assert.Equal(ErrorTags.AccessDenied, (await Assert.ThrowsAsync<RestconfException>(() => web.PutAsync(guess))).Errors[0].Tag);
        }

        await using IAsyncEnumerator<GnmiNotification> changes = client.SubscribeAsync(new("/") { UpdatesOnly = true }).GetAsyncEnumerator();
        Assert.True(await changes.MoveNextAsync() && changes.Current.IsSync);
        device.Edit(root => root.Set(Hostname, "secret").Set("/vlans/vlan=10/name", "lab"));
        Assert.True(await changes.MoveNextAsync());
        Assert.Equal(["lab"], changes.Current.Updates.Select(node => node.Text));
    }

    [Fact]
    public async Task ALockKeepsASetOutAndSubscribersShareOneLimit()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, new() { MaxSubscribers = 1, MaxMessageSize = 2000 });
        using GnmiClient client = device.CreateGnmiClient();
        using RestconfClient web = device.CreateRestconfClient();
        await using NetconfClient session = await device.ConnectNetconfAsync();
        await session.LockAsync(Datastore.Running);
        Assert.Equal("FAILED_PRECONDITION", await StatusAsync(() => client.SetAsync(new GnmiSet().Delete("/vlans/vlan=10/name"))));
        InstanceNode large = SwitchData.Goto("/interfaces/interface=eth1/description").Update(new string('x', 3000));
        Assert.Equal("RESOURCE_EXHAUSTED", await StatusAsync(() => client.SetAsync(new GnmiSet().Update(large))));

        await using IAsyncEnumerator<InstanceNode> first = client.WatchAsync(new()).GetAsyncEnumerator();
        Assert.True(await first.MoveNextAsync());
        Assert.Equal("RESOURCE_EXHAUSTED", await StatusAsync(async () => await client.WatchAsync(new()).FirstAsync()));
        await Assert.ThrowsAsync<RestconfException>(() => web.WatchEventsAsync());
        await device.DisposeAsync();
        await Assert.ThrowsAsync<GnmiException>(async () => await first.MoveNextAsync());
    }

    [Fact]
    public async Task StateIsStreamedAndEachPollOrSampleHasAllValues()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData);
        using GnmiClient client = device.CreateGnmiClient();
        foreach (GnmiMode mode in new[] { GnmiMode.OnChange, GnmiMode.Poll, GnmiMode.Sample })
        {
            device.State = device.State.Set("/system/uptime", 1);
            await using IAsyncEnumerator<InstanceNode> versions = client.WatchAsync(new("/system") { Mode = mode }).GetAsyncEnumerator();
            Assert.True(await versions.MoveNextAsync());
            Assert.Equal("1", versions.Current.Goto("/system/uptime").Text);
            device.State = device.State.Remove("/system/uptime");
            while (await versions.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)) && versions.Current.Find("/system/uptime") is not null)
            {
                Assert.Equal(GnmiMode.Sample, mode);
            }

            Assert.Equal("edge-1", versions.Current.Goto(Hostname).Text);
        }

        Assert.Equal("INVALID_ARGUMENT", await StatusAsync(async () => await client.WatchAsync(new() { Mode = GnmiMode.Sample, Interval = TimeSpan.FromMilliseconds(1) }).FirstAsync()));
    }

    [Fact]
    public async Task TheCommandSyncsAndSubscribes()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData);
        Outcome Gnmi(string command, string? input, params string[] more) => YangWith(input, null, ["gnmi", command, $"{device.GnmiEndPoint}", "--plaintext", "-p", "yang-modules", .. more]);
        InstanceNode wanted = SwitchData.Set(Hostname, "edge-2").Remove("/interfaces/interface=eth1");
        Assert.Contains("edge-2", Gnmi("sync", wanted.ToXml(), "-", "--dry-run").Output);
        Assert.True(device.Running.ContentEquals(SwitchData));
        Assert.Equal(0, Gnmi("sync", wanted.ToJson(), "-", "--encoding", "proto").ExitCode);
        Assert.True(device.Running.ContentEquals(wanted));
        Assert.Matches("""^\{"timestamp":"[^"]+","delete":\[\],"update":\{"/system/hostname":"edge-2"\}\}\n\{"sync_response":true\}\n$""", Gnmi("subscribe", null, "--resource", Hostname, "--mode", "once").Output);
        Assert.Equal(string.Concat(Enumerable.Repeat("""{"switch:system":{"hostname":"edge-2"}}""" + "\n", 2)), Gnmi("subscribe", null, "--resource", Hostname, "--mode", "sample", "--interval", "0.1", "--documents", "--count", "2").Output);
    }

    private static async Task<string?> StatusAsync(Func<Task> call) => (await Assert.ThrowsAsync<GnmiException>(call)).Status;
}
