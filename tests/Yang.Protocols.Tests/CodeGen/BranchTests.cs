using System.Text.Json;
using Generated.Mtus;
using Yang.CodeGen;
using Yang.Typed;
using static Yang.Tests.Support;
using Port = Generated.Mtus.InterfacesContainer.InterfaceEntry;

namespace Yang.Tests;

/// <summary>Generated.Mtus has only the MTU and the access VLAN of each interface, and the VLANs.</summary>
public sealed class BranchTests
{
    private static readonly InstanceNode Config = Support.SwitchData;
    private static readonly DataModel Awkward = DataModel.FromModules(["awkward", "awkward-more"], [InRepository("tests/Yang.Protocols.Tests/Models")]);

    [Fact]
    public void OnlyTheBranchesTheirAncestorsAndKeysGetTypes()
    {
        Assert.Equal(["Vlans", "Interfaces"], typeof(MtusData).GetProperties().Select(one => one.Name));
        Assert.Equal(["Name", "Mtu", "Ethernet"], typeof(Port).GetProperties().Select(one => one.Name));
        Assert.Equal(["MtusClient.cs", "MtusData.cs", "MtusModel.cs", "MtusPaths.cs", "VlansContainer.cs"], Generate("/vlans").Select(file => file.Name));
        Assert.Contains("SwitchTypesIdentities.cs", Generate("/interfaces/interface/kind").Select(file => file.Name));
        Assert.Equal(Generate().Select(file => file.Name), Generate("/").Select(file => file.Name));
    }

    [Fact]
    public void AModuleOutsideTheBranchesLosesOnlyItsProse()
    {
        Assert.Null(MtusModel.Instance.FindModule("switch-types")!.Statement.Find("description"));
        Assert.NotNull(MtusModel.Instance.FindModule("switch")!.Statement.Find("description"));
        Assert.Equal("A VLAN id is from 1 to 4094.", MtusPaths.Vlans.Vlan.Create([new() { Id = 0 }]).Validate(ValidationScope.Syntax).Errors[0].Message);
    }

    [Theory]
    [InlineData("/switch:interfaces/interface=a%2Fb/mtu")]
    [InlineData("/switch:interfaces/interface[name='a/b']/mtu")]
    [InlineData("/interfaces/interface[name=eth1]/mtu")]
    [InlineData("interfaces/interface/mtu")]
    public void EveryFormOfPathNamesTheSameBranch(string path) => Assert.Equal(Generate("/switch:interfaces/interface/mtu"), Generate(path));

    [Theory]
    [InlineData("/interfaces/interface/mut", "mtu")]
    [InlineData("/interfaces/interface[", "invalid-route")]
    [InlineData("", "is empty")]
    public void AWrongPathIsRefused(string path, string message)
    {
        using var scratch = new Scratch();
        Outcome outcome = Support.Yang("generate", "yang-modules/switch.yang", "--namespace", "A", "--only", path, "-o", scratch.Folder);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
        Assert.Contains(path, outcome.Errors);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData("/down-case /left /values/log/inner /values/both /awkward:names/mode")]
    [InlineData("/item/item/subscribe /awkward:subscribe /notification /right/endpoint/port")]
    public void PartialRecordsCarrySamplesUnchanged(string branches)
    {
        var compiled = new Compiled(Awkward, branches.Split(' '));
        foreach (int seed in Enumerable.Range(0, 20))
        {
            InstanceNode sample = compiled.Model.Sample(new() { Seed = seed, Size = 100, Type = DocumentType.Data });
            object partial = compiled.Read(sample);
            Assert.Equal(sample.ToJson(), compiled.Write(partial, DocumentType.Data).ToJson());
            Assert.Equal(sample.ToJson(), sample.UpdateFrom((IYangRecord)partial).ToJson());
        }
    }

    [Fact]
    public void AMandatoryChoiceMayHaveACaseThatWasLeftOut()
    {
        var compiled = new Compiled(ModelOf("container c { choice how { mandatory true; leaf a { type int8; } leaf b { type int8; } } }"), "/c/a");
        InstanceNode document = compiled.Model.ParseJson("""{"m:c": {"b": 1}}""");
        Assert.True(compiled.Write(compiled.Read(document), DocumentType.Data).ContentEquals(document));
    }

    [Fact]
    public void EveryUpdateKeepsTheNodesThatTheRecordLacks()
    {
        var path = MtusPaths.Interfaces.Interface["uplink"];
        InstanceNode port = Config.Goto("/interfaces/interface=uplink");
        var changed = new Port { Name = "uplink", Mtu = 1400 };
        MtusData data = MtusData.FromInstance(Config);
        data = data with { Interfaces = new() { Interface = [.. data.Interfaces!.Interface.Select(one => one.Name == "uplink" ? changed : one)] } };
        Assert.All(
            [port.UpdateFrom(changed), Config.Put(path, changed), Config.Put(MtusPaths.Interfaces.Interface, data.Interfaces.Interface), Config.Put(MtusPaths.Root, data), data.ToInstance()],
            edited => Assert.Equal(port.Put("mtu", 1400).Top().ToJson(), edited.Top().ToJson()));
        Assert.Equal(MtusData.FromInstance(data.ToInstance()), MtusData.FromInstance(port.UpdateFrom(changed)));
        Assert.Equal("""{"switch:interfaces":{"interface":[{"name":"uplink","mtu":1400}]}}""", new MtusData { Interfaces = new() { Interface = [changed] } }.ToInstance().ToJson(false));
    }

    [Fact]
    public void ACaseDisplacesTheCaseThatWasLeftOut()
    {
        InstanceNode ethernet = Config.Goto("/interfaces/interface=uplink/ethernet").Put("speed", 10).Up();
        InstanceNode edited = ethernet.UpdateFrom(new Port.EthernetContainer { Mode = new Port.EthernetContainer.ModeChoice.AccessVlanCase { AccessVlan = 10 } });
        Assert.Contains("trunk-vlan", ethernet.Select(one => one.Name));
        Assert.Equal(["speed", "access-vlan"], edited.Select(one => one.Name));
    }

    [Fact]
    public void ReadingSaysWhatItLeavesOut()
    {
        Assert.True(Config.TryTo<MtusData>(out _, out var skipped));
        Assert.Contains("/switch:system", skipped.Select(one => one.Path));
        Assert.Contains("no property for 'description'", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Port>("""{"name": "a", "description": "b"}""")).Message);
    }

    [Fact]
    public async Task ADeviceIsNotReplacedWithAPartialRecord()
    {
        await using NetconfClient netconf = await new NetconfServer(new MemoryDatastore(Config)).ConnectAsync();
        var path = MtusPaths.Interfaces.Interface["uplink"];
        await Assert.ThrowsAsync<InvalidOperationException>(() => netconf.ReplaceAsync(Datastore.Candidate, path, new() { Name = "uplink" }));
        await netconf.MergeAsync(Datastore.Candidate, path, new() { Name = "uplink", Mtu = 1400 });
        await netconf.ReplaceAsync(Datastore.Candidate, MtusPaths.Vlans.Vlan[10], new() { Id = 10 });
        InstanceNode expected = Config.Put(path.Mtu, (ushort)1400).Top().Goto("/vlans/vlan=10/name").Delete().Top();
        Assert.True((await netconf.WithModel(Switch).GetConfigAsync(Datastore.Candidate)).ContentEquals(expected));
    }

    private static IReadOnlyList<GeneratedFile> Generate(params string[] only) => CSharpGenerator.Generate(Switch, new("Mtus") { Only = only });
}
