// Builds a switch's configuration from a CSV file with a row for each port, validates it and prints it.
// Run it from the root of the repository: dotnet run --project examples/InterfacesFromCsv -- examples/InterfacesFromCsv/ports.csv
using Microsoft.VisualBasic.FileIO;
using Yang;

if (args is not [string file])
{
    Console.Error.WriteLine("usage: InterfacesFromCsv FILE");
    return 2;
}

DataModel model = DataModel.FromModules(["switch", "switch-routing", "switch-types"], ["yang-modules"]);
InstanceNode config = model.CreateEmpty(DocumentType.Config).Set("/system/hostname", "edge-1");

foreach (Dictionary<string, string> row in ReadRows(file))
{
    string port = $"/interfaces/interface={Uri.EscapeDataString(row["name"])}";
    config = config.Set($"{port}/kind", $"switch-types:{row["kind"]}");

    // A value may be given as text. If it is not valid for its leaf, Validate says so below.
    foreach ((string column, string leaf) in new[] { ("description", "description"), ("mtu", "mtu"), ("address", "ipv4/address") })
    {
        if (row[column] != "")
        {
            config = config.Set($"{port}/{leaf}", row[column]);
        }
    }

    string[] vlans = row["vlans"].Split(' ', StringSplitOptions.RemoveEmptyEntries);
    config = vlans is [string only] ? config.Set($"{port}/ethernet/access-vlan", only) : config.Set($"{port}/ethernet/trunk-vlan", vlans);
    foreach (string vlan in vlans)
    {
        config = config.Set($"/vlans/vlan={vlan}/name", $"vlan{vlan}");
    }
}

ValidationResult result = config.Validate();
if (!result.IsValid)
{
    Console.Error.WriteLine(result);
    return 1;
}

Console.WriteLine(config.ToJson());
return 0;

static IEnumerable<Dictionary<string, string>> ReadRows(string file)
{
    using var csv = new TextFieldParser(file) { Delimiters = [","] };
    string[] columns = csv.ReadFields() ?? [];
    while (csv.ReadFields() is { } fields)
    {
        yield return columns.Index().ToDictionary(column => column.Item, column => fields.ElementAtOrDefault(column.Index) ?? "");
    }
}
