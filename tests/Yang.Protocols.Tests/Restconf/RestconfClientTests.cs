using System.Security.Cryptography.X509Certificates;
using Yang.Devices;
using Yang.Restconf;
using Yang.Simulator;
using static Yang.Tests.Support;
using SwitchPaths = Generated.Switch.SwitchPaths;

namespace Yang.Tests;

/// <summary>The client against a simulated device.</summary>
public sealed class RestconfClientTests
{
    private const string Uplink = "/switch:interfaces/interface=uplink";
    private static readonly SimulatorOptions Web = new() { NetconfPort = null };

    public static TheoryData<DataFormat> Formats => [DataFormat.Json, DataFormat.Xml];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task EveryMethodAndParameterWorks(DataFormat format)
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, Web);
        device.State = device.State.Set(Uplink + "/counters/in-octets", 7);
        using RestconfClient client = device.CreateRestconfClient(null, new() { Format = format });
        async Task<string> Names(RestconfQuery? query) => string.Join(' ', (await client.GetAsync(Uplink, query))!.Select(member => member.Schema.Name));
        Assert.Equal("name kind mtu ethernet counters ipv4", await Names(null));
        Assert.Equal("name counters", await Names(new() { Content = ContentType.State }));
        Assert.Equal("name mtu", await Names(new() { Fields = "mtu" }));
        Assert.Equal("name kind enabled mtu ethernet ipv4", await Names(new() { Content = ContentType.Config, Defaults = WithDefaults.ReportAll }));
        Assert.Empty((await client.GetAsync(Uplink, new() { Depth = 2 }))!["ethernet"]);
        Assert.True((await client.WithDatastore(Datastore.Running).GetAsync("/"))!.ContentEquals(SwitchData));
        Assert.Equal("true", (await client.WithDatastore(Datastore.Operational).GetAsync(Uplink))!["enabled"].Text);
        Assert.Equal(["GET", "HEAD", "OPTIONS"], await client.GetAllowedMethodsAsync("/system/uptime"));
        Assert.Null(await client.HeadAsync("/vlans/vlan=30"));

        const string rules = "/filters/filter=guard/rule";
        await client.PostAsync(SwitchData.Set($"{rules}=new/verdict", "deny").Goto($"{rules}=new"), new() { Insert = InsertPosition.After, Point = $"{rules}=ssh" });
        await client.PutAsync(SwitchData.Goto($"{rules}=rest"), new() { Insert = InsertPosition.First });
        await client.DeleteAsync($"{rules}=ping");
        Assert.Equal(["rest", "ssh", "new"], device.Running.Goto(rules).Select(rule => rule["name"].Text));
        await client.ApplyPatchAsync("/", device.Running.Diff(SwitchData).ToYangPatch(format));
        Assert.True(device.Running.ContentEquals(SwitchData));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task ARefusalIsATypedErrorAndAConflictIsToldFromAConstraint(DataFormat format)
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, Web);
        using RestconfClient client = device.CreateRestconfClient(null, new() { Format = format, Validate = false });
        VersionedNode read = (await client.GetForUpdateAsync(Uplink))!;
        var safely = new EditOptions { IfMatch = read.EntityTag };
        RestconfException refusal = await Assert.ThrowsAsync<RestconfException>(() => client.PutAsync(read.Node["ethernet"].Put("native-vlan", 20).Up().Delete("trunk-vlan").Put("trunk-vlan", new[] { 10 }).Up().Up(), safely));
        Assert.Equal((RestconfFault.Refused, "must-violation", "/switch:interfaces/interface[name='uplink']/ethernet/native-vlan"), (refusal.Fault, refusal.Errors[0].AppTag, refusal.Errors[0].Path));

        ResourceVersion next = await client.PutAsync(read.Node.Put("mtu", 1400).Up(), safely);
        Assert.Equal(next.EntityTag, (await client.HeadAsync(Uplink))!.EntityTag);
        Assert.Equal(RestconfFault.Conflict, (await Assert.ThrowsAsync<RestconfException>(() => client.DeleteAsync(Uplink, safely))).Fault);
        Assert.Equal(RestconfFault.Conflict, (await Assert.ThrowsAsync<RestconfException>(() => client.PatchAsync(read.Node, new() { IfUnmodifiedSince = DateTimeOffset.UnixEpoch }))).Fault);

        string patch = SwitchData.Diff(SwitchData.Set("/system/hostname", "two").Remove("/vlans/vlan=20")).ToYangPatch(format);
        refusal = await Assert.ThrowsAsync<RestconfException>(() => client.ApplyPatchAsync("/", patch));
        Assert.All(refusal.Errors, error => Assert.Matches("^edit '[^']*2': ", error.Message));
        Assert.Equal("edge-1", device.Running.Goto("/system/hostname").Text);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task TypedPathsNeedNoModelOfTheDevice(DataFormat format)
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, Web);
        device.Handle("/switch:interfaces/interface/bounce", call => Task.FromResult(call.Output.Put("link-up", call.Keys[0].Text == "eth1" && call.Input["pause"].Text == "5").Up()));
        using var client = new RestconfClient(device.RestconfUrl, new() { Format = format });
        await client.MergeAsync(SwitchPaths.Vlans.Vlan[30].Name, "lab");
        await client.ReplaceAsync(SwitchPaths.Vlans.Vlan[40].Name, "guests");
        await client.ReplaceAsync(SwitchPaths.Vlans.Vlan[10], new() { Id = 10 });
        await client.DeleteAsync(SwitchPaths.Vlans.Vlan[20].Name);
        Assert.Equal([null, null, "lab", "guests"], (await client.GetConfigAsync(SwitchPaths.Vlans.Vlan))!.Select(vlan => vlan.Name));
        Assert.Equal((ushort)9000, await client.GetAsync(SwitchPaths.Interfaces.Interface["uplink"].Mtu));
        Assert.Null(await client.GetAsync(SwitchPaths.Vlans.Vlan[50]));
        Assert.True((await client.InvokeAsync(SwitchPaths.Interfaces.Interface["eth1"].Bounce, new())).LinkUp);
        Assert.Null(client.Model);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task TheModelComesFromTheDeviceAndTheCacheFollowsItsTexts(DataFormat format)
    {
        using var cache = new Scratch();
        foreach (string leaf in new[] { "a", "b" })
        {
            DataModel model = DataModel.FromTexts(
            [
                ModuleText("m", $"import t {{ prefix t; }} include s; revision 2026-01-01; feature f; leaf {leaf} {{ type t:word; }} leaf gone {{ type string; }}"),
                "submodule s { yang-version 1.1; belongs-to m { prefix m; } leaf inner { if-feature f; type string; } }",
                ModuleText("t", "typedef word { type string; }"),
                ModuleText("d", "import m { prefix m; } deviation /m:gone { deviate not-supported; }"),
            ]);
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(model.CreateEmpty(), Web);
            using var client = new RestconfClient(device.RestconfUrl, new() { Format = format, OnWarning = Assert.Fail });
            Assert.Equal([leaf, "inner"], (await client.LoadModelAsync(cache.Folder)).Schema.Children.Select(node => node.Name).Order());
            Assert.True(File.Exists(Path.Combine(cache.Folder, "m@2026-01-01.yang")));
        }
    }

    [Fact]
    public async Task ACertificateIsCheckedUnlessTheUserSaysOtherwise()
    {
        using X509Certificate2 own = Certificates.SelfSigned(), stranger = Certificates.SelfSigned(), misnamed = Certificates.SelfSigned("192.0.2.1");
        async Task<RestconfFault?> TryAsync(X509Certificate2 served, RestconfOptions options)
        {
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, Web with { Certificate = served });
            using var client = new RestconfClient(device.RestconfUrl, options);
            return await Record.ExceptionAsync(() => client.GetRootAsync()) is { } failure ? Assert.IsType<RestconfException>(failure).Fault : null;
        }

        Assert.Equal(RestconfFault.Certificate, await TryAsync(own, new()));
        Assert.Equal(RestconfFault.Certificate, await TryAsync(own, new() { TrustedCertificates = [stranger] }));
        Assert.Equal(RestconfFault.Certificate, await TryAsync(misnamed, new() { TrustedCertificates = [misnamed] }));
        Assert.Null(await TryAsync(own, new() { TrustedCertificates = [stranger, own] }));
        Assert.Null(await TryAsync(misnamed, new() { SkipCertificateCheck = true }));
        Assert.Throws<ArgumentException>(() => new RestconfClient(new HttpClient(), new("https://127.0.0.1"), new() { SkipCertificateCheck = true }));
        Assert.DoesNotContain("sesame", Assert.Throws<ArgumentException>(() => new RestconfClient(new("https://ann:sesame@127.0.0.1"))).Message);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("/switch:system")]
    public async Task ASyncDoesNotOverwriteAChangeMadeMeanwhile(string? resource)
    {
        foreach (bool isPlain in new[] { false, true })
        {
            await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, Web);
            using RestconfClient client = new Meddler { HidesYangPatch = isPlain }.ClientOf(device);
            var options = new SyncOptions { Resource = resource is null ? null : Switch.ParsePath(resource), OnDifference = _ => device.Edit(root => root.Set("/system/hostname", "theirs")) };
            RestconfException failure = await Assert.ThrowsAsync<RestconfException>(() => client.SyncAsync(SwitchData.Set("/system/hostname", "ours"), options));
            Assert.Equal((RestconfFault.Conflict, "theirs"), (failure.Fault, device.Running.Goto("/system/hostname").Text));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task ASyncLeavesAloneWhatTheModelLacks(bool isPlain)
    {
        const string Rules = "list rule { key name; ordered-by user; leaf name { type string; } }";
        DataModel known = ModelOf(Rules), whole = DataModel.FromTexts([ModuleText("m", Rules), ModuleText("v", "import m { prefix m; } leaf top { type string; } augment /m:rule { leaf extra { type string; } }")]);
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(whole.ParseJson("""{"v:top": "t", "m:rule": [{"name": "a", "v:extra": "1"}, {"name": "b", "v:extra": "2"}]}"""), Web);
        using RestconfClient client = new Meddler { HidesYangPatch = isPlain }.ClientOf(device, new());
        await client.SyncAsync(known.ParseJson("""{"m:rule": [{"name": "b"}, {"name": "c"}, {"name": "a"}]}"""));
        Assert.Equal("""{"m:rule":[{"name":"b","v:extra":"2"},{"name":"c"},{"name":"a","v:extra":"1"}],"v:top":"t"}""", device.Running.ToJson(false));
    }

    [Fact]
    public async Task WithoutYangPatchEditsWaitForWhatTheyNeedAndARefusalIsUndone()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(SwitchData, Web);
        var meddler = new Meddler { HidesYangPatch = true };
        using RestconfClient client = meddler.ClientOf(device);
        InstanceNode intended = SwitchData.Remove("/vlans/vlan=20").Set("/vlans/vlan=30/name", "phones").Set("/interfaces/interface=eth1/ethernet/access-vlan", 10).Set(Uplink + "/ethernet/trunk-vlan", new[] { 10 });
        await client.SyncAsync(intended);
        Assert.True(device.Running.ContentEquals(intended));
        Assert.Equal(2, meddler.Writes.Count(write => write == "DELETE /restconf/data/switch:vlans/vlan=20"));

        device.Datastores.RunningChanging += root => _ = root.Find("/system/hostname")!.Text == "bad" ? throw new RpcException(ErrorTags.InvalidValue, "not that name") : 0;
        meddler.BeforeWrite = () => device.Edit(root => root.Set(Uplink + "/description", "theirs"));
        await Assert.ThrowsAsync<RestconfException>(() => client.SyncAsync(intended.Set("/system/hostname", "bad").Set("/vlans/vlan=50/name", "new")));
        Assert.Contains("PUT /restconf/data/switch:vlans/vlan=50", meddler.Writes);
        Assert.True(device.Running.ContentEquals(intended.Set(Uplink + "/description", "theirs")));
    }
}
