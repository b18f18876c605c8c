using Yang;
using Yang.Restconf;
using Yang.Simulator;

public class VlanTests
{
    private static readonly DataModel Model = DataModel.FromModules(["switch", "switch-routing", "switch-types"], ["yang-modules"]);
    private static readonly InstanceNode Start = Model.ParseFile("examples/switch.json", DocumentType.Config);

    [Fact]
    public async Task APortMovesToAnotherVlan()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start);

        await MovePortAsync(device.RestconfUrl, "eth1", 10);

        Assert.Equal("10", device.Running.Goto("/interfaces/interface=eth1/ethernet/access-vlan").Text);
    }

    [Fact]
    public async Task AVlanThatDoesNotExistIsRefused()
    {
        await using SimulatedDevice device = await SimulatedDevice.StartAsync(Start);

        RestconfException refusal = await Assert.ThrowsAsync<RestconfException>(() => MovePortAsync(device.RestconfUrl, "eth1", 99));

        Assert.Equal("instance-required", refusal.Errors[0].AppTag);
        Assert.True(device.Running.ContentEquals(Start));
    }

    // This is the code under test. It knows only the device's URL.
    private static async Task MovePortAsync(Uri url, string port, int vlan)
    {
        using var client = new RestconfClient(url, new() { Model = Model });
        string path = $"/interfaces/interface={port}/ethernet/access-vlan";
        await client.PutAsync(Model.CreateEmpty().Set(path, vlan).Goto(path));
    }
}
