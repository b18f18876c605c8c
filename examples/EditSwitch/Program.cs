// Moves a port to a new VLAN. From the repository's root: dotnet run --project examples/EditSwitch
using System.Text.Json.Nodes;
using Yang;

DataModel model = DataModel.FromModules(["switch", "switch-routing", "switch-types"], ["yang-modules"]);
InstanceNode running = model.ParseFile("examples/switch.json", DocumentType.Config).Validate().EnsureValid();

foreach (InstanceNode port in running.AddDefaults()["switch:interfaces"]["interface"])
{
    Console.WriteLine($"{port["name"].Text}: MTU {port["mtu"].GetValue<int>()}");
}

// An edit does not validate. Validation then reports that VLAN 30 does not exist yet.
InstanceNode moved = running.Goto("/switch:interfaces/interface=eth1/ethernet/access-vlan").Update(30).Top();
foreach (Diagnostic error in moved.Validate().Errors)
{
    Console.WriteLine(error);
}

InstanceNode candidate = moved["switch:vlans"]["vlan"].Append(new JsonObject { ["id"] = 30, ["name"] = "guests" }).Top();
Console.WriteLine(candidate.Validate().EnsureValid().Goto("/switch:interfaces/interface=eth1").ToJson());

// The original version is unchanged.
Console.WriteLine(running.Goto("/switch:interfaces/interface=eth1/ethernet/access-vlan"));
