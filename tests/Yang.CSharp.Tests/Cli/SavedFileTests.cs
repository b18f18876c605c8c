using System.Globalization;
using System.Text;
using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Files as people save them give the clean file's result, or a message that names the cause.</summary>
public sealed class SavedFileTests : IDisposable
{
    private const string Json = "{\n  \"m:Item\": \"Grüße\",\n  \"m:ratio\": \"1.5\"\n}\n";
    private const string Xml = "<Item xmlns=\"urn:m\">Grüße</Item>\n<ratio xmlns=\"urn:m\">1.5</ratio>\n";
    private const string Expected = """{"m:Item":"Grüße","m:ratio":"1.5"}""";

    private static readonly string Module = ModuleText("m", """
          leaf Item { type string; description "für
                                                alle"; }
          leaf ratio { type decimal64 { fraction-digits 1; range 0.5..2.5; } }
          leaf on { type boolean; } leaf count { type uint64; }
        """) + "\n";

    private static readonly DataModel Model = DataModel.FromTexts([Module]);

    private static readonly Dictionary<string, Func<string, byte[]>> Savers = new()
    {
        ["byte-order mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16 big-endian"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["CRLF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["tabs"] = text => Encoding.UTF8.GetBytes(text.Replace("        ", "\t")),
        ["no final newline"] = text => Encoding.UTF8.GetBytes(text.TrimEnd()),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Forms => [.. Savers.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void EveryKindOfInputIsReadInEveryForm(string form)
    {
        string Save(string name, string text) => scratch.Write($"größe und 名前/{name}", Savers[form](text));
        DataModel[] models =
        [
            DataModel.FromModules([Save("yin/m.yin", Statement.Parse(Module).ToYin())]),
            DataModel.FromModules([Save("m.yang", Module)]),
            DataModel.FromFile(Save("library.json", Model.ToLibrary())),
        ];
        foreach (DataModel model in models)
        {
            Assert.Equal("für\nalle", model.FindDataNode("/m:Item")!.Description);
            Assert.Equal(Expected, model.ParseFile(Save("data.json", Json)).Validate().EnsureValid().ToJson(false));
            Assert.Equal(Expected, model.ParseFile(Save("data.xml", Xml)).Validate().EnsureValid().ToJson(false));
        }

        Assert.Equal(3, Model.ParseFile(Save("bad.json", Json.Replace("1.5", "7"))).Validate().Errors[0].Position!.Line);
        Assert.Equal(2, Model.ParseFile(Save("bad.xml", Xml.Replace("1.5", "7"))).Validate().Errors[0].Position!.Line);
    }

    [Theory]
    [InlineData("ISO-8859-1")]
    [InlineData("windows-1252")]
    public void XmlIsReadInTheEncodingThatItDeclares(string encoding) =>
        Assert.Equal(Expected, Model.Parse(Encoding.Latin1.GetBytes($"<?xml version='1.0' encoding='{encoding}'?>{Xml}")).ToJson(false));

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void TheLocaleChangesNothing(string culture)
    {
        static string Work()
        {
            DataModel model = DataModel.FromTexts([Module]);
            InstanceNode root = model.Parse(Xml);
            return string.Join('\n', root.ToJson(), root.EntityTag, root.EvaluateText("ratio * -1000.25"), root["m:ratio"].Update(-2.5).Validate(), root.Put("m:count", -1).Validate(), model.ToTree(), model.ToDigest());
        }

        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string plain = Work();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        string local = Work();
        CultureInfo.CurrentCulture = before;
        Assert.Equal(plain, local);
    }

    [Fact]
    public void AModuleWithLatin1BytesLoadsWithAWarningAtThePlace()
    {
        DataModel model = DataModel.FromModules([scratch.Write("m.yang", Encoding.Latin1.GetBytes(Module))]);
        Diagnostic warning = Assert.Single(model.Warnings);
        Assert.Equal(("bad-encoding", 2, 42), (warning.Code, warning.Position!.Line, warning.Position.Column));
        Assert.Equal("für\nalle", model.FindDataNode("/m:Item")!.Description);
    }

    [Theory]
    [InlineData("{\"m:on\": true,}", "no comma before", "remove the last comma")]
    [InlineData("// mine\n{}", "no comments", "remove the comment")]
    [InlineData("{\"m:on\": True}", "true, false and null", "lower case")]
    [InlineData("{'m:on': true}", "double quotes", "replace the quotes")]
    [InlineData("{\"m:ratio\": NaN}", "no NaN", "leave the member out")]
    [InlineData("```json\n{}\n```", "Markdown", "remove")]
    [InlineData("{\"m:on\": tr", "ends before", "cut off")]
    [InlineData("", "empty", "{}")]
    [InlineData("{\"m:count\": 5}", "string", "quotes")]
    [InlineData("{\"m:on\": \"true\"}", "boolean", "without quotes")]
    [InlineData("{\"m:Item\": \"ü\"}", "0xFC is not UTF-8", "save the file as UTF-8")]
    [InlineData("<!DOCTYPE html><html></html>", "HTML page", "download")]
    public void WhatTheFormatForbidsGetsItsCauseAndCure(string content, string cause, string cure)
    {
        string path = scratch.Write("data.json", Encoding.Latin1.GetBytes(content));
        Diagnostic error = Assert.Single(Assert.Throws<YangException>(() => Model.ParseFile(path).Validate().EnsureValid()).Diagnostics);
        Assert.Contains(cause, error.Message);
        Assert.Contains(cure, error.Hint);
        Assert.Equal(path, error.Position!.File);
    }

    [Theory]
    [InlineData("<html><body>404</body></html>", "HTML page")]
    [InlineData("", "empty")]
    [InlineData("module\u00A0m { }", "U+00A0")]
    public void WhatIsNoModuleIsNamed(string content, string cause) =>
        Assert.Contains(cause, Assert.Throws<YangException>(() => DataModel.FromModules([scratch.Write("m.yang", content)])).Message);

    public void Dispose() => scratch.Dispose();
}
