using System.Text.Json.Nodes;
using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class ChangeCommandTests : IDisposable
{
    private const string Running = "examples/switch.json";
    private const string Rename = """<system xmlns="urn:example:switch"><hostname>core-1</hostname></system>""";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("yang-patch", "json")]
    [InlineData("yang-patch", "xml")]
    [InlineData("edit-config", "xml")]
    public void PatchingWithADiffPrintsWhatConvertPrints(string kind, string encoding)
    {
        // The old document names neither the module of the routes nor that of the kinds of port.
        string old = scratch.Write("old.xml", Rename);
        Outcome diff = Run("diff", old, Running, "--to", kind, "--encoding", encoding);
        Outcome patched = YangWith(diff.Output, null, "patch", "-p", "yang-modules", old, "-");
        Assert.Equal(new(0, SwitchData.ToXml(), ""), patched);
    }

    [Fact]
    public void DiffEndsWellWhetherOrNotTheyDiffer()
    {
        string other = scratch.Write("other.xml", SwitchData.Patch(Rename).ToXml());
        Assert.Equal(new(0, "~ /switch:system/hostname: \"edge-1\" -> \"core-1\"\n", ""), Run("diff", Running, other));
        Assert.Equal(new(0, "", ""), Run("diff", Running, Running));
        Outcome invalid = Run("diff", Running, "examples/switch-faulty.json");
        Assert.Equal((1, ""), (invalid.ExitCode, invalid.Output));
    }

    [Fact]
    public void AFailedPatchNamesItsEditAndWritesNothing()
    {
        string content = File.ReadAllText(InRepository(Running));
        string file = scratch.Write("running.json", content);
        string change = scratch.Write("change.json", """
            {"ietf-yang-patch:yang-patch": {"patch-id": "p", "edit": [
              {"edit-id": "name", "operation": "remove", "target": "/vlan=10/name"},
              {"edit-id": "phones", "operation": "delete", "target": "/vlan=20"}]}}
            """);
        Outcome outcome = Run("patch", file, change, "--resource", "/switch:vlans", "-o", file);
        Assert.Equal((1, "", content), (outcome.ExitCode, outcome.Output, File.ReadAllText(file)));
        Assert.Contains("change.json:3:3: error instance-required: edit 'phones' (delete /vlan=20)", outcome.Errors);

        Outcome status = Run("patch", file, change, "--resource", "/switch:vlans", "--status");
        Assert.Equal(1, status.ExitCode);
        Assert.Equal("data-missing", (string?)JsonNode.Parse(status.Output)![0]!["edit-status"]!["edit"]![1]!["errors"]!["error"]![0]!["error-tag"]);
    }

    [Fact]
    public void FaultsThatTheFileHadKeepTheirLines()
    {
        Outcome outcome = Run("patch", "examples/switch-faulty.json", scratch.Write("edit.xml", "<config/>"));
        Assert.Equal((1, Run("validate", "examples/switch-faulty.json").Errors.Split('\n')[0]), (outcome.ExitCode, outcome.Errors.Split('\n').First(line => line.Contains(" error "))));
    }

    [Fact]
    public void AnOptionForTheOtherKindOfChangeIsAUsageError()
    {
        Outcome outcome = Run("patch", Running, scratch.Write("edit.xml", Rename), "--status");
        Assert.Equal((2, "yang: error: --status is for a YANG Patch, and the change is an edit-config\n"), (outcome.ExitCode, outcome.Errors));
    }

    [SkippableFact]
    public void AUsersRightsDecide()
    {
        string rules = scratch.Write("rules.xml", """
            <nacm xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-acm"><write-default>permit</write-default>
              <rule-list><name>guests</name><group>guest</group>
                <rule><name>system</name><path xmlns:s="urn:example:switch">/s:system</path><action>deny</action></rule></rule-list></nacm>
            """);
        string[] arguments = [Running, scratch.Write("edit.xml", Rename), "-p", Shared("corpus/ietf"), "--rules", rules, "--user", "ann"];
        Assert.Contains("core-1", Run("patch", arguments).Output);
        Outcome denied = Run("patch", [.. arguments, "--group", "guest"]);
        Assert.Equal((1, ""), (denied.ExitCode, denied.Output));
        Assert.Contains("access-denied: the rule 'system' of the rule-list 'guests' denies the user 'ann' update access to 'hostname'", denied.Errors);
    }

    private static Outcome Run(string command, params string[] arguments) => Support.Yang([command, "-p", "yang-modules", .. arguments]);
}
