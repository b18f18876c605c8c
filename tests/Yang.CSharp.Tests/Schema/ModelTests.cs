using System.Text;
using static Yang.Tests.Support;

namespace Yang.Tests;

public class ModelTests
{
    private static readonly ModuleSource Source = ModuleSource.FromTexts(
        ModuleText("units", "revision 2019-01-01; typedef size { type uint8; }"),
        ModuleText("units", "revision 2022-01-01; typedef size { type uint16; }"),
        ModuleText("zoo", """
            import units { prefix u; revision-date 2019-01-01; } include zoo-birds; revision 2020-01-01;
            feature night; feature tours { if-feature night; } feature shop;
            identity animal; identity swimmer; identity bird { base animal; } identity duck { base bird; base swimmer; }
            grouping pen { leaf area { type u:size; } }
            container park { uses pen; leaf torches { if-feature "night and not shop"; type uint8; } }
            """),
        "submodule zoo-birds { yang-version 1.1; belongs-to zoo { prefix z; } import units { prefix big; revision-date 2022-01-01; } leaf nests { type big:size; } }");

    private static readonly DataModel Zoo = DataModel.FromModules(["zoo"], null, Only("night"));

    private static YangModule Main => Zoo.FindModule("zoo")!;

    [Fact]
    public void ModulesHaveRevisionsSubmodulesAndPrefixes()
    {
        YangModule birds = Assert.Single(Main.Submodules);
        Assert.Equal(("zoo", "urn:zoo", true), (birds.Main.Name, birds.Namespace, birds.IsSubmodule));
        Assert.Equal(["2019-01-01", "2022-01-01"], Zoo.FindRevisions("units").Select(module => module.Revision));
        Assert.Equal(["zoo"], Zoo.Modules.Where(module => module.IsImplemented).Select(module => module.Name));
        Assert.Equal("2019-01-01", Main.ResolvePrefix("u").Revision);
        Assert.Equal("2022-01-01", birds.Prefixes["big"].Revision);
        Assert.Equal("u", Main.FindPrefix("units"));
        Assert.Null(Main.FindPrefix("other"));
        Assert.Equal("unknown-prefix", Assert.Throws<YangException>(() => Main.ResolvePrefix("big")).Code);
    }

    [Fact]
    public void NamesAndPathsAreTranslated()
    {
        Assert.Equal(new("units", "size"), Main.ResolveName("u:size"));
        Assert.Equal(new("zoo", "park"), Main.ResolveName("park"));
        Assert.Equal(new("user", "park"), Main.ResolveName("park", "user"));
        Assert.Equal([new("zoo", "park"), new("units", "x")], Main.ResolvePath("/zoo:park/u:x"));
        Assert.Equal([new("zoo", "park"), new("zoo", "area")], QualifiedName.ParsePath("/zoo:park/area"));
        Assert.Throws<YangException>(() => QualifiedName.ParsePath("/park"));
    }

    [Fact]
    public void DefinitionsAreFoundInTheRightRevision()
    {
        Statement grouping = Zoo.FindDefinition(Main.Statement.Get("container").Get("uses"))!;
        Statement typedef = Zoo.FindDefinition(grouping.Get("leaf").Get("type"))!;
        Assert.Equal(("typedef", "2019-01-01"), (typedef.Keyword, Zoo.ModuleOf(typedef)!.Revision));
        Assert.Null(Zoo.FindDefinition(typedef.Get("type")));
    }

    [Fact]
    public void IdentitiesDerive()
    {
        Identity Named(string name) => Zoo.FindIdentity("zoo", name)!;
        Assert.Equal(["bird", "swimmer"], Named("duck").Bases.Select(one => one.Name));
        Assert.Equal(["bird"], Named("animal").DirectlyDerived.Select(one => one.Name));
        Assert.Equal(["bird", "duck"], Named("animal").Derived.Select(one => one.Name));
        Assert.Equal(["duck"], Zoo.DerivedFromAll(Named("animal"), Named("swimmer")).Select(one => one.Name));
        Assert.True(Named("duck").IsDerivedFrom(Named("animal")));
        Assert.False(Named("duck").IsDerivedFrom(Named("duck")));
    }

    [Fact]
    public void FeaturesDecideOnStatementsAndExpressions()
    {
        Assert.Equal(["night", "tours", "shop"], Main.Features);
        Assert.Equal(["night"], Main.EnabledFeatures);
        Assert.True(Zoo.IsEnabled(Main.Statement.Get("container").Get("leaf", "torches")));
        Assert.False(Main.EvaluateFeatures("zoo:night and not (night or shop)"));
        Assert.Throws<YangException>(() => Main.EvaluateFeatures("night and"));
        Assert.Null(DataModel.FromModules(["zoo"], null, Only()).FindDataNode("/zoo:park/torches"));
        Assert.Equal("invalid-feature", Assert.Throws<YangException>(() => DataModel.FromModules(["zoo"], null, Only("tours"))).Code);
    }

    [Fact]
    public void AModelLoadsFromItsOwnLibraryData()
    {
        foreach (string library in new[] { Zoo.ToLibrary(), Zoo.ToModulesState() })
        {
            DataModel again = DataModel.FromLibrary(library, null, new() { Source = Source });
            Assert.Equal((Zoo.ToTree(), Zoo.ModuleSetId, Zoo.ToDigest()), (again.ToTree(), again.ModuleSetId, again.ToDigest()));
            Assert.Equal($"Data model ID: {Zoo.ModuleSetId}", again.Description);
            Assert.Contains(("zoo-birds", null), DataModel.ListModules(library));
        }

        Assert.Equal("invalid-library", Assert.Throws<YangException>(() => DataModel.FromLibrary("{}")).Code);
        Assert.Equal("module-not-found", Assert.Throws<YangException>(() => DataModel.FromLibrary(Zoo.ToLibrary())).Code);
    }

    [Fact]
    public void TheTreeShowsTypesAndCounts()
    {
        DataModel model = ModelOf("leaf-list tag { type string; ordered-by user; } leaf other { type int8; }");
        Coverage once = model.ParseJson("""{"m:tag": ["a", "b"]}""").Validate().Coverage;
        Assert.Equal(4, (once + once)[model.FindDataNode("/m:tag")!]);
        Assert.Equal(0, Coverage.Empty[model.FindDataNode("/m:tag")!]);
        Assert.Equal("+--rw m:other? <int8>\n+--rw m:tag# <string>\n", model.ToTree());
        Assert.Equal("+--rw m:other? {0}\n+--rw m:tag# {2}\n", model.ToTree(false, once));
    }

    [Fact]
    public void ModulesComeFromResourcesProvidersAndDocuments()
    {
        ModuleSource embedded = ModuleSource.FromResources(typeof(ModelTests).Assembly);
        Assert.NotNull(DataModel.FromModules(["embedded-colours"], null, new() { Source = embedded }).FindDataNode("/embedded-colours:colour"));
        Assert.NotNull(DataModel.FromModules(["made"], null, new() { Source = ModuleSource.From(new Maker()) }).FindDataNode("/made:made"));
        DataModel named = DataModel.FromDocuments([("doc", Encoding.UTF8.GetBytes("""{"zoo:nests": 300}"""))], null, new() { Source = Source });
        Assert.True(named.FindModule("zoo")!.IsImplemented);
        Assert.False(DataModel.TryFromModules(["absent"], null, out _, out IReadOnlyList<Diagnostic> errors));
        Assert.Equal("module-not-found", Assert.Single(errors).Code);
    }

    [Fact]
    public void LongOperationsCanBeCancelled()
    {
        var cancelled = new CancellationToken(true);
        string many = $$"""{"switch:vlans": {"vlan": [{{string.Join(',', Enumerable.Repeat("{}", 3000))}}] } }""";
        Assert.Throws<OperationCanceledException>(() => DataModel.FromModules(["zoo"], null, Only(), cancelled));
        Assert.Throws<OperationCanceledException>(() => Switch.ParseJson(many, null, cancelled));
        Assert.Throws<OperationCanceledException>(() => SwitchData.Validate(cancellationToken: cancelled));
    }

    private static ModelOptions Only(params string[] features) =>
        new() { Source = Source, Features = new Dictionary<string, IReadOnlyList<string>> { ["zoo"] = features } };

    private sealed class Maker : IModuleProvider
    {
        public string? FindModule(string name, string? revision) => ModuleText(name, $"leaf {name} {{ type string; }}");
    }
}
