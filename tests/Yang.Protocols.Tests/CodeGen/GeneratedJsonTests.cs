using System.Text.Json;
using System.Text.Json.Serialization;
using Generated.Awkward;
using Generated.Switch;
using Yang.Typed;
using Mode = Generated.Switch.InterfacesContainer.InterfaceEntry.EthernetContainer.ModeChoice;
using Port = Generated.Switch.InterfacesContainer.InterfaceEntry;

namespace Yang.Tests;

public sealed partial class GeneratedJsonTests
{
    private static readonly Port Copper = new() { Name = "e1", Kind = SwitchTypesIdentities.Copper, Ethernet = new() { PowerBudget = 1.5m }, Counters = new() { InOctets = 7 } };

    [Fact]
    public void ARecordIsTheObjectOfItsMembers()
    {
        RoundTrip(Copper, """{"name":"e1","kind":"switch-types:copper","ethernet":{"power-budget":"1.5"},"counters":{"in-octets":"7"}}""");
        RoundTrip(new Generated.Switch.SwitchData { Vlans = new() { Vlan = [new() { Id = 1 }] } }, """{"switch:vlans":{"vlan":[{"id":1}]}}""");
        RoundTrip(new Port.BounceInput { Pause = 3 }, """{"pause":3}""");
        RoundTrip(new Port.BounceOutput { LinkUp = true }, """{"link-up":true}""");
        RoundTrip(new LinkChangedNotification { Interface = "e1", Up = true }, """{"interface":"e1","up":true}""");
        RoundTrip<Mode>(new Mode.TrunkCase { TrunkVlan = [1, 2] }, """{"trunk-vlan":[1,2]}""");
        RoundTrip<AwkwardData, TopChoice>("""{"awkward:up":[null]}""", data => data.Top!);
        RoundTrip<SubscribeInput, SubscribeInput.HowChoice>("""{"in":"a","fast":[null]}""", input => input.How!);
    }

    [Fact]
    public void ARecordIsAlsoReadFromTheBodyThatRestconfSends() =>
        Assert.Equal(Copper, JsonSerializer.Deserialize<Port>(SwitchPaths.Interfaces.Interface["e1"].Create(Copper).ToJson()));

    [Fact]
    public void ListsOfEveryKindRoundTrip()
    {
        RoundTrip<YangList<string>>(["a", "b"], """["a","b"]""");
        RoundTrip<YangList<YangList<int>>>([[], [1]], "[[],[1]]");
        RoundTrip<YangList<VlansContainer.VlanEntry>>([new() { Id = 1 }], """[{"id":1}]""");
        RoundTrip<YangList<AwkwardIdentities.IAnimal>>([AwkwardIdentities.Puppy], """["awkward:puppy"]""");
        RoundTrip<YangList<Number>>([5L, (sbyte)6, true, new Number.AsIdentityref(AwkwardIdentities.Puppy)], """["5",6,true,"awkward:puppy"]""");
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<YangList<int>>("{}"));
    }

    [Fact]
    public void TheWebsOptionsAndSourceGenerationLeaveTheNamesAlone()
    {
        var order = new Order("now", [new() { Id = 1 }], new() { NameServer = ["192.0.2.1"], Hostname = "a" });
        const string json = """{"when":"now","vlans":[{"id":1}],"system":{"hostname":"a","name-server":["192.0.2.1"]}}""";
        Assert.Equal(json, JsonSerializer.Serialize(order, JsonSerializerOptions.Web));
        Assert.Equal(order, JsonSerializer.Deserialize<Order>(json, JsonSerializerOptions.Web));
        Assert.Equal(json, JsonSerializer.Serialize(order, Context.Default.Order));
        Assert.Equal(order, JsonSerializer.Deserialize(json.Replace("}}", ",}}"), Context.Default.Order));
    }

    [Theory]
    [InlineData("""{"name": "e1", "kind": "switch-types:copper", "mtu": 1}""", "invalid-value")]
    [InlineData("""{"name": "e1", "kind": "switch-types:copper", "Mtu": 1500}""", "unknown-member")]
    [InlineData("""{"name": "e1", "kind": "acme:coax"}""", "invalid-value")]
    [InlineData("""{"name": "e1"}""", "missing-mandatory")]
    [InlineData("[]", "wrong-shape")]
    public void WhatARecordCannotHoldIsAJsonException(string json, string code) =>
        Assert.Equal(code, Assert.IsType<YangException>(Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Port>(json)).InnerException).Code);

    [Theory]
    [InlineData("1")]
    [InlineData("\"copper\"")]
    [InlineData("\"switch-types:loopback\"")]
    public void AnIdentityOfAnotherBaseIsAJsonException(string json) => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<SwitchTypesIdentities.IEthernet>(json));

    [Fact]
    public void ACaseHoldsOnlyItsOwnMembers() =>
        Assert.Contains("'speed'", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Mode>("""{"access-vlan": 1, "speed": 10}""")).Message);

    [Fact]
    public void AVendorsIdentityIsReadGivenItsModel()
    {
        Port port = Vendor.Port.To<Port>();
        JsonSerializerOptions options = new JsonSerializerOptions().UseModelForRecords(Vendor.Model);
        Assert.Equal(port, JsonSerializer.Deserialize<Port>(JsonSerializer.Serialize(port), options));
        Assert.Equal(port.Kind, JsonSerializer.Deserialize<SwitchTypesIdentities.IPortKind>("\"acme:coax\"", options));
        Assert.Contains("acme:colour", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Port>(Vendor.Port.ToJson(), options)).Message);
    }

    private static void RoundTrip<T>(T value, string json)
    {
        Assert.Equal(json, JsonSerializer.Serialize(value));
        Assert.Equal(value, JsonSerializer.Deserialize<T>(json));
    }

    private static void RoundTrip<TParent, TChoice>(string json, Func<TParent, TChoice> choiceOf)
    {
        TChoice choice = choiceOf(JsonSerializer.Deserialize<TParent>(json)!);
        Assert.NotNull(choice);
        Assert.Equal(choice, JsonSerializer.Deserialize<TChoice>(JsonSerializer.Serialize(choice)));
    }

    internal sealed record Order(string When, YangList<VlansContainer.VlanEntry> Vlans, Generated.Switch.SystemContainer System);

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web, AllowTrailingCommas = true)]
    [JsonSerializable(typeof(Order))]
    [JsonSerializable(typeof(VlansContainer.VlanEntry))]
    internal sealed partial class Context : JsonSerializerContext;
}
