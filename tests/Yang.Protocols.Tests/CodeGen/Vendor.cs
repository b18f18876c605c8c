using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>The switch's model with a module that no code was generated for, and a document that uses it.</summary>
internal static class Vendor
{
    private const string Body = """
        import switch { prefix sw; }
        import switch-types { prefix st; }
        identity coax { base st:copper; }
        identity tunnel { base st:port-kind; }
        augment /sw:interfaces/sw:interface { leaf colour { type string; } }
        augment /sw:interfaces/sw:interface/sw:ethernet { leaf fec { type boolean; } }
        """;

    public static DataModel Model { get; } = DataModel.FromModules(
        ["switch", "switch-types", "switch-routing", "acme"], [InRepository("yang-modules")], new() { Source = ModuleSource.FromTexts(ModuleText("acme", Body)) });

    public static InstanceNode Document { get; } = Model.ParseJson(
        """
        {"switch:system": {"hostname": "a"}, "switch:interfaces": {"interface": [
          {"name": "e1", "kind": "acme:coax", "description": "old", "ethernet": {"speed": 10, "acme:fec": true}, "acme:colour": "red"},
          {"name": "t1", "kind": "acme:tunnel", "acme:colour": "blue"}]}}
        """,
        DocumentType.Config).Validate().EnsureValid();

    public static InstanceNode Port => Document.Goto("/interfaces/interface=e1");
}
