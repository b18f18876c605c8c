using Generated.Awkward;
using Generated.Switch;
using Yang.Typed;
using Port = Generated.Switch.InterfacesContainer.InterfaceEntry;

namespace Yang.Tests;

/// <summary>Generated code meets a model that is larger than its own.</summary>
public sealed class UnknownContentTests
{
    private static readonly QualifiedName Coax = new("acme", "coax");

    [Fact]
    public void AVendorsIdentityIsKeptByNameWithItsNearestInterface()
    {
        YangList<Port> ports = SwitchData.FromInstance(Vendor.Document).Interfaces!.Interface;
        Assert.Equal(Coax, Assert.IsType<SwitchTypesIdentities.UnknownEthernet>(ports[0].Kind).QualifiedName);
        Assert.IsType<SwitchTypesIdentities.UnknownPortKind>(ports[1].Kind);
        Assert.Equal(ports[0], Vendor.Port.To<Port>());
        Assert.Equal<object>(new SwitchTypesIdentities.UnknownPortKind(Coax), ports[0].Kind);
        Assert.NotEqual(ports[0].Kind, ports[1].Kind);
    }

    [Fact]
    public void AVendorsIdentityIsWrittenBack()
    {
        SwitchData data = SwitchData.FromInstance(Vendor.Document);
        InstanceNode written = Vendor.Model.CreateEmpty(DocumentType.Config).UpdateFrom(data).Validate().EnsureValid();
        Assert.Equal(Coax, written.Goto("/interfaces/interface=e1/kind").Value);
        Assert.Contains("\"kind\":\"acme:coax\"", data.ToInstance().ToJson(false));
    }

    [Fact]
    public void AnInvalidIdentityIsStillAnError() =>
        Assert.Equal("invalid-value", Assert.Throws<YangException>(() => Vendor.Port.Put("kind", "acme:none").Up().To<Port>()).Code);

    [Fact]
    public async Task AClientWithTheDevicesModelReadsAndWritesAVendorsIdentity()
    {
        await using NetconfClient netconf = await new NetconfServer(new MemoryDatastore(Vendor.Document)).ConnectAsync();
        var ports = SwitchPaths.Interfaces.Interface;
        Port port = (await netconf.GetAsync(ports["e1"]))!;
        await netconf.MergeAsync(Datastore.Candidate, ports["e2"], port with { Name = "e2" });
        await netconf.ReplaceAsync(Datastore.Candidate, ports["t1"].Kind, port.Kind);
        Assert.All((await netconf.GetConfigAsync(Datastore.Candidate, ports))!, one => Assert.Equal(Coax, one.Kind.QualifiedName));
        Assert.Equal("a", await netconf.GetAsync(SwitchPaths.System.Hostname));
        Assert.Equal("invalid-value", (await Assert.ThrowsAsync<YangException>(() => netconf.WithModel(SwitchModel.Instance).GetAsync(ports["e1"]))).Code);
    }

    [Fact]
    public async Task AVendorsIdentityMayBeAKey()
    {
        var source = ModuleSource.FromTexts(Support.ModuleText("acme", "import awkward { prefix a; } identity cat { base a:animal; }"));
        DataModel model = DataModel.FromModules(["awkward", "acme"], [Support.InRepository("tests/Yang.Protocols.Tests/Models")], new() { Source = source });
        await using NetconfClient netconf = await new NetconfServer(new MemoryDatastore(model)).ConnectAsync();
        var cat = new AwkwardIdentities.UnknownAnimal(new("acme", "cat"));
        var path = AwkwardPaths.Item[AwkwardTask.Task, "tom", cat];
        await netconf.MergeAsync(Datastore.Candidate, path.Weight, (byte)4);
        await netconf.ReplaceAsync(Datastore.Candidate, path.Weight, (byte)5);
        Assert.Equal(new() { Class = AwkwardTask.Task, Name = "tom", Kind = cat, Weight = 5 }, await netconf.GetConfigAsync(Datastore.Candidate, path));
        await netconf.DeleteAsync(Datastore.Candidate, path);
        Assert.Null(await netconf.GetConfigAsync(Datastore.Candidate, path));

        InstanceNode root = model.CreateEmpty().Set(path.Weight, (byte)4).Set(path.Weight, 5);
        Assert.Equal("/awkward:item[class='task'][name='tom'][kind='acme:cat']/weight = 5", root.Goto(path.Weight).ToString());
        Assert.Empty(root.Remove(path));
    }

    [Fact]
    public void TryToGivesTheErrorsOrWhatWasLeftOut()
    {
        Assert.False(Vendor.Port.Delete("kind").TryTo(out Port? port, out var diagnostics));
        Assert.Equal((null, "missing-mandatory"), (port, Assert.Single(diagnostics).Code));
        Assert.False(Vendor.Port.TryTo<VlansContainer>(out _));

        Assert.True(Vendor.Port.TryTo(out port, out diagnostics));
        Assert.Equal("old", port.Description);
        Assert.Equal(["ethernet/acme:fec", "acme:colour"], diagnostics.Select(one => one.Path!.Split("']/")[1]));
        Assert.All(diagnostics, one => Assert.Equal((Severity.Warning, "unknown-member"), (one.Severity, one.Code)));

        Assert.True(SwitchModel.Instance.ParseJson("""{"switch:vlans": {"colour": 1}}""")["switch:vlans"].TryTo<VlansContainer>(out _, out diagnostics));
        Assert.Contains("colour", Assert.Single(diagnostics).Message);
    }

    [Fact]
    public void MergeFromKeepsWhatTheRecordLacksOrLeavesNull() => Assert.Equal(
        """{"name":"e1","kind":"acme:coax","description":"old","mtu":1400,"ethernet":{"speed":10,"acme:fec":true},"acme:colour":"red"}""",
        Vendor.Port.MergeFrom(Vendor.Port.To<Port>() with { Mtu = 1400, Description = null, Ethernet = null }).ToJsonNode()!.ToJsonString());

    [Fact]
    public void UpdateKnownFromDeletesOnlyWhatTheRecordKnows()
    {
        Port changed = Vendor.Port.To<Port>() with { Mtu = 1400, Description = null, Ethernet = null };
        Assert.Equal(
            """{"interface":[{"name":"e1","kind":"acme:coax","mtu":1400,"ethernet":{"acme:fec":true},"acme:colour":"red"}]}""",
            Vendor.Document["switch:interfaces"].UpdateKnownFrom(new InterfacesContainer { Interface = [changed] }).ToJsonNode()!.ToJsonString());
        Assert.True(Vendor.Document.UpdateKnownFrom(SwitchData.FromInstance(Vendor.Document)).ContentEquals(Vendor.Document));
    }

    [Fact]
    public void MembersOutsideTheModelAndAnnotationsSurviveUpdateKnownFrom()
    {
        InstanceNode document = SwitchModel.Instance.ParseJson(
            """{"switch:vlans": {"vlan": [{"id": 1, "name": "a", "@name": {"ietf-netconf:operation": "merge"}, "acme:x": 1}]}}""", DocumentType.Edit);
        Assert.NotEmpty(document.Goto("/vlans/vlan=1/name").Annotations);
        Assert.Equal(document.ToJson(), document.UpdateKnownFrom(SwitchData.FromInstance(document)).ToJson());
    }

    [Fact]
    public void CodeFromTheFirstReleaseMergesButCannotSayWhatItKnows()
    {
        InstanceNode garden = Released.Garden.GardenPaths.Garden.Create(new() { Name = "a", Rakes = 1 });
        Assert.Equal("1", garden.MergeFrom(new Released.Garden.GardenContainer { Name = "b" })["garden-tools:rakes"].Text);
        Assert.Contains("generate the code again", Assert.Throws<InvalidOperationException>(() => garden.UpdateKnownFrom(garden.To<Released.Garden.GardenContainer>())).Message);
    }

    [Fact]
    public void TheRecordOfAnotherNodeIsNotMerged()
    {
        Assert.Equal("wrong-type", Assert.Throws<YangException>(() => Vendor.Port.MergeFrom(new VlansContainer())).Code);
        Assert.Equal("wrong-type", Assert.Throws<YangException>(() => Vendor.Port.UpdateKnownFrom(new VlansContainer())).Code);
    }
}
