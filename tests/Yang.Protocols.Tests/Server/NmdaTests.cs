using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class NmdaTests
{
    private static readonly InstanceNode Rename = Switch.ParseJson("""{"switch:system": {"hostname": "new"}}""", DocumentType.Edit);
    private readonly NetconfServer server = new(new MemoryDatastore(SwitchData) { State = Switch.ParseJson("""{"switch:system": {"uptime": "7"}}""", DocumentType.Get) });

    [Theory]
    [InlineData(Datastore.Operational, "/switch:system", ContentType.State, null, """{"switch:system":{"uptime":"7"}}""")]
    [InlineData(Datastore.Operational, "/switch:system/uptime", ContentType.Config, null, "{}")]
    [InlineData(Datastore.Operational, "/switch:interfaces/interface[name='eth1']/mtu", ContentType.All, null, """{"switch:interfaces":{"interface":[{"name":"eth1","mtu":1500}]}}""")]
    [InlineData(Datastore.Intended, "/switch:interfaces/interface[name='eth1']/mtu", ContentType.All, null, "{}")]
    [InlineData(Datastore.Running, "/switch:vlans/vlan", ContentType.All, 1, """{"switch:vlans":{"vlan":[{"id":10},{"id":20}]}}""")]
    [InlineData(Datastore.Running, "/switch:vlans/vlan[id=10]", ContentType.All, 2, """{"switch:vlans":{"vlan":[{"id":10,"name":"office"}]}}""")]
    public async Task GetDataSelects(Datastore datastore, string xpath, ContentType content, int? depth, string json)
    {
        await using NetconfClient client = await server.ConnectAsync();
        Assert.Equal(json, (await client.GetDataAsync(datastore, new() { Filter = NetconfFilter.XPath(xpath), Content = content, MaxDepth = (ushort?)depth })).ToJson(false));
    }

    [Fact]
    public async Task EditDataChangesOnlyWhatIsWritable()
    {
        await using NetconfClient client = await server.ConnectAsync();
        await client.EditDataAsync(Datastore.Running, Rename);
        await client.ValidateAsync(Datastore.Intended);
        Assert.Equal("new", (await client.GetConfigAsync(Datastore.Intended)).Find("/switch:system/hostname")!.Text);
        Task[] refused = [client.EditDataAsync(Datastore.Intended, Rename), client.EditConfigAsync(Datastore.Operational, Rename), client.LockAsync(Datastore.Operational)];
        await Assert.AllAsync(refused, async call => Assert.Equal(ErrorTags.InvalidValue, (await Assert.ThrowsAsync<RpcException>(() => call)).Error.Tag));
    }

    [Fact]
    public async Task TheHelloHasTheModuleOfWithDefaults()
    {
        await using NetconfClient client = await server.ConnectAsync();
        Assert.Contains("urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults?module=ietf-netconf-with-defaults&revision=2011-06-01", client.ServerHello.Capabilities);
    }

    [SkippableFact]
    public async Task TheMessagesOfBothSidesAreValidUnderThePublishedModules()
    {
        DataModel model = DataModel.FromModules(
            ["switch", "ietf-netconf-nmda", "ietf-datastores", "ietf-yang-push", "ietf-subscribed-notifications", "ietf-yang-library", "ietf-netconf"], [InRepository("yang-modules"), Shared("corpus/ietf")]);
        var relay = new Relay(new(new MemoryDatastore(model.ParseJson("""{"switch:system": {"hostname": "h"}}"""))));
        await using NetconfClient client = await relay.ConnectAsync();
        Assert.True(client.ServerHello.Supports(Capabilities.YangLibrary11));
        Assert.Empty(model.ParseXml(await client.GetLibraryAsync(), DocumentType.Get).Validate().Errors);

        int start = relay.Messages.Count;
        NetconfFilter filter = NetconfFilter.XPath("/switch:system");
        await client.GetDataAsync(Datastore.Operational, new() { Filter = filter, Content = ContentType.Config, MaxDepth = 3, Defaults = WithDefaults.Trim });
        IAsyncEnumerable<DeviceEvent> events = await client.WatchDatastoreAsync(new() { Filter = filter, Dampening = TimeSpan.FromSeconds(0.01) });
        await client.EditDataAsync(Datastore.Running, Rename, DefaultOperation.Merge);
        Assert.Equal(2, await events.Take(2).CountAsync());
        InstanceNode[] documents = [.. relay.Messages[start..].Select(NetconfMessage.Parse).Select(one => (one as Rpc)?.ToInstance(model) ?? (one as Notification)?.ToInstance(model)).OfType<InstanceNode>()];
        Assert.Equal(6, documents.Length);
        Assert.All(documents, document => Assert.Empty(document.ValidateMessage().Errors));
    }
}
