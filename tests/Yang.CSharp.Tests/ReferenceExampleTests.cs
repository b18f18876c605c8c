using System.Text.Json.Nodes;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>The models of yangson's and yang-parser's documentation, with what those tools print for them.</summary>
public class ReferenceExampleTests
{
    [SkippableFact]
    public void TheQuickStartProgramRuns()
    {
        (string folder, string ietf) = (Shared("reference/examples/ex2"), Shared("corpus/ietf"));
        DataModel model = DataModel.FromFile(Path.Combine(folder, "yang-library-ex2.json"), [folder, ietf]);
        DataModel other = DataModel.FromModules(["ietf-interfaces", "iana-if-type"], [ietf]);
        InstanceNode root = model.ParseJson(File.ReadAllText(Path.Combine(folder, "example-data.json")));
        InstanceRoute route = model.ParseResourceId("/example-2:bag/foo=3/in-words");
        InstanceNode word = root.Goto(route);
        InstanceNode edited = word.Update("forty-two").Top();
        var result = word.Sibling("number").Update(6).Top().Validate();

        Assert.NotNull(other.FindDataNode("/ietf-interfaces:interfaces/interface/type"));
        Assert.Equal("/example-2:bag/foo/1/in-words", word.JsonPointer);
        Assert.Equal("three", root.Goto(route).GetValue<string>());
        Assert.Equal("forty-two", edited.Goto(route).GetValue<string>());
        Assert.Equal(0m, root.AddDefaults()["example-2:bag"]["baz"].GetValue<decimal>());
        Assert.False(result.IsValid);
        Assert.Equal("non-unique-key", Assert.Single(result.Errors).Code);
        Assert.Contains("\"ietf-origin:origin\": \"ietf-origin:system\"", edited.ToJson());
    }

    [SkippableTheory]
    [InlineData("ex1")]
    [InlineData("ex2")]
    [InlineData("ex3")]
    [InlineData("ex4")]
    [InlineData("ex5")]
    public void TreeIdAndDigestAreYangsons(string example)
    {
        string folder = Shared($"reference/examples/{example}");
        string Print(params string[] words) => Support.Yang([.. words, "-l", Path.Combine(folder, $"yang-library-{example}.json"), "-p", Shared("corpus/ietf")]).Output;
        string Expected(string name) => File.ReadAllText(Path.Combine(folder, name));

        Assert.Equal(Expected("expected-tree.txt"), Print("tree", "--style", "full"));
        Assert.Equal(Expected("expected-id.txt"), Print("library", "--id"));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Expected("expected-digest.json")), JsonNode.Parse(Print("digest"))), Print("digest"));
    }

    [SkippableFact]
    public void TheCalculatorPrintsAsHiccupButIsNotValidYang()
    {
        string file = Shared("reference/examples/calculator/calc.yang");
        string readme = File.ReadAllText(Shared("reference/api/yang-parser-readme.txt"));
        static string Squeezed(string text) => string.Concat(text.Split('\n').Where(line => !line.Contains(":contact")).SelectMany(line => line.Split()));

        Assert.Contains(Squeezed(Support.Yang("print", file, "--to", "hiccup").Output), Squeezed(readme));
        Assert.Contains(Squeezed(Statement.FromFile(file).Get("rpc").ToCompactHiccup()), Squeezed(readme));
        Outcome check = Support.Yang("check", file);
        Assert.Equal(1, check.ExitCode);
        Assert.Contains("needs a 'prefix'", check.Errors);
        Assert.Contains("needs a 'fraction-digits'", check.Errors);
    }
}
