using static Yang.Tests.Support;

namespace Yang.Tests;

public class TypeTests
{
    private static readonly DataModel Model = ModelOf("""
        identity fruit; identity pear { base fruit; }
        typedef word { units letters; default ab; type string { length 2..4;
          pattern "[a-z]+" { error-message "Small letters."; error-app-tag case; } pattern "no.*" { modifier invert-match; } } }
        leaf word { type word; }
        leaf blob { type binary; }
        leaf flags { type bits { bit up { position 3; } bit down; } }
        leaf level { type enumeration { enum low; enum high { value 7; } } }
        leaf ratio { type decimal64 { fraction-digits 3; range "0..9"; } }
        leaf huge { type uint64; }
        leaf mark { type empty; }
        leaf fruit { type identityref { base fruit; } }
        leaf place { type instance-identifier { require-instance false; } }
        leaf link { type leafref { path ../word; } }
        leaf either { type union { type boolean; type word; } }
        """);

    private static DataType Of(string leaf) => Model.FindDataNode($"/m:{leaf}")!.Type!;

    [Theory]
    [InlineData("word", "abc", "abc", "\"abc\"")]
    [InlineData("blob", "//4=", "//4=", "\"//4=\"")]
    [InlineData("flags", "down  up", "up down", "\"up down\"")]
    [InlineData("level", "high", "high", "\"high\"")]
    [InlineData("ratio", "+002.500", "2.5", "\"2.5\"")]
    [InlineData("huge", "18446744073709551615", "18446744073709551615", "\"18446744073709551615\"")]
    [InlineData("mark", "", "", "[null]")]
    [InlineData("fruit", "pear", "m:pear", "\"m:pear\"")]
    [InlineData("place", "/m:word", "/m:word", "\"/m:word\"")]
    [InlineData("link", "abc", "abc", "\"abc\"")]
    [InlineData("either", "true", "true", "true")]
    public void ValuesParseAndPrint(string leaf, string text, string canonical, string json)
    {
        object value = Of(leaf).Parse(text);
        Assert.Equal(canonical, Of(leaf).Format(value));
        Assert.Equal(json, Of(leaf).ToJson(value).ToJsonString());
        Assert.Equal(value, Of(leaf).FromJson(Of(leaf).ToJson(value)));
    }

    [Theory]
    [InlineData("word", "abcde")]
    [InlineData("word", "nope")]
    [InlineData("word", "abc\n")]
    [InlineData("blob", "u#Q=")]
    [InlineData("flags", "left")]
    [InlineData("level", "7")]
    [InlineData("ratio", "2.7182")]
    [InlineData("huge", "-1")]
    [InlineData("fruit", "fruit")]
    [InlineData("link", "ABC")]
    public void OtherTextsAreRefused(string leaf, string text)
    {
        Assert.False(Of(leaf).TryParse(text, out _));
        Assert.False(Of(leaf).Contains(text));
        Assert.Equal("invalid-value", Assert.Throws<YangException>(() => Of(leaf).Parse(text)).Code);
    }

    [Theory]
    [InlineData("0.000", "0")]
    [InlineData("5", "5")]
    [InlineData("2.50", "2.5")]
    public void ADecimalHasNoTrailingZeros(string text, string printed) => Assert.Equal(printed, FormattableString.Invariant($"{Of("ratio").Parse(text)}"));

    [Fact]
    public void ATypeShowsItsRestrictions()
    {
        DataType word = Of("word");
        Assert.Equal(("word(string)", "ab", "letters", "2..4"), (word.ToString(), word.Default, word.Units, word.Length!.ToString()));
        Assert.Equal([false, true], word.Patterns.Select(pattern => pattern.IsInverted));
        Assert.Equal(("case", "Small letters."), (word.Check("AB")!.AppTag, word.Check("AB")!.Message));
        Assert.Null(Of("blob").Name);
        Assert.Equal([("up", 3L), ("down", 4L)], Of("flags").Bits.Select(bit => (bit.Name, bit.Number)));
        Assert.Equal([0L, 7L], Of("level").Enums.Select(one => one.Number));
        Assert.Equal((3, "0..9"), (Of("ratio").FractionDigits, Of("ratio").Range!.ToString()));
        Assert.Equal("fruit", Assert.Single(Of("fruit").Bases).Name);
        Assert.Equal((true, false), (Of("link").RequireInstance, Of("place").RequireInstance));
        Assert.Equal(("../word", "word", BuiltinType.String), (Of("link").Path!.ToString(), Of("link").Target!.Name, Of("link").ReferencedType!.Builtin));
        Assert.Equal([BuiltinType.Boolean, BuiltinType.String], Of("either").Members.Select(member => member.Builtin));
        Assert.Equal(255UL, Of("huge").ParseDefault("0xff", Model.FindModule("m")!));
        Assert.Throws<YangException>(() => Of("huge").FromJson(255));
    }

    [Fact]
    public void ConstraintsAreBuiltAndNarrowedOnTheirOwn()
    {
        var wide = new Intervals([(0, 20)], errorAppTag: "outside");
        Intervals narrow = wide.Restrict("1..3|7|15..max");
        Assert.Equal(("1..3 | 7 | 15..20", "outside", true, false), (narrow.ToString(), narrow.ErrorAppTag, narrow.Contains(7), narrow.Contains(8)));
        Assert.True(wide.Contains(8));
        Assert.Throws<YangException>(() => narrow.Restrict("1..7"));

        Assert.True(new Pattern(@"\p{Lu}\d$").Allows("É1$"));
        Assert.False(new Pattern("[a-z]").Allows("ab"));
        Assert.True(new Pattern("[a-z]", inverted: true).Allows("ab"));
        Assert.Equal("invalid-pattern", Assert.Throws<YangException>(() => new Pattern("(?=a)")).Code);

        var must = new Condition("string-length(.) > 2", "Too short.", "short");
        InstanceNode word = Model.CreateEmpty().Put("m:word", "ab");
        Assert.Equal(("Too short.", "short", "/m:word"), (must.Check(word)!.Message, must.Check(word)!.AppTag, must.Check(word)!.Path));
        Assert.Null(must.Check(word.Update("abc")));
    }
}
