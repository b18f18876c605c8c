using static Yang.Tests.Support;

namespace Yang.Tests;

/// <summary>Which model a client gets, and from where.</summary>
public sealed class ModelTests
{
    private static readonly string Old = ModuleText("m", "revision 2030-01-01; leaf a { type string; }"), New = Old.Replace("leaf a", "leaf b");

    [Fact]
    public async Task TheCacheOfTheFirstReleaseIsReadUntilTheContentIdChanges()
    {
        // Version 1.0 stored just the text, under the module's name and revision.
        using var scratch = new Scratch();
        scratch.Write("m@2030-01-01.yang", Old + "\n");
        Assert.Equal(("a", 0), await LoadAsync(scratch.Folder, 1, New));
        Assert.Equal(("a", 0), await LoadAsync(scratch.Folder, 1, New));
        Assert.Equal(("b", 1), await LoadAsync(scratch.Folder, 2, New));
        Assert.Equal(("b", 0), await LoadAsync(scratch.Folder, 2, New));
        Assert.Equal(("a", 1), await LoadAsync(scratch.Folder, 1, Old));
    }

    [Fact]
    public async Task OnlyEqualTextsFeaturesAndOptionsShareAModel()
    {
        string text = ModuleText("m", "revision 2030-01-01; feature f; leaf shared { type string; }");
        async Task<DataModel> Load(int contentId, string module, string more = "", ModelOptions? options = null) =>
            await (await DeviceAsync(Library(contentId, Set("all", Module("m", more))), [], ("m", module))).LoadDatastoreModelAsync(Datastore.Running, "", options);
        DataModel first = await Load(1, text);
        Assert.Same(first, await Load(2, text));
        Assert.NotSame(first, await Load(1, text.Replace("string", "int8")));
        Assert.NotSame(first, await Load(1, text, "<feature>f</feature>"));
        Assert.NotSame(first, await Load(1, text, options: new() { Lenient = true, Limits = new() { Errors = 5 } }));
    }

    [Fact]
    public async Task TheDescriptionOfADevicesModelHasItsContentId()
    {
        string library = Library(7, Set("all", Module("m")));
        Assert.Equal("Data model ID: 7", (await (await DeviceAsync(library, [], ("m", Old))).LoadModelAsync()).Description);
    }

    [Fact]
    public async Task EachDatastoreHasItsSchemaAndThePlainModelHasBoth()
    {
        string Store(string name) => $"<schema><name>{name}</name><module-set>{name}</module-set></schema><datastore><name>ds:{name}</name><schema>{name}</schema></datastore>";
        NetconfClient client = await DeviceAsync(
            Library(1, Set("running", Module("m")) + Set("operational", Module("m", "<deviation>d</deviation>") + Module("d") + Module("s")) + Store("running") + Store("operational")),
            [],
            ("m", Old),
            ("d", ModuleText("d", "import m { prefix m; } revision 2030-01-01; deviation /m:a { deviate not-supported; }")),
            ("s", ModuleText("s", "revision 2030-01-01; leaf up { config false; type boolean; }")));
        Assert.Equal("a", Nodes(await client.LoadDatastoreModelAsync(Datastore.Running)));
        Assert.Equal("a", Nodes(await client.LoadDatastoreModelAsync(Datastore.Candidate)));
        Assert.Equal("up", Nodes(await client.LoadDatastoreModelAsync(Datastore.Operational)));
        Assert.Equal("a up", Nodes(await client.LoadModelAsync()));
    }

    [Fact]
    public async Task ABadImportCostsOnlyItsImporter()
    {
        NetconfClient client = await DeviceAsync(
            Library(1, Set("all", Module("m") + Module("bad"))), [], ("m", Old), ("bad", ModuleText("bad", "import x { prefix x; revision-date 2019-1-5; } revision 2030-01-01;")));
        DataModel model = await client.LoadModelAsync();
        Assert.Equal("a", Nodes(model));
        Assert.Contains(model.Omissions, one => one.Message.Contains("bad"));
    }

    private static string Nodes(DataModel model) => string.Join(' ', model.Schema.Children.Select(node => node.Name).Order());

    private static string Module(string name, string more = "") => $"<module><name>{name}</name><revision>2030-01-01</revision>{more}</module>";

    private static string Set(string name, string modules) => $"<module-set><name>{name}</name>{modules}</module-set>";

    private static string Library(int contentId, string content) => $"<yang-library>{content}<content-id>{contentId}</content-id></yang-library>";

    private static async Task<(string Nodes, int Downloads)> LoadAsync(string cache, int contentId, string text)
    {
        List<string> asked = [];
        return (Nodes(await (await DeviceAsync(Library(contentId, Set("all", Module("m"))), asked, ("m", text))).LoadModelAsync(cache)), asked.Count);
    }

    private static async Task<NetconfClient> DeviceAsync(string library, List<string> asked, params (string Name, string Text)[] modules)
    {
        ScriptedServer server = await ScriptedServer.StartAsync(new(), Capabilities.YangLibrary11);
        _ = server.ServeSchemasAsync(modules.ToDictionary().GetValueOrDefault, asked, library);
        return server.Client;
    }
}
