using System.Xml.Linq;
using static Yang.Tests.Support;

namespace Yang.Tests;

public class ChangeApiTests
{
    private static readonly InstanceNode Uplink = SwitchData.Goto("/switch:interfaces/interface=uplink");

    [Fact]
    public void ADiffGivesBothVersionsOfEachNode()
    {
        InstanceNode edited = Uplink["mtu"].Update(1500).Top().Goto("/switch:system/name-server")[0].MoveTo(1).Top().Goto("/switch:vlans/vlan=20/name").Delete();
        InstanceDiff diff = SwitchData.Diff(edited);
        Assert.Equal(
            [(DifferenceKind.Moved, "name-server", false), (DifferenceKind.Deleted, "name", true), (DifferenceKind.Changed, "mtu", false)],
            diff.Differences.Select(one => (one.Kind, one.Old!.Name, one.New is null)));
        Assert.Equal(("9000", "1500", Uplink["mtu"].Route), (diff.Differences[2].Old!.Text, diff.Differences[2].New!.Text, diff.Differences[2].Route));
        Assert.True(SwitchData.EditConfig(diff.ToEdit()).ContentEquals(edited.Top()));
        Assert.Equal([PatchOperation.Move, PatchOperation.Delete, PatchOperation.Replace], YangPatch.Parse(diff.ToYangPatch(DataFormat.Xml)).Edits.Select(edit => edit.Operation));
    }

    [Fact]
    public void AFailedChangeGivesErrorsAndNoDocument()
    {
        InstanceNode dangling = SwitchData.Goto("/switch:interfaces/interface=uplink/switch-routing:ipv4/inbound-filter").Update("none");
        InstanceDiff diff = SwitchData.Diff(dangling);
        PatchStatus status = YangPatch.Parse(diff.ToYangPatch()).ApplyTo(SwitchData);
        Assert.Equal((false, null, "edit1"), (status.IsOk, status.Root, status.FailedEdits.Single().Id));
        Assert.False(SwitchData.TryEditConfig(diff.ToEdit(), out InstanceNode? root, out IReadOnlyList<Diagnostic> errors));
        Assert.Null(root);
        Assert.Equal(("data-missing", "instance-required"), (errors.Single().ErrorTag, errors.Single().AppTag));
        Assert.Equal(errors.Single().Path, SwitchData.Validate().Revalidate(dangling).Errors.Single().Path);
        Assert.True(SwitchData.TryPatch(diff.ToEditConfig(), out _, out _, new() { Validate = false }));
    }

    [Fact]
    public void AChangeStampsOnlyWhatItChanges()
    {
        InstanceNode patched = SwitchData.Patch("""{"switch:system": {"hostname": "core-1"}, "switch:vlans": {"vlan": [{"id": 10}]}}""");
        Assert.True(patched["switch:system"].Timestamp > SwitchData.Timestamp);
        Assert.Equal(SwitchData.Timestamp, patched["switch:vlans"].Timestamp);
    }

    [Fact]
    public void FiltersCutTheDocumentOrTheNode()
    {
        const string Hostname = """{"switch:system":{"hostname":"edge-1"}}""";
        Assert.Equal(Hostname, SwitchData.FilterSubtree(XElement.Parse("<filter><system><hostname/></system></filter>")).ToJson(false));
        Assert.Equal(Hostname, SwitchData.FilterXPath("/s:system/s:hostname", XElement.Parse("<f xmlns:s='urn:example:switch'/>")).ToJson(false));
        Assert.Equal("""{"switch:interface":[{"name":"uplink","mtu":9000}]}""", Uplink.FilterFields("mtu").ToJson(false));
        Assert.Equal("""{"switch:system":{}}""", SwitchData["switch:system"].FilterDepth(1).ToJson(false));
        Assert.False(Uplink.TryFilterFields("mut", out _, out IReadOnlyList<Diagnostic> errors));
        Assert.Equal("did you mean 'mtu'?", errors.Single().Hint);
        Assert.Equal("{}", SwitchData.FilterContent(ContentType.State).ToJson(false));
    }

    [Theory]
    [InlineData(typeof(DifferenceKind), typeof(Core.DifferenceKind.Tags))]
    [InlineData(typeof(PatchOperation), typeof(Core.PatchOperation.Tags))]
    public void EnumsHaveTheTagsOfTheCoresUnions(Type facade, Type tags) =>
        Assert.Equal(tags.GetFields().OrderBy(tag => tag.GetRawConstantValue()).Select(tag => tag.Name), Enum.GetNames(facade));
}
