namespace Yang.Tests;

/// <summary>A hint names settings as data, which each caller words for its own users.</summary>
public class RemedyTests
{
    private static readonly Diagnostic Error =
        DataModel.FromTexts([Support.ModuleText("m", "leaf a { type int8; }")]).ParseJson("""{"m:a": "1"}""").Validate().Errors.Single();

    [Fact]
    public void TheLibraryNamesItsOwnOption() =>
        Assert.Equal("write it without quotes (with ParseOptions.Tolerate = Tolerances.Spelling, it is accepted)", Error.Hint);

    [Fact]
    public void AProgramCanWordTheSetting()
    {
        Remedy remedy = Assert.Single(Error.Remedies);
        Assert.Equal((RemedyKind.Tolerate, "spelling"), (remedy.Kind, Assert.Single(remedy.Arguments)));
        Assert.Equal("write it without quotes (with /allow:spelling, it is accepted)", Error.FormatHint(one => $"/allow:{one.Arguments[0]}"));
    }

    [Fact]
    public void ACopyKeepsTheRemediesUnlessItHasAnotherHint()
    {
        Assert.Single((Error with { Message = "other" }).Remedies);
        Assert.Empty((Error with { Hint = "other" }).Remedies);
        Assert.Equal(Error, Error with { Hint = Error.Hint });
    }

    [Fact]
    public void TheKindsAreThoseOfTheCore() => Assert.Equal(
        typeof(Core.RemedyKind.Tags).GetFields().OrderBy(tag => tag.GetRawConstantValue()).Select(tag => tag.Name),
        Enum.GetNames<RemedyKind>());
}
