using System.Text.Json.Nodes;
using System.Xml.Linq;
using static Yang.Tests.Support;

namespace Yang.Tests;

public class PathEditTests
{
    private const string Body = """
        container ports { list port { key name;
          leaf name { type leafref { path "../config/name"; } }
          container config { leaf name { type string; } leaf mtu { type uint16; } leaf-list tag { type uint8; } anydata extra; }
          list unit { key "slot index"; leaf slot { type uint8; } leaf index { type leafref { path "../config/index"; } }
            container config { leaf index { type uint32; } leaf note { type string; } } }
          choice medium { leaf wire { type empty; } case light { leaf colour { type string; }
            choice mode { container single { leaf reach { type uint8; } } leaf-list lane { type uint8; } } } } } }
        list sample { config false; leaf at { type uint8; } }
        """;

    private static readonly DataModel Model = ModelOf(Body);
    private static readonly InstanceNode Empty = Model.CreateEmpty();

    [Theory]
    [InlineData("/m:ports/port=a%2Fb/unit=1,2/config/note")]
    [InlineData("/m:ports/port[name='a/b']/unit[slot='1'][index='2']/config/note")]
    [InlineData("/ports/port[name=a/b]/unit[index=2][slot=1]/config/note")]
    public void SetMakesAncestorsKeysAndTheLeavesThatKeysReferTo(string path)
    {
        InstanceNode root = Empty.Set(path, "x");
        Assert.Equal(
            """{"m:ports":{"port":[{"name":"a/b","config":{"name":"a/b"},"unit":[{"slot":1,"index":2,"config":{"index":2,"note":"x"}}]}]}}""",
            root.ToJson(false));
        Assert.True(root.Validate().IsValid);
        Assert.Equal("x", root.Find(path)?.Text);
    }

    [Fact]
    public void ReplacingAnEntryOrItsContainerKeepsItsKeysAndTheirTargets()
    {
        const string Expected = """{"m:ports":{"port":[{"name":"a","config":{"name":"a","mtu":9}}]}}""";
        InstanceNode root = Empty.Set("/ports/port=a/config/tag", new[] { 1 });
        Assert.Equal(Expected, root.Set("/ports/port=a/config", new JsonObject { ["mtu"] = 9 }).ToJson(false));
        Assert.Equal(Expected, root.Set("/ports/port=a", """{"config": {"mtu": 9}}""").ToJson(false));
    }

    [Theory]
    [InlineData("/ports/port=a/name", "b")]
    [InlineData("/ports/port=a", """{"name": "b"}""")]
    [InlineData("/ports/port=a/config/tag=1", "2")]
    public void AValueThatContradictsThePathIsRefused(string path, string value) =>
        Assert.Equal(ErrorCodes.InvalidChange, Assert.Throws<YangException>(() => Empty.Set(path, value)).Diagnostics[0].Code);

    [Fact]
    public void SetRemovesTheOtherCasesOfEveryChoiceOnThePath()
    {
        InstanceNode root = Empty.Set("/ports/port=a/wire", global::Yang.Empty.Value).Set("/ports/port=a/colour", "red").Set("/ports/port=a/lane", new[] { 1, 2 });
        Assert.Equal(["name", "config", "colour", "lane"], root.Goto("/ports/port=a").Select(member => member.Name));
        Assert.Equal(["name", "config", "colour", "single"], root.Set("/ports/port=a/single/reach", 3).Goto("/ports/port=a").Select(member => member.Name));
        Assert.Equal(["name", "config", "wire"], root.Set("/ports/port=a/wire", global::Yang.Empty.Value).Goto("/ports/port=a").Select(member => member.Name));
    }

    [Fact]
    public void ASequenceSetsAWholeLeafListAndAnEmptyOneRemovesIt()
    {
        InstanceNode root = Empty.Set("/ports/port=a/config/tag", new List<int> { 1, 2 }).Set("/ports/port=a/config/tag", Enumerable.Range(3, 2));
        Assert.Equal(["3", "4", "5"], root.Set("/ports/port=a/config/tag=5", 5).Goto("/ports/port=a/config/tag").Select(tag => tag.Text));
        Assert.Null(root.Set("/ports/port=a/config/tag", Array.Empty<int>()).Find("/ports/port=a/config/tag"));
    }

    [Fact]
    public void PathsStartAtTheNodeAndTheResultIsTheRoot()
    {
        InstanceNode port = Empty.Set("/ports/port=a/colour", "red").Goto("/ports/port=a");
        Assert.Equal("9", port.Set("config/mtu", 9).Goto("/ports/port=a/config/mtu").Text);
        Assert.Null(port.Remove("colour").Find("/ports/port=a/colour"));
    }

    [Fact]
    public void TheRulesForKeysHoldWhereverThePathStarts()
    {
        const string Expected = """{"m:ports":{"port":[{"name":"a","config":{"name":"a","mtu":9}}]}}""";
        InstanceNode port = Empty.Set("/ports/port=a/config/tag=1", 1).Goto("/ports/port=a");
        Assert.Equal(Expected, port.Set("", """{"config": {"mtu": 9}}""").ToJson(false));
        Assert.Equal(Expected, port["config"].Set("", """{"mtu": 9}""").ToJson(false));
        Assert.Null(port["config"]["tag"].Set("", Array.Empty<int>()).Find("/ports/port=a/config/tag"));
        Action[] renamings = [() => port.Set("name", "b"), () => port["name"].Set("", "b"), () => port.Set("", """{"name": "b"}""")];
        Assert.All(renamings, rename => Assert.Equal(ErrorCodes.InvalidChange, Assert.Throws<YangException>(rename).Code));
    }

    [Fact]
    public void ReplacingAnEntryKeepsTheMemberTypeOfItsKey()
    {
        DataModel model = ModelOf("list item { key id; leaf id { type union { type int8; type string; } } leaf note { type string; } }");
        InstanceNode root = model.Parse("""{"m:item": [{"id": "5"}]}""").Set("/item=5", """{"note": "x"}""");
        Assert.Equal("""{"m:item":[{"id":"5","note":"x"}]}""", root.ToJson(false));
    }

    [Fact]
    public void AnEntryAboveAnActionGetsOnlyItsKeys()
    {
        DataModel model = ModelOf("""
            grouping named { leaf name { type leafref { path "../config/name"; } } container config { leaf name { type string; } } }
            list port { key name; uses named; action reset { input { list step { key name; uses named; } } } }
            """);
        InstanceNode call = model.CreateEmpty(DocumentType.Rpc).Set("/port=a/reset/step=b", "{}");
        Assert.Equal("""{"m:port":[{"name":"a","reset":{"step":[{"name":"b","config":{"name":"b"}}]}}]}""", call.ToJson(false));
    }

    [Fact]
    public void AByteArraySetsALeafListOfNumbers() =>
        Assert.Equal("""{"m:tag":[1,2]}""", Empty.Set("/ports/port=a/config/tag", new byte[] { 1, 2 }).Goto("/ports/port=a/config/tag").ToJson(false));

    [Fact]
    public void AnEntryWithoutKeysIsSetByItsPosition()
    {
        InstanceNode root = Empty.Set("/m:sample[1]/at", 1).Set("/m:sample[2]/at", 2).Set("/m:sample[1]/at", 3);
        Assert.Equal("""{"m:sample":[{"at":3},{"at":2}]}""", root.ToJson(false));
        Assert.Equal(ErrorCodes.NoSuchInstance, Assert.Throws<YangException>(() => root.Set("/m:sample[4]/at", 1)).Diagnostics[0].Code);
    }

    [Fact]
    public void RemoveIgnoresWhatIsAbsentButNotAMisspeltPath()
    {
        InstanceNode root = Empty.Set("/ports/port=a/colour", "red");
        Assert.Equal(root, root.Remove("/ports/port=b/colour"));
        Assert.Empty(root.Remove("/ports/port=a")["m:ports"]);
        Assert.Empty(root.Remove("/"));
        Assert.Equal(ErrorCodes.InvalidRoute, Assert.Throws<YangException>(() => root.Remove("/ports/port=a/color")).Diagnostics[0].Code);
        Assert.Equal(ErrorCodes.InvalidRoute, Assert.Throws<YangException>(() => root.Find("/ports/prot")).Diagnostics[0].Code);
        Assert.Equal(ErrorCodes.InvalidChange, Assert.Throws<YangException>(() => root.Remove("/ports/port=a/name")).Diagnostics[0].Code);
    }

    [Fact]
    public void RoutesAndNodesOfAnotherLoadAreAccepted()
    {
        InstanceNode source = ModelOf(Body).CreateEmpty().Set("/ports/port=a/unit=1,2/config/note", "x");
        InstanceNode copy = source.Leaves().Aggregate(Empty, (root, leaf) => root.Set(leaf.Route, leaf));
        Assert.True(copy.Validate().IsValid);
        Assert.True(copy.Diff(source).IsEmpty);
    }

    [Fact]
    public void AnydataTakesItsOwnElementBack()
    {
        InstanceNode root = Empty.Set("/ports/port=a/config/extra", XElement.Parse("<x xmlns='urn:m'>1</x>"));
        Assert.True(root.Set("/ports/port=a/config/extra", root.Goto("/ports/port=a/config/extra").ToXElement()).ContentEquals(root));
    }

    [Fact]
    public void SubtreesAreComparedWithoutTheirKeys()
    {
        InstanceNode root = Empty.Set("/ports/port=a/config/mtu", 1).Set("/ports/port=b/config/mtu", 2).Set("/ports/port=b/colour", "red");
        (InstanceNode a, InstanceNode b) = (root.Goto("/ports/port=a"), root.Goto("/ports/port=b"));
        Assert.True(a.Diff(b).IsEmpty);
        InstanceDiff diff = a.DiffSubtree(b);
        Assert.Equal("~ /m:ports/port[name='a']/config/mtu: 1 -> 2\n+ /m:ports/port[name='a']/colour: \"red\"\n", diff.ToString());
        Assert.True(root.EditConfig(diff.ToEdit()).Goto("/ports/port=a").DiffSubtree(b).IsEmpty);
        Assert.Equal(diff.ToString(), a.DiffSubtree(ModelOf(Body).Parse(root.ToXml()).Goto("/ports/port=b")).ToString());
        Assert.Equal(ErrorCodes.WrongType, Assert.Throws<YangException>(() => a.DiffSubtree(b["config"])).Diagnostics[0].Code);
        Assert.Equal(ErrorCodes.WrongType, Assert.Throws<YangException>(() => a.DiffSubtree(b.Up())).Diagnostics[0].Code);
    }
}
