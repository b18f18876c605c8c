using Generated.Awkward;
using Generated.Switch;
using Yang.Typed;
using Ethernet = Generated.Switch.InterfacesContainer.InterfaceEntry.EthernetContainer;

namespace Yang.Tests;

public sealed class TypedDataTests
{
    private static readonly InstanceNode Config = SwitchModel.Instance.ParseFile(Support.InRepository("examples/switch.json"), DocumentType.Config);

    [Fact]
    public void ADocumentReadsAsRecords()
    {
        SwitchData data = SwitchData.FromInstance(Config);
        InterfacesContainer.InterfaceEntry port = data.Interfaces!.Interface[0];
        Assert.Equal(["192.0.2.53", "198.51.100.53"], data.System!.NameServer);
        Assert.Same(SwitchTypesIdentities.Copper, port.Kind);
        Assert.IsAssignableFrom<SwitchTypesIdentities.IEthernet>(port.Kind);
        Assert.Equal(new Ethernet { Speed = 100u, PowerBudget = 15.4m, Mode = new Ethernet.ModeChoice.AccessVlanCase { AccessVlan = 20 } }, port.Ethernet);
        Assert.Null(port.Mtu);
    }

    [Fact]
    public void TheRecordOfAnotherNodeIsRefused()
    {
        InstanceNode vlans = Config["switch:vlans"];
        Action[] misuses =
        [
            () => vlans.To<InterfacesContainer>(),
            () => vlans.To<SwitchData>(),
            () => Config.To<AwkwardData>(),
            () => vlans["vlan"].To<VlansContainer.VlanEntry>(),
            () => vlans.UpdateFrom(new InterfacesContainer()),
            () => vlans.UpdateFrom(new NoParameters()),
            () => Config.UpdateFrom(new AwkwardData()),
        ];
        Assert.All(misuses, misuse => Assert.Equal("wrong-type", Assert.Throws<YangException>(misuse).Diagnostics[0].Code));
        Assert.True(vlans.UpdateFrom(vlans.To<VlansContainer>()).ContentEquals(vlans));
    }

    [Fact]
    public void ARecordThatNamesNoPlaceIsJudgedByItsMembers()
    {
        InstanceNode vlan = Config.Goto("/switch:vlans/vlan=10"), port = Config.Goto("/switch:interfaces/interface=uplink");
        Assert.Equal(vlan["name"].Text, vlan.To<VlanEntry>().Name);
        Assert.Equal("lab", vlan.UpdateFrom(new VlanEntry("lab", null))["name"].Text);
        foreach (InstanceNode other in new[] { port, Config })
        {
            Assert.Throws<YangException>(() => other.To<VlanEntry>());
            Assert.Throws<YangException>(() => other.UpdateFrom(new VlanEntry("lab", null)));
        }
    }

    [Fact]
    public void PathsReadAndWriteOneNode()
    {
        var mtu = SwitchPaths.Interfaces.Interface["uplink"].Mtu;
        Assert.Equal((ushort)9000, Config.Find(mtu));
        Assert.Null(Config.Find(SwitchPaths.Interfaces.Interface["absent"].Mtu));
        Assert.Equal(2, Config.Find(SwitchPaths.Vlans.Vlan)!.Count);
        Assert.Equal("/switch:interfaces/interface[name='uplink']/mtu", mtu.ToRoute().ToString());
        Assert.Equal("invalid-value", Assert.Single(Config.Put(mtu, (ushort)1).Top().Validate().Errors).Code);
        Assert.Equal("""{"switch:vlans":{"vlan":[{"id":7,"name":"lab"}]}}""", SwitchPaths.Vlans.Vlan[7].Name.Create("lab").Top().ToJson(false));
        Assert.Throws<ArgumentException>(() => Config.Put(SwitchPaths.Vlans.Vlan[10], new() { Id = 11 }));
    }

    [Fact]
    public void KeysOfEveryKindMakeARoute() => Assert.Equal(
        "/awkward:item[class='Task'][name='a/b,c=é'][kind='awkward-more:dog']/item[item='5']",
        AwkwardPaths.Item[AwkwardTask.Task_2, "a/b,c=é", AwkwardMoreIdentities.Dog].Item[(sbyte)5].ToRoute().ToString());

    [Theory]
    [InlineData("""{"switch:system": {}}""", "missing-mandatory", "/switch:system")]
    [InlineData("""{"switch:vlans": {"vlan": [{"id": 1, "name": 5}]}}""", "invalid-value", "/switch:vlans/vlan[id='1']/name")]
    [InlineData("""{"switch:interfaces": {"interface": [{"name": "a", "kind": "switch-types:copper", "ethernet": {"access-vlan": 1, "native-vlan": 1}}]}}""", "multiple-cases", "/switch:interfaces/interface[name='a']/ethernet")]
    public void WhatARecordCannotHoldIsAnError(string json, string code, string path)
    {
        Diagnostic error = Assert.Throws<YangException>(() => SwitchData.FromInstance(SwitchModel.Instance.ParseJson(json))).Diagnostics[0];
        Assert.Equal((code, path), (error.Code, error.Path));
    }

    [Fact]
    public void CollidingNamesFollowTheRule()
    {
        var names = new NamesContainer
        {
            Class = "own",
            AwkwardMoreClass = 1,
            FooBar = "foo-bar",
            FooBar_2 = "fooBar",
            FooBar_3 = "foo_bar",
            ToString_2 = "to-string",
            Mode = NamesContainer.ModeEnum.SayHi,
            Outer = ModeEnum.Outer,
        };
        Assert.Equal(
            """{"awkward:names":{"class":"own","foo-bar":"foo-bar","fooBar":"fooBar","foo_bar":"foo_bar","to-string":"to-string","outer":"outer","mode":"say \"hi\"","awkward-more:class":1}}""",
            AwkwardPaths.Names.Create(names).ToJson(false));
    }

    [Fact]
    public void AUnionKeepsTheMemberThatTookItsValue()
    {
        var values = new ValuesContainer { Number = [5L, (sbyte)6, 1.5m, true, Empty.Value, new Number.AsIdentityref(AwkwardIdentities.Puppy), new Number.AsString("z")] };
        InstanceNode node = AwkwardPaths.Values.Create(values);
        Assert.Equal("""["5",6,"1.5",true,[null],"awkward:puppy","z"]""", node["number"].ToJsonNode()!.ToJsonString());
        Assert.Equal(values, node.To<ValuesContainer>());
    }

    [Fact]
    public void AGroupingUsedTwiceIsOneType()
    {
        var data = new AwkwardData { Left = new() { Endpoint = new() { Port = 830 } } };
        data = data with { Right = new() { Endpoint = data.Left.Endpoint } };
        Assert.Equal("830", data.ToInstance().Goto("/awkward:right/endpoint/port").Text);
    }

    [Fact]
    public void AnyxmlKeepsMixedContent()
    {
        InstanceNode document = AwkwardModel.Instance.ParseXml("<values xmlns='urn:example:awkward'><text>a <b xmlns='urn:b'>c</b></text></values>");
        Assert.Equal(document.ToXml(), AwkwardData.FromInstance(document).ToInstance().ToXml());
    }

    /// <summary>A record as version 1.0 generates it, with a member that the model lacks.</summary>
    private sealed record VlanEntry(string? Name, string? Colour) : IYangRecord<VlanEntry>
    {
        static VlanEntry IYangRecord<VlanEntry>.Read(MemberReader members) => new(members.Find("name", Codec.String), members.Find("colour", Codec.String));

        void IYangRecord.Write(MemberWriter members)
        {
            members.Add("name", Name, Codec.String);
            members.Add("colour", Colour, Codec.String);
        }
    }
}
