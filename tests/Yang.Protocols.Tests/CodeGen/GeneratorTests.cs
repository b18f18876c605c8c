using System.Text.Json;
using Yang.CodeGen;
using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class GeneratorTests
{
    [Theory]
    [InlineData("switch switch-routing switch-types")]
    [InlineData("calculator")]
    [InlineData("awkward awkward-more")]
    public void OwnModelsCompileAndCarrySamplesUnchanged(string modules) =>
        CompileAndCarry(DataModel.FromModules(modules.Split(' '), [InRepository("yang-modules"), InRepository("tests/Yang.Protocols.Tests/Models")]), seeds: 40);

    [SkippableTheory]
    [InlineData("ietf-interfaces ietf-ip iana-if-type")]
    [InlineData("ietf-routing ietf-ipv4-unicast-routing iana-if-type")]
    [InlineData("ietf-system")]
    [InlineData("ietf-access-control-list")]
    [InlineData("ietf-netconf")]
    public void PublishedModelsCompileAndCarrySamplesUnchanged(string modules) =>
        CompileAndCarry(DataModel.FromModules(modules.Split(' '), [Shared("corpus/ietf")]), seeds: 10);

    /// <summary>For models too large for CI, set YANG_GENERATE to a file with a line of module files for each; imports are looked for in YANG_MODPATH.</summary>
    [Fact]
    public void AModelWithoutNodesAndThoseOnRequestCompile()
    {
        CompileAndCarry(ModelOf(""), seeds: 1);
        string[] folders = (Environment.GetEnvironmentVariable("YANG_MODPATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        Assert.All(
            Environment.GetEnvironmentVariable("YANG_GENERATE") is { } list ? File.ReadAllLines(list) : [],
            line => CompileAndCarry(DataModel.FromModules(line.Split(' '), folders, new() { Lenient = true }), seeds: 3));
    }

    [Fact]
    public void CharactersThatEndALineInCSharpStayText()
    {
        var compiled = new Compiled(ModelOf("leaf x { description 'a\u2028b\u0085c\u202ed\te'; type enumeration { enum 'p\u2028q'; } }"));
        InstanceNode document = compiled.Model.CreateEmpty().Put("m:x", "p\u2028q").Top();
        Assert.Equal("p\u2028q", compiled.Write(compiled.Read(document), DocumentType.Data)["m:x"].Text);
        Assert.Equal("a\u2028b\u0085c\u202ed\te", compiled.Model.FindDataNode("/m:x")!.Description);
    }

    [Fact]
    public void TheCarriedModelKeepsFeaturesAndDeviations()
    {
        string deviating = ModuleText("d", "import m { prefix m; } deviation /m:gone { deviate not-supported; }");
        string main = ModuleText("m", "feature on; feature off; leaf a { if-feature on; type int8; } leaf b { if-feature off; type int8; } leaf gone { type int8; }");
        var compiled = new Compiled(DataModel.FromTexts([main, deviating], null, new() { Features = new Dictionary<string, IReadOnlyList<string>> { ["m"] = ["on"] } }));
        Assert.Equal(["a"], compiled.Model.Schema.Children.Select(node => node.Name));
    }

    [Fact]
    public void TheCommandWritesWhatTheExamplesBuildWrote()
    {
        using var scratch = new Scratch();
        string stale = scratch.Write("Stale.cs", GeneratedFile.FirstLine + "\n");
        string own = scratch.Write("Own.cs", "// mine\n");
        Assert.Equal(0, Support.Yang("generate", "yang-modules/calculator.yang", "--namespace", "Calculator", "-o", scratch.Folder).ExitCode);
        Assert.False(File.Exists(stale));
        Assert.Equal("// mine\n", File.ReadAllText(own));
        File.Delete(own);
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        Assert.Equal(Contents(InRepository($"artifacts/obj/Calculator/{configuration}/yang")), Contents(scratch.Folder));
    }

    [Fact]
    public void TheCalculatorExampleRuns()
    {
        Outcome outcome = Run("dotnet", [BuiltExample("Calculator")]);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
        Assert.Contains("2 + 3 = 5", outcome.Output);
        Assert.Contains("not sent: The divisor must not be zero.", outcome.Output);
    }

    [Fact]
    public async Task CodeFromTheFirstReleaseStillRuns()
    {
        using var output = new StringWriter { NewLine = "\n" };
        await Released.Garden.GardenProgram.RunAsync(output);
        Assert.Equal(File.ReadAllText(InRepository("tests/released/expected.txt")).ReplaceLineEndings("\n"), output.ToString());
    }

    [Fact]
    public void CheckNamesEachStaleFileAndWritesNothing()
    {
        using var scratch = new Scratch();
        string folder = Path.Combine(scratch.Folder, "out");
        string[] generate = ["generate", "yang-modules/calculator.yang", "--namespace", "Calculator", "-o", folder];
        Assert.Equal(1, Support.Yang([.. generate, "--check"]).ExitCode);
        Assert.False(Directory.Exists(folder));

        Assert.Equal(0, Support.Yang(generate).ExitCode);
        scratch.Write("out/Own.cs", "// mine\n");
        scratch.Write("out/AddOutput.cs", File.ReadAllText(Path.Combine(folder, "AddOutput.cs")).ReplaceLineEndings("\r\n"));
        Assert.Equal(new(0, "", $"{folder}: up to date\n"), Support.Yang([.. generate, "--check"]));

        string missing = Path.Combine(folder, "AddInput.cs");
        File.Delete(missing);
        string changed = scratch.Write(Path.Combine("out", "DivideInput.cs"), GeneratedFile.FirstLine + "\n");
        string leftOver = scratch.Write(Path.Combine("out", "Stale.cs"), GeneratedFile.FirstLine + "\n");
        string foreign = scratch.Write(Path.Combine("out", "DivideOutput.cs"), "// mine\n");
        var before = Contents(folder);
        Outcome outcome = Support.Yang([.. generate, "--check"]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal([$"{missing}: missing", $"{changed}: changed", $"{leftOver}: left over", $"{foreign}: in the way, and not a generated file"], outcome.Errors.Split('\n')[..^2]);
        Assert.Equal(before, Contents(folder));
    }

    [Theory]
    [InlineData("1st", "'1st' is not a C# identifier")]
    [InlineData("Acme..Device", "'' is not a C# identifier")]
    [InlineData("Acme.class", "'class' is not a C# identifier")]
    [InlineData("Acme.Codec", "would hide a type")]
    [InlineData("Calculator", "is in the way")]
    public void TheCommandRefusesAndWritesNothing(string space, string message)
    {
        using var scratch = new Scratch();
        scratch.Write("CalculatorClient.cs", "// mine\n");
        Outcome outcome = Support.Yang("generate", "yang-modules/calculator.yang", "--namespace", space, "-o", scratch.Folder);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
        Assert.Equal([("CalculatorClient.cs", "// mine\n")], Contents(scratch.Folder));
    }

    private static List<(string, string)> Contents(string folder) => [.. Directory.GetFiles(folder, "*.cs").Order().Select(path => (Path.GetFileName(path), File.ReadAllText(path)))];

    private static void CompileAndCarry(DataModel model, int seeds)
    {
        var compiled = new Compiled(model);
        Assert.Equal(Nodes(model), Nodes(compiled.Model));
        foreach (int seed in Enumerable.Range(0, seeds))
        {
            DocumentType type = seed % 2 == 0 ? DocumentType.Data : DocumentType.Config;
            InstanceNode sample = compiled.Model.Sample(new() { Seed = seed, Size = seed == 0 ? null : 200, Type = type });
            object typed = compiled.Read(sample);
            InstanceNode back = compiled.Write(typed, type);
            Assert.Equal(sample.ToJson(), back.ToJson());
            Assert.Equal(typed, compiled.Read(back));
            string json = JsonSerializer.Serialize(typed);
            Assert.Equal(sample.ToJsonNode()!.ToJsonString(), json);
            Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize(json, typed.GetType())));
        }
    }

    private static List<string> Nodes(DataModel model) => [.. model.Schema.DescendantsAndSelf().Select(node => $"{node} {node.Type}").Order(StringComparer.Ordinal)];
}
