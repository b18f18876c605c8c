namespace Yang.Tests;

public class SampleTests
{
    private static readonly string[] Model = ["-p", "yang-modules", "-m", "switch", "-m", "switch-routing", "-m", "switch-types"];

    [Theory]
    [InlineData("data", "json")]
    [InlineData("config", "xml")]
    [InlineData("rpc", "xml")]
    [InlineData("reply", "json")]
    public void TheCommandPrintsWhatValidateAccepts(string type, string format)
    {
        Outcome sample = Support.Yang(["sample", .. Model, "-t", type, "--to", format]);
        Assert.Equal((0, ""), (sample.ExitCode, sample.Errors));
        Assert.StartsWith(format == "json" ? "{" : "<", sample.Output, StringComparison.Ordinal);
        Assert.Equal(0, Support.YangWith(sample.Output, null, ["validate", .. Model, "-t", type, "-"]).ExitCode);
    }

    [Fact]
    public void TheCommandAndTheLibraryGiveTheSameData() => Assert.Equal(
        Support.Switch.Sample(new SampleOptions { Seed = 7, Size = 200, Node = Support.Switch.FindDataNode("/switch:interfaces") }).ToJson() + "\n",
        Support.Yang(["sample", .. Model, "--seed", "7", "--size", "200", "--node", "/switch:interfaces"]).Output);

    [Fact]
    public void TheMissingModuleIsNamed()
    {
        Outcome outcome = Support.Yang("sample", "yang-modules/switch.yang");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("add -m switch-types", outcome.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("switch:interfaces", outcome.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ANotificationIsValidWithItsDatastore()
    {
        using var scratch = new Scratch();
        string store = Path.Combine(scratch.Folder, "data.json");
        Assert.Equal(1, Support.Yang(["sample", .. Model, "-t", "notification"]).ExitCode);
        Outcome sample = Support.Yang(["sample", .. Model, "-t", "notification", "--datastore-output", store]);
        Assert.Equal(0, Support.YangWith(sample.Output, null, ["validate", .. Model, "-t", "notification", "--datastore", store, "-"]).ExitCode);
    }

    [Theory]
    [InlineData("--size", "-1", "cannot be negative")]
    [InlineData("--node", "/switch:nothing", "has no node")]
    [InlineData("--datastore-output", "unused.json", "needs -t")]
    public void AWrongRequestIsAUsageError(string option, string value, string message)
    {
        Outcome outcome = Support.Yang(["sample", .. Model, option, value]);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AModelThatCannotBeSatisfiedNamesItsConstraint()
    {
        DataModel model = Support.ModelOf("leaf a { mandatory true; type uint8; must '. > 300'; }");
        Assert.Contains(". > 300", Assert.Throws<YangException>(() => model.Sample()).Message, StringComparison.Ordinal);
        Assert.False(model.TrySample(null, out _, out IReadOnlyList<Diagnostic> errors));
        Assert.Equal("/m:a", Assert.Single(errors).Path);
    }

    [Fact]
    public void SamplingCanBeCancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Support.Switch.Sample(null, new CancellationToken(true)));
}
