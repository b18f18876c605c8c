using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>The files of docs/device-files.md, through the facade and the command.</summary>
public class DeviceFileTests
{
    private const string Scrubbed = "invalid-value:/switch:system/hostname";
    private static readonly string[] Router = ["-t", "config", "-l", "examples/router/hello.xml", "-p", "yang-modules", "--lenient"];

    [Fact]
    public void AProgramCanReadWhatWasToleratedAndLeftOut()
    {
        DataModel model = DataModel.FromFile(InRepository("examples/router/hello.xml"), [InRepository("yang-modules")], new() { Lenient = true });
        Assert.Equal(["module-not-found", "module-not-found"], model.Omissions.Select(one => one.Code));

        var options = new ParseOptions { Type = DocumentType.Config, Tolerate = Tolerances.All, Ignore = [IgnoreRule.Parse(Scrubbed)] };
        ValidationResult result = model.ParseFile(InRepository("examples/router/saved.json"), options).Validate();
        Assert.Equal([(Tolerances.Unknown, 2), (Tolerances.Spelling, 3), (Tolerances.Names, 1)], result.Tolerated.Select(one => (one.Kind, one.Count)));
        Assert.Equal(1, result.IgnoredCount);
        Assert.True(result.Instance.TryGoto("/system/hostname", out _));
        Assert.False(result.EnsureValid().TryGoto("/system/hostname", out _));
    }

    [Fact]
    public void EachFlagIsTheKindOfItsName() => Assert.Equal(
        Core.ToleranceModule.all.Select(kind => kind.ToString().Replace("-", "", StringComparison.Ordinal)),
        Core.ToleranceModule.all.Select(kind => ((Tolerances)(1 << kind.Tag)).ToString()),
        StringComparer.OrdinalIgnoreCase);

    [Fact]
    public void LenientAloneToleratesNoFaultOfAFile()
    {
        Assert.Equal(1, Support.Yang(["validate", .. Router, "examples/router/saved.json"]).ExitCode);
        Outcome outcome = Support.Yang(["validate", .. Router, "--tolerate", "all", "--ignore", Scrubbed, "examples/router/saved.json"]);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("1 diagnostic was ignored", outcome.Errors);
    }

    [Fact]
    public void APatchOfAToleratedFileSaysWhatItsOutputLacks()
    {
        Outcome outcome = YangWith(
            """{"switch:system": {"hostname": "edge-2"}, "vlans": {"vlan": {"id": "20", "name": "phones"}}}""", null, ["patch", .. Router, "--tolerate", "all", "examples/router/saved.json", "-"]);
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("\"id\": 20", outcome.Output);
        Assert.Matches(@"saved\.json:2:3: warning tolerated: tolerance 'unknown'", outcome.Errors);

        Outcome typo = YangWith("""{"switch:system": {"hostnmae": "edge-2"}}""", null, ["patch", .. Router, "--tolerate", "all", "examples/router/saved.json", "-"]);
        Assert.Equal(1, typo.ExitCode);
        Assert.Contains("error unknown-member", typo.Errors);
        Assert.DoesNotContain("--tolerate unknown", typo.Errors);
    }

    [Theory]
    [InlineData("--ignore", "invalid-valu")]
    [InlineData("--ignore", "invalid-value:/switch:system/hostnmae")]
    [InlineData("--resource", "/switch:system/hostnmae")]
    [InlineData("--tolerate", "")]
    public void AWrongOptionIsWrongUsage(string option, string value) =>
        Assert.Equal(2, Support.Yang("validate", "-p", "yang-modules", option, value, "examples/switch.json").ExitCode);
}
