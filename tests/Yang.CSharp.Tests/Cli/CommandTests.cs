using System.CommandLine;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Yang.Cli.Commands;
using static Yang.Tests.Support;

namespace Yang.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Valid = "examples/switch.json";
    private const string Faulty = "examples/switch-faulty.json";
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(0, "validate", Valid)]
    [InlineData(1, "validate", Valid, Faulty)]
    [InlineData(1, "convert", Faulty)]
    [InlineData(0, "check", "yang-modules/switch.yang")]
    [InlineData(1, "check", Valid)]
    [InlineData(2, "validate", "absent.json")]
    [InlineData(2, "validate", "-m", "absent", Valid)]
    [InlineData(2, "validate", "--scope", "most", Valid)]
    [InlineData(2, "validate", "--limit", "nesting=2", "-m", "switch", Valid)]
    public void TheExitStatusSaysWhatWentWrong(int status, params string[] words)
    {
        Outcome outcome = OnSwitch(words);
        Assert.Equal(status, outcome.ExitCode);
        Assert.DoesNotContain("   at ", outcome.Errors);
        Assert.True(status == 0 || outcome.Output == "");
    }

    [Theory]
    [InlineData("""{"switch-routing:routes": {}}""", "'switch-routing'")]
    [InlineData("<routes xmlns='urn:example:switch-routing'/>", "'urn:example:switch-routing'")]
    public void AMemberOfAModuleThatIsNotThereSaysSo(string document, string name) =>
        Assert.Contains($"hint: the model does not implement {name}", YangWith(document, null, "validate", "-p", "yang-modules", "-m", "switch", "-").Errors);

    [Theory]
    [InlineData("data", """{"m:c": {}}""", "(-t config)")]
    [InlineData("get", """{"c": {}}""", "did you mean 'm:c'?")]
    [InlineData("get", """{"m:c": {"ipv4": {}}}""", "is written 'module:name'")]
    [InlineData("get", """{"m:c": {"kind": "ethernet"}}""", "is written 'module:name'")]
    [InlineData("get", """{"m:c": {"kind": "if:ethernet"}}""", "not its prefix")]
    [InlineData("reply", "<rpc-reply><data/></rpc-reply>", "has the type get or get-config")]
    public void CommonMistakesGetAHint(string type, string document, string hint)
    {
        string module = scratch.Write("m.yang", ModuleText("m", "identity i; rpc r; container c { leaf up { type empty; config false; mandatory true; } leaf kind { type identityref { base i; } } }"));
        Assert.Contains(hint, YangWith(document, null, "validate", "-t", type, module, "-").Errors);
    }

    [Fact]
    public void ASlashInAKeyGetsAHint() => Assert.Contains("%2F", OnSwitch("get", Valid, "--resource", "/switch:interfaces/interface=Gi0/1").Errors);

    [Fact]
    public void TheAnnotationsOfAnEditLoadNoModule()
    {
        scratch.Write("yang.yang", "this would not load");
        string edit = scratch.Write("edit.json", """{"switch:system": {"name-server": ["192.0.2.1"], "@name-server": [{"yang:insert": "first"}]}}""");
        string output = Path.Combine(scratch.Folder, "out.xml");
        Assert.Equal(0, OnSwitch("patch", Valid, edit, "-o", output).ExitCode);
        Assert.Contains("</hostname>\n  <name-server>192.0.2.1<", File.ReadAllText(output));
    }

    [Fact]
    public void AWrongChoiceListsTheRightOnes() => Assert.Contains("one of: 'all' 'syntax' 'semantics'", OnSwitch("validate", "--scope", "most", Valid).Errors);

    [Fact]
    public void TheJsonReportHasAnEntryForEachFile()
    {
        JsonArray files = JsonNode.Parse(OnSwitch("validate", "--format", "json", Valid, Faulty).Output)!["files"]!.AsArray();
        Assert.Equal([(Valid, true), (Faulty, false)], files.Select(file => ((string)file!["file"]!, (bool)file["valid"]!)));
        JsonObject dangling = files[1]!["diagnostics"]![3]!.AsObject();
        Assert.Equal(["severity", "code", "message", "file", "line", "column", "path", "errorTag", "appTag"], dangling.Select(member => member.Key));
        Assert.Equal((17, "data-missing", "instance-required"), ((int)dangling["line"]!, (string)dangling["errorTag"]!, (string)dangling["appTag"]!));
    }

    [Fact]
    public void ConvertGoesToXmlAndBackThroughStandardInput()
    {
        string xml = OnSwitch("convert", Valid, "--to", "xml", "--defaults", "all").Output;
        Assert.Contains("<distance>1</distance>", xml);
        Assert.Equal(SwitchData.ToJson() + "\n", YangWith(xml, null, "convert", "-p", "yang-modules", "-", "--to", "json", "--defaults", "trim").Output);
    }

    [Fact]
    public void GetAndCoveragePrintParts()
    {
        Assert.Equal("""{"switch:name":"phones"}""", JsonNode.Parse(OnSwitch("get", Valid, "--resource", "/switch:vlans/vlan=20/name").Output)!.ToJsonString());
        Assert.Equal("3\n", OnSwitch("get", Valid, "--xpath", "count(//rule)").Output);
        Assert.Contains("rule# [name] {3}", OnSwitch("validate", Valid, "--coverage").Output);
    }

    [Fact]
    public void AFailureLeavesTheOutputFileAsItWas()
    {
        string target = scratch.Write("out.json", "before");
        Assert.Equal(1, OnSwitch("convert", Faulty, "-o", target).ExitCode);
        Assert.Equal("before", File.ReadAllText(target));
        Assert.Equal(0, OnSwitch("convert", Valid, "--to", "json", "-o", target).ExitCode);
        Assert.Equal(SwitchData.ToJson() + "\n", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void ControlCharactersNeverReachTheTerminal()
    {
        string errors = YangWith("""{"switch:system": {"hostname": "\u001b[2J", "\u009b1m": 1}}""", null, "validate", "-p", "yang-modules", "-").Errors;
        Assert.Contains("\\u001b[2J", errors);
        Assert.DoesNotContain(errors, c => char.IsControl(c) && c != '\n');
    }

    [Fact]
    public void ALargeFileGivesTheSameBytesOnOneCoreAndOnMany()
    {
        IEnumerable<string> routes = Enumerable.Range(0, 30_000).Select(index => $$"""{"prefix": "10.0.{{index % 300}}.{{index / 300}}/32", "discard": [null]}""");
        string path = scratch.Write("routes.json", $$"""{"switch-routing:routes": {"route": [{{string.Join(",\n", routes)}}] } }""");
        string Errors(string cores) => YangWith(null, new() { ["DOTNET_PROCESSOR_COUNT"] = cores }, "validate", "-p", "yang-modules", "-t", "get", path).Errors;
        string alone = Errors("1");
        Assert.Contains("routes.json:29999:2: error invalid-value", alone);
        Assert.Equal(alone, Errors("4"));
    }

    [Fact]
    public void EveryCommandHasAnExampleThatParses()
    {
        RootCommand root = Cli.Program.Root();
        static IEnumerable<Command> Leaves(Command command) => command.Subcommands.Count == 0 ? [command] : command.Subcommands.SelectMany(Leaves);
        foreach (YangCommand command in Leaves(root).Cast<YangCommand>())
        {
            ParseResult parsed = root.Parse(Regex.Match(command.Example, "yang (.*?)( > | [|] |[)]$|$)").Groups[1].Value);
            Assert.Empty(parsed.Errors);
            Assert.Same(command, parsed.CommandResult.Command);
        }

        Assert.Contains("Example:\n  yang validate", Support.Yang("validate", "--help").Output);
        Assert.Matches(@"^\d+\.\d+\.\d+", Support.Yang("--version").Output);
        Assert.Contains("complete", Support.Yang("completion", "bash").Output);
    }

    public void Dispose() => scratch.Dispose();

    private static Outcome OnSwitch(params string[] words) => Support.Yang([.. words, "-p", "yang-modules"]);
}
