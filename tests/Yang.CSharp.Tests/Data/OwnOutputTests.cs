using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Yang.Tests;

/// <summary>What a node is written as: it takes that back, and says what an encoding loses.</summary>
public class OwnOutputTests
{
    private const string Module = """
        module m {
          yang-version 1.1; namespace "urn:m"; prefix m;
          container c {
            leaf n { type int8; } leaf e { type empty; } leaf-list v { type string; } anydata d; anyxml x;
            container c { leaf c { type int8; } }
            list l { key k; leaf k { type string; } }
          }
          rpc go { input { leaf n { type int8; } } }
        }
        """;

    private static readonly DataModel Model = DataModel.FromTexts([Module]);

    private static IEnumerable<InstanceNode> All(InstanceNode node) => node.SelectMany(All).Prepend(node);

    [Theory]
    [InlineData("""{"m:c":{"n":1,"e":[null],"v":["a\r","b"],"d":{"d":"1"},"x":"text","c":{"c":2},"l":[{"k":"a"}]}}""", DocumentType.Data)]
    [InlineData("""{"m:go":{"n":1}}""", DocumentType.Rpc)]
    public void EveryNodeTakesBackEachOfItsForms(string json, DocumentType type)
    {
        InstanceNode root = Model.ParseJson(json, type);
        foreach (InstanceNode node in All(root))
        {
            object[] forms = [node, node.Value, node.ToJsonNode()!, JsonNode.Parse(node.ToJson())!, node.ToXElement()];
            Assert.All(forms, form => Assert.Equal(root.ToJson(), node.Update(form).Top().ToJson()));
        }
    }

    [Fact]
    public void AContainerTakesBackItsText()
    {
        InstanceNode node = Model.ParseJson("""{"m:c":{"n":1}}""")["m:c"];
        Assert.All([node.ToJson(), node.ToXml()], text => Assert.True(node.Delete("n").Update(text).ContentEquals(node)));
    }

    [Fact]
    public void XmlContentComesBackWithoutItsWrapper()
    {
        InstanceNode node = Model.ParseXml("<c xmlns='urn:m'><x>a<b/>&amp;</x></c>").Goto("/m:c/x");
        Assert.Equal(node.ToXml(), node.Update(node.Value).ToXml());
    }

    [Fact]
    public void ACopyKeepsWhatJsonCannotSay()
    {
        InstanceNode source = Model.ParseXml("<c xmlns='urn:m'><x lang='en'><b/></x></c>");
        InstanceNode copy = DataModel.FromTexts([Module]).CreateEmpty().Put("m:c", source["m:c"]).Top();
        Assert.Equal(source.ToXml(), copy.ToXml());
        Assert.True(source.Diff(copy).IsEmpty);
    }

    [Fact]
    public void WhatWouldBeDroppedThrowsUnlessTheWriteIsLossy()
    {
        InstanceNode root = Model.ParseJson("""{"m:c":{"d":{"a":"\u0001"}}}""");
        Assert.Equal("not-encodable", Assert.Throws<YangException>(() => root.ToXml()).Code);
        Assert.Equal("not-encodable", Assert.Throws<YangException>(root.ToXElement).Code);
        using var output = new MemoryStream();
        Diagnostic loss = Assert.Single(root.WriteLossyTo(output, DataFormat.Xml));
        Assert.Equal((Severity.Warning, "/m:c/d"), (loss.Severity, loss.Path));
        Assert.Equal("\\u0001", XElement.Load(new MemoryStream(output.ToArray())).Value);
    }

    [Fact]
    public void AccessRulesApplyToAnotherLoad()
    {
        InstanceNode theirs = DataModel.FromTexts([Module]).ParseJson("""{"m:c":{"n":1}}""");
        InstanceNode rules = DataModel.FromTexts([Support.ModuleText("ietf-netconf-acm", "container nacm;")]).CreateEmpty();
        var access = AccessControl.ForUser(rules, "guest", model: Model);
        Assert.True(access.ReadView(theirs).ContentEquals(theirs));
        Assert.False(access.Authorize(Model.CreateEmpty(), theirs).IsPermitted);
        Assert.Equal("access-denied", Assert.Throws<YangException>(() => theirs.Patch("""{"m:c":{"n":2}}""", new() { Access = access })).Code);
    }

    [Fact]
    public void AUriIsStoredAsItWasWritten() =>
        Assert.Equal("http://h/a%20b?q=%22", Model.ParseJson("""{"m:c":{}}""")["m:c"].Put("v", new[] { new Uri("http://h/a%20b?q=%22") })[0].Value);

    [Fact]
    public void ADocumentOfOtherModulesIsNotMerged()
    {
        InstanceNode other = DataModel.FromTexts([Support.ModuleText("n", "leaf a { type int8; }")]).ParseJson("""{"n:a":1}""");
        Assert.Equal("wrong-type", Assert.Throws<YangException>(() => Model.MergeDocuments(other)).Code);
    }
}
