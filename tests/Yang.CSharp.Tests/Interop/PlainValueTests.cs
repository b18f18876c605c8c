using System.Numerics;
using System.Text.Json.Nodes;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>A program's value is stored as it is, or else refused or reported; it is never altered.</summary>
public class PlainValueTests
{
    private static readonly DataModel Model = ModelOf("""
        container c {
          leaf name { type string; } leaf count { type int64; } leaf size { type uint64; } leaf on { type empty; }
          leaf ratio { type decimal64 { fraction-digits 2; } } leaf flags { type bits { bit a; bit b; } }
          leaf-list tag { type string; } list port { key id; leaf id { type uint8; } } container box { leaf n { type uint8; } }
          choice via { leaf tcp { type uint8; } container udp { leaf n { type uint8; } } }
        }
        """);

    private static InstanceNode Read(string members) => Model.ParseJson("{\"m:c\": {" + members + "}}")["m:c"];

    [Theory]
    [InlineData("""{"port": {"id": 2}}""")]
    [InlineData("""{"box": [1]}""")]
    [InlineData("""{"tag": "b"}""")]
    [InlineData("""{"name": {}}""")]
    [InlineData("""{"udp": 1}""")]
    [InlineData("5")]
    public void AMergeOfTheWrongShapeIsRefused(string json)
    {
        InstanceNode node = Read(""" "name": "n", "tag": ["a"], "port": [{"id": 1}], "box": {"n": 1}, "tcp": 1 """);
        Assert.Equal("wrong-shape", Assert.Throws<YangException>(() => node.Merge(JsonNode.Parse(json)!)).Diagnostics[0].Code);
        Assert.Throws<YangException>(() => node["port"].Merge(new Dictionary<string, object> { ["id"] = 2 }));
    }

    [Fact]
    public void NullIsNoValue()
    {
        Assert.Equal("value", Assert.Throws<ArgumentNullException>(() => Read("").Put("name", null!)).ParamName);
        Assert.Equal("value", Assert.Throws<ArgumentNullException>(() => Read("").Update(null!)).ParamName);
        InstanceNode inner = Read("").Update(new Dictionary<string, object?> { ["name"] = null });
        Assert.Equal(("""{"m:c":{"name":null}}""", false), (inner.ToJson(false), inner.Validate().IsValid));
        Assert.True(Read("").Put("on", new object?[] { null }).Validate().IsValid);
    }

    [Theory]
    [InlineData("count", 1e-30)]
    [InlineData("ratio", 1e-30)]
    [InlineData("count", 1e30)]
    [InlineData("name", 1e30)]
    public void ANumberIsNeverRounded(string leaf, double number)
    {
        InstanceNode node = Read("").Put(leaf, number);
        Assert.False(node.Validate().IsValid);
        Assert.Equal(number, JsonNode.Parse(node.ToJson())![$"m:{leaf}"]!.GetValue<double>());
    }

    [Fact]
    public void WideIntegersAreNumbers()
    {
        Assert.Equal(-5L, Read("").Put("count", new BigInteger(-5)).Value);
        Assert.Equal(long.MinValue, Read("").Put("count", (Int128)long.MinValue).Value);
        Assert.Equal(ulong.MaxValue, Read("").Put("size", (UInt128)ulong.MaxValue).GetValue<BigInteger>());
        Assert.Equal((Int128)7, Read("").Put("count", 7).GetValue<Int128>());
        Assert.False(Read("").Put("size", UInt128.MaxValue).Validate().IsValid);
    }

    [Fact]
    public void ASetOfStringsIsBitsOnlyWhereBitsFit()
    {
        SortedSet<string> names = ["a", "b"];
        Assert.Equal(["a", "b"], Read("").Put("tag", names).Select(entry => entry.Text));
        Assert.Equal("a b", Read("").Put("flags", names).Text);
        Assert.False(Read("").Put("name", names).Validate().IsValid);
    }

    [Theory]
    [InlineData(""" "x": 1 """, "", false)]
    [InlineData(""" "x": 1 """, """ "x": 2 """, false)]
    [InlineData(""" "port": [{"id": 1, "x": 1}] """, """ "port": [{"id": 1}] """, false)]
    [InlineData(""" "box": [1] """, """ "box": [2] """, false)]
    [InlineData(""" "x": {"a": 1, "b": 2}, "y": 1 """, """ "y": 1, "x": {"b":2,"a":1} """, true)]
    public void UnknownMembersAreContent(string one, string other, bool same) =>
        Assert.Equal((same, same), (Read(one).ContentEquals(Read(other)), Read(one).EntityTag == Read(other).EntityTag));

    [Fact]
    public void AValueKeepsItsUnknownMembers()
    {
        SchemaNode schema = Model.FindDataNode("/m:c")!;
        InstanceNode orphan = schema.CreateOrphan(JsonNode.Parse("""{"name": "n", "x": [1], "y": null}""")!);
        Assert.Equal("""{"m:c":{"name":"n","x":[1],"y":null}}""", schema.CreateOrphan(orphan.Value).ToJson(false));
        Assert.Equal("""{"m:c":{"name":"n","y":null,"x":2}}""", orphan.Merge(JsonNode.Parse("""{"x": 2}""")!).ToJson(false));
    }
}
