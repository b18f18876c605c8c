using static Yang.Tests.Support;

namespace Yang.Tests;

public class StatementTests
{
    private static readonly Statement Module = Statement.Parse(ModuleText("m", """
        revision 2020-02-02; revision 2021-01-01;
        extension note { argument text; }
        leaf a { type string; description "one\t" + 'two'; m:note hello; }
        leaf b { type int8; }
        rpc halve { input { leaf n { type int8; } } }
        """));

    [Fact]
    public void AStatementKnowsItsPartsAndPlace()
    {
        Statement note = Module.Get("leaf", "a").Get("m:note");
        Assert.Equal(("note", "m", "hello", "leaf"), (note.Keyword, note.Prefix, note.Argument, note.Parent!.Keyword));
        Assert.Equal((4, 52), (note.Position!.Line, note.Position.Column));
        Assert.Equal("one\ttwo", Module.Get("leaf").Get("description").Argument);
        Assert.Null(Module.Get("rpc").Get("input").Argument);
        Assert.Null(Module.Prefix);
        Assert.Null(Module.Parent);
        Assert.Equal("leaf \"b\" { ... }", Module.Get("leaf", "b").ToString());
    }

    [Fact]
    public void FindingGivesOneOrAllOrAnError()
    {
        Assert.Equal(["a", "b"], Module.FindAll("leaf").Select(leaf => leaf.Argument));
        Assert.Empty(Module.FindAll("list"));
        Assert.Null(Module.Get("leaf").Find("note"));
        Assert.Contains("module 'm' has no 'leaf c'", Assert.Throws<YangException>(() => Module.Get("leaf", "c")).Message);
    }

    [Fact]
    public void NameAndRevisionAreChecked()
    {
        Assert.Equal("2021-01-01", Module.Expect("m", "2021-01-01").Revision);
        Assert.Equal("module-mismatch", Assert.Throws<YangException>(() => Module.Expect("n")).Code);
        Assert.Equal("module-mismatch", Assert.Throws<YangException>(() => Module.Expect("m", "2020-02-02")).Code);
        Assert.False(Statement.TryParse("leaf a {", out _));
    }

    [Fact]
    public void EditedStatementsPrintAndLoad()
    {
        Statement type = Module.Get("leaf", "b").Get("type");
        Statement edited = Module.Replace(type, type.WithArgument("boolean")).Add(Statement.Create("leaf", "c", Statement.Create("type", "empty")));
        edited = edited.Remove(edited.Get("rpc"));

        DataModel model = DataModel.FromStatements([edited]);
        Assert.Equal(["a", "b", "c"], model.Schema.Children.Select(node => node.Name));
        Assert.Equal(BuiltinType.Boolean, model.FindDataNode("/m:b")!.Type!.Builtin);
        Assert.Equal(edited.ToYang(), Statement.Parse(edited.ToYin()).ToYang());
        Assert.Equal("int8", Module.Get("leaf", "b").Get("type").Argument);
    }

    [Theory]
    [InlineData("leaf a; leaf")]
    [InlineData("")]
    [InlineData(":e")]
    [InlineData("a:b:c")]
    public void AKeywordIsAnIdentifier(string keyword) => Assert.Equal("keyword", Assert.Throws<ArgumentException>(() => Statement.Create(keyword)).ParamName);

    [Fact]
    public void AnArgumentHasOnlyCharactersThatYangAllows()
    {
        Assert.Equal("argument", Assert.Throws<ArgumentException>(() => Statement.Create("description", "\0")).ParamName);
        Assert.Equal("argument", Assert.Throws<ArgumentException>(() => Module.WithArgument("\uFFFF")).ParamName);
        Assert.Equal("keyword", Assert.Throws<ArgumentNullException>(() => Statement.Create(null!)).ParamName);
    }

    [Fact]
    public void HiccupHasAFullAndACompactForm()
    {
        Assert.Equal("[:type [:identifier \"int8\"]]", Module.Get("leaf", "b").Get("type").ToHiccup().Trim());
        Assert.Contains("[:leaf {:type :int8, :name :n}]", Module.Get("rpc").ToCompactHiccup());
    }
}
