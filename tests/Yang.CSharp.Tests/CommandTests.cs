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
