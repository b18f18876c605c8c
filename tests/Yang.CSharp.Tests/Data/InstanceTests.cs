using System.Text.Json.Nodes;
using System.Xml.Linq;
using static Yang.Tests.Support;

namespace Yang.Tests;

public class InstanceTests
{
    private const string RulesPath = "/switch-routing:filters/filter[name='guard']/rule";

    private static InstanceNode Rules => SwitchData.Goto("/switch-routing:filters/filter=guard/rule");

    private static InstanceNode Uplink => SwitchData.Goto("/switch:interfaces/interface=uplink");

    private static string Names(InstanceNode list) => string.Join(' ', list.Select(entry => entry["name"].Text));

    private static JsonNode Rule(string name) => new JsonObject { ["name"] = name, ["verdict"] = "deny" };

    [Fact]
    public void TheFocusMoves()
    {
        Assert.Equal((2, "rule", "/switch-routing:filters/filter/0/rule/2"), (Rules[-1].Index, Rules[-1].Name, Rules[-1].JsonPointer));
        Assert.Equal("ping", Rules[0].Next()["name"].Value);
        Assert.Equal("ping", Rules.ByKey("rest").Previous()["name"].Value);
        Assert.Equal("ssh", Rules.LookUp(("verdict", "permit"))["name"].Value);
        Assert.Equal("ping", Rules.LookUp(("verdict", "permit"), ("protocol", "icmp"))["name"].Value);
        Assert.Equal("guard", Rules.Sibling("name").Value);
        Assert.Equal(["name", "verdict"], Rules[2].Select(member => member.Name));
        Assert.Equal($"{RulesPath}[name='ssh']/protocol = tcp", Rules[0]["protocol"].ToString());
        Assert.True(Rules.Up().Up().Up().Up().ContentEquals(SwitchData));
        Assert.Equal(9000L, SwitchData.Peek(Uplink["mtu"].Route));
        Assert.Null(SwitchData.Peek(Switch.ParseInstanceId("/switch:interfaces/interface[name='eth1']/mtu")));
    }

    [Fact]
    public void AMoveThatFailsNamesPathAndCauseAndHasATryForm()
    {
        static void Fails(Func<object> move, string path, string cause, bool tried)
        {
            Diagnostic error = Assert.Single(Assert.Throws<YangException>(move).Diagnostics);
            Assert.Equal(path, error.Path);
            Assert.Contains(cause, error.Message);
            Assert.False(tried);
        }

        string rest = $"{RulesPath}[name='rest']";
        Fails(() => Rules[2]["source"], rest, "source", Rules[2].TryGetMember("source", out _));
        Fails(() => Rules[2]["sauce"], rest, "sauce", Rules[2].TryGetMember("sauce", out _));
        Fails(() => Rules[3], RulesPath, "3", Rules.TryGetEntry(3, out _));
        Fails(() => Rules[2].Next(), rest, "last", Rules[2].TryNext(out _));
        Fails(() => Rules[0].Previous(), $"{RulesPath}[name='ssh']", "first", Rules[0].TryPrevious(out _));
        Fails(() => Rules.ByKey("web"), RulesPath, "web", Rules.TryByKey(["web"], out _));
        Fails(() => Rules.LookUp(("protocol", "udp")), RulesPath, "udp", Rules.TryLookUp([("protocol", "udp")], out _));
        Fails(() => Rules[2]["name"].GetValue<int>(), $"{rest}/name", "cannot be read as Int32", Rules[2]["name"].TryGetValue<int>(out _));
        Fails(() => Uplink["mtu"].GetValue<byte>(), "/switch:interfaces/interface[name='uplink']/mtu", "'9000'", Uplink["mtu"].TryGetValue<byte>(out _));
        Fails(() => SwitchData.Up(), "/", "no parent", SwitchData.Parent is not null);
        Fails(() => Switch.ParseResourceId("/switch:vlans/vlan=1,2"), "/switch:vlans/vlan=1,2", "key", Switch.TryParseResourceId("/switch:vlans/vlan=1,2", out _));
        Fails(() => Switch.ParseInstanceId("/switch:vlans/vlan[id"), "/switch:vlans/vlan[id", "expected", Switch.TryParseInstanceId("/switch:vlans/vlan[id", out _));
        Fails(() => SwitchData.Goto("/switch:vlan"), "/switch:vlan", "vlan", SwitchData.TryGoto("/switch:vlan", out _));
        InstanceRoute absent = Switch.ParseResourceId("/switch:vlans/vlan=30");
        Fails(() => SwitchData.Goto(absent), "/switch:vlans/vlan", "30", SwitchData.TryGoto(absent, out _));
    }

    [Fact]
    public void ListsAreEditedAndTheOldOneStays()
    {
        Assert.Equal("ssh new ping rest", Names(Rules[1].InsertBefore(Rule("new")).Up()));
        Assert.Equal("ssh ping new rest", Names(Rules[1].InsertAfter(Rule("new")).Up()));
        Assert.Equal("ssh ping rest new", Names(Rules.Append(Rule("new")).Up()));
        Assert.Equal("ping rest ssh", Names(Rules[0].MoveTo(-1).Up()));
        Assert.Equal("ssh rest", Names(Rules.Delete(1)));
        InstanceNode merged = Rules.Merge(new JsonArray(Rule("new"), Rule("ssh")));
        Assert.Equal(("ssh ping rest new", "deny", "tcp"), (Names(merged), merged[0]["verdict"].Text, merged[0]["protocol"].Text));
        Assert.Equal("ssh ping rest", Names(Rules));
    }

    [Fact]
    public void MembersArePutUpdatedAndDeleted()
    {
        Assert.False(Uplink.Put("enabled", false).Top().Goto(Uplink.Route)["enabled"].GetValue<bool>());
        Assert.Equal(1400, Uplink["mtu"].Update("1400").GetValue<int>());
        Assert.False(Uplink.Delete("mtu").TryGetMember("mtu", out _));
        Assert.Equal(new QualifiedName("switch-types", "fibre"), Uplink["kind"].Value);
        Assert.Equal("unknown-member", Assert.Throws<YangException>(() => Uplink.Put("mut", 1)).Code);
    }

    [Fact]
    public void AnEditTakesANodesOwnElementOrItsChildren()
    {
        foreach (InstanceNode node in new[] { Uplink, Uplink["mtu"], Uplink["kind"], Uplink["ethernet"], Uplink["ethernet"]["trunk-vlan"][1], SwitchData })
        {
            Assert.True(node.Update(node.ToXElement()).Top().ContentEquals(SwitchData), node.JsonPointer);
        }

        Assert.True(Rules[0].Update(Rules[0].ToXElement().Elements()).ContentEquals(Rules[0]));
        Assert.Equal("ssh ping rest ssh", Names(Rules.Append(Rules[0].ToXElement()).Up()));
        Assert.Equal("rest ping", Names(Rules.Update(new[] { Rules[2].ToXElement(), Rules[1].ToXElement() })));
        Assert.Equal("wrong-shape", Assert.Throws<YangException>(() => Rules.Append(new[] { Rules[2].ToXElement(), Rules[1].ToXElement() })).Code);
    }

    [Fact]
    public void AnEditThatBreaksTheSchemaIsReportedByScope()
    {
        InstanceNode broken = Uplink["mtu"].Update("jumbo").Sibling("ethernet")["native-vlan"].Update(30).Top();
        static string[] Codes(ValidationResult result) => [.. result.Errors.Select(error => error.Code)];
        Assert.Equal(["invalid-value"], Codes(broken.Validate(ValidationScope.Syntax)));
        Assert.Equal(["instance-required", "must-violation"], Codes(broken.Validate(ValidationScope.Semantics)).Order());
        Assert.Empty(Codes(broken["switch:vlans"].Validate()));
        Assert.Contains("\"jumbo\"", broken.ToJson());

        InstanceNode withState = SwitchData["switch:system"].Put("uptime", 5).Top();
        Assert.Equal(["state-in-config"], Codes(withState.Validate()));
        Assert.True(withState.Validate(type: DocumentType.Data).IsValid);
    }

    [Fact]
    public void DefaultsInUseAreAddedAndTrimmed()
    {
        InstanceNode full = SwitchData.AddDefaults();
        Assert.Equal("auto", full.Goto(Uplink.Route)["ethernet"]["speed"].Value);
        Assert.True(full.TrimDefaults().ContentEquals(SwitchData));
        Assert.True(SwitchData.AddDefaults(ContentType.State).ContentEquals(SwitchData));
    }

    [Fact]
    public void AnnotationsAreSetKeptAndRemoved()
    {
        DataModel model = DataModel.FromTexts(
        [
            ModuleText("ietf-yang-metadata", "extension annotation { argument name; }"),
            ModuleText("m", "import ietf-yang-metadata { prefix md; } md:annotation rank { type uint8; } leaf a { type string; }"),
        ]);
        InstanceNode ranked = model.CreateEmpty().Put("m:a", "x").Annotate("m:rank", 3).Update("y");
        Assert.Equal(3L, model.ParseXml(ranked.Top().ToXml())["m:a"].Annotations["m:rank"]);
        Assert.Empty(ranked.RemoveAnnotation("m:rank").Annotations);
        Assert.Equal("invalid-annotation", ranked.Annotate("m:rank", 300).Validate().Errors[0].Code);
    }

    [Theory]
    [InlineData("a,b/c=d%", true)]
    [InlineData("it's", true)]
    [InlineData("\"é\" 😀 [x]", true)]
    [InlineData("", true)]
    [InlineData("'\"", false)]
    public void AnyKeyHasAResourceId(string key, bool hasInstanceId)
    {
        InstanceNode entry = Rules.Append(Rule(key));
        Assert.Equal(3, entry.Top().Goto(entry.Route.ToResourceId()).Index);
        Assert.Equal(hasInstanceId, entry.Route.TryGetInstanceId(out string? text));
        Assert.True(hasInstanceId ? Switch.ParseInstanceId(text!).Equals(entry.Route) : Assert.Throws<YangException>(entry.Route.ToInstanceId).Message.Contains("both kinds of quote"));
    }

    [Fact]
    public void AnEditChangesTimestampsAndTagsUpToTheRootAndNowhereElse()
    {
        var clock = new Clock();
        DataModel model = DataModel.FromModules(["switch", "switch-routing", "switch-types"], [InRepository("yang-modules")], new() { TimeProvider = clock });
        InstanceNode before = model.ParseFile(InRepository("examples/switch.json"));
        clock.Now += TimeSpan.FromHours(1);
        InstanceNode after = before.Goto("/switch:vlans/vlan=10/name").Update("desks").Top();

        static IEnumerable<InstanceNode> Inner(InstanceNode node) => node.Text is null ? [node, .. node.SelectMany(Inner)] : [];
        string[] Changed(Func<InstanceNode, object> part) => [.. Inner(after).Where(node => !part(node).Equals(part(before.Goto(node.Route)))).Select(node => node.JsonPointer)];
        Assert.Equal(["", "/switch:vlans", "/switch:vlans/vlan", "/switch:vlans/vlan/0"], Changed(node => node.Timestamp));
        Assert.Equal(Changed(node => node.Timestamp), Changed(node => node.EntityTag));
        Assert.Equal(clock.Now, after.Timestamp);
        Assert.Equal(before.EntityTag, after.Goto("/switch:vlans/vlan=10/name").Update("office").Top().EntityTag);
        Assert.Equal("\"d9432db0b3cd4756a9c74e87bd30444e\"", after["switch:vlans"].EntityTag);
    }

    [Fact]
    public void XPathRunsAgainstAnyNode()
    {
        Assert.Equal(2.0, Uplink.Evaluate("count(../interface[enabled = 'true'])"));
        Assert.Equal("office", Uplink.EvaluateText("deref(ethernet/native-vlan)/../name"));
        Assert.Equal(["ssh"], Rules[1].SelectNodes("preceding-sibling::rule/name").Select(node => node.Text));
        XPathExpression prefixed = XPathExpression.Parse("boolean(/sw:interfaces/sw:interface/rt:ipv4)");
        Assert.Equal(true, prefixed.Evaluate(SwitchData, Switch.FindModule("switch-routing")));
        Assert.Contains("boolean", prefixed.ToSyntaxTree());
        Assert.Equal("invalid-xpath", Assert.Throws<YangException>(() => Uplink.Evaluate("count(1)")).Code);
        Assert.False(XPathExpression.TryParse("a[", out _));
    }

    [Fact]
    public void DocumentsComeAndGoInEveryForm()
    {
        using var stream = new MemoryStream();
        SwitchData.WriteTo(stream, DataFormat.Xml);
        stream.Position = 0;
        XElement element = SwitchData.ToXElement();
        InstanceNode[] copies =
        [
            Switch.Parse(stream), Switch.Parse(SwitchData.ToUtf8()), Switch.Parse(SwitchData.ToXml(false)), Switch.FromJson(SwitchData.ToJsonNode()!),
            Switch.FromXml(element), Switch.ReadXml(element.CreateReader()),
        ];
        Assert.All(copies, copy => Assert.Equal(SwitchData.ToJson(), copy.ToJson()));
        Assert.False(Switch.TryParse("{\"switch:system\": ", out _, out IReadOnlyList<Diagnostic> errors));
        Assert.Equal("malformed-document", errors[0].Code);
        Assert.Equal(7u, Switch.ParseJson("""{"switch:input": {"delay": 7}}""", DocumentType.Rpc)["switch:reboot"]["delay"].GetValue<uint>());
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch.AddYears(50);

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
