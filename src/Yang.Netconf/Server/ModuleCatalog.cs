using System.Text.Json.Nodes;

namespace Yang.Netconf;

/// <summary>Describes the server's model to clients: in the hello, as YANG library data, and through <c>get-schema</c>.</summary>
internal sealed class ModuleCatalog(DataModel model, bool hasDatastores, string contentId)
{
    private readonly XElement modulesState = Tree(model.ToModulesState().Replace(model.ModuleSetId, contentId, StringComparison.Ordinal), "modules-state");
    private readonly XElement yangLibrary = Tree(model.ToLibrary().Replace(model.ModuleSetId, contentId, StringComparison.Ordinal), "yang-library");

    /// <summary>The capabilities that announce the model. YANG 1.1 modules are listed only in the library (RFC 7950 section 5.6.4).</summary>
    public IEnumerable<string> HelloCapabilities =>
    [
        $"{Capabilities.YangLibrary10}?revision=2016-06-21&module-set-id={contentId}",
        Capabilities.Monitoring,
        .. modulesState.Elements(Xmlns.Library + "module")
            .Where(entry => entry.ChildText("conformance-type") == "implement" && model.FindModule(entry.ChildText("name")!)!.YangVersion == "1").Select(ModuleCapability),
        .. hasDatastores && !Implements("ietf-netconf-with-defaults") ? [DatastoreOperations.WithDefaultsModule] : Array.Empty<string>(),

        // A server that announces this library must list the module of the NMDA operations in it (RFC 8526 section 2).
        .. hasDatastores && Implements("ietf-netconf-nmda")
            ? [$"{Capabilities.YangLibrary11}?revision=2019-01-04&content-id={contentId}", Capabilities.WithOperationalDefaults]
            : Array.Empty<string>(),
    ];

    public IEnumerable<YangModule> ModulesAndSubmodules => model.Modules.SelectMany(module => module.Submodules.Prepend(module));

    /// <summary>Returns the whole of <c>yang-library</c>, <c>modules-state</c> and <c>netconf-state</c>, each if the subtree filter names it at the top level.</summary>
    public IEnumerable<XElement> SelectedTrees(XElement? filter)
    {
        if (filter?.Element(Xmlns.Library + "modules-state") is not null)
        {
            yield return new(modulesState);
        }

        if (filter?.Element(Xmlns.Library + "yang-library") is not null)
        {
            var library = new XElement(yangLibrary);
            library.Child("content-id")!.AddBeforeSelf(Enum.GetValues<Datastore>().Where(_ => hasDatastores).Select(datastore => new XElement(
                Xmlns.Library + "datastore", Xmlns.DatastoreIdentity(Xmlns.Library + "name", datastore), new XElement(Xmlns.Library + "schema", library.Child("schema")!.ChildText("name")))));
            yield return library;
        }

        if (filter?.Element(Xmlns.Monitoring + "netconf-state") is not null)
        {
            static XElement Of(string name, params object?[] content) => new(Xmlns.Monitoring + name, content);
            yield return Of("netconf-state", Of("schemas", ModulesAndSubmodules.Select(part =>
                Of("schema", Of("identifier", part.Name), Of("version", part.Revision), Of("format", "yang"), Of("namespace", part.Main.Namespace), Of("location", "NETCONF")))));
        }
    }

    public XElement GetSchema(XElement request)
    {
        request.AllowOnly("identifier", "version", "format");
        (string name, string? version) = (request.Required("identifier").Value.Trim(), request.ChildText("version"));
        bool isYang = request.ChildText("format")?.Split(':')[^1] is null or "yang";
        return ModulesAndSubmodules.Where(part => isYang && part.Name == name && (version is null || version == (part.Revision ?? ""))).DistinctBy(part => part.Revision).ToList() switch
        {
            [var only] => new(Xmlns.Monitoring + "data", only.Statement.ToYang()),
            [] => throw new RpcException(ErrorTags.InvalidValue, $"there is no schema '{name}' of that version and format"),
            _ => throw new RpcException(new RpcError(ErrorTags.OperationFailed, $"'{name}' has several versions") { AppTag = "data-not-unique" }),
        };
    }

    private static string ModuleCapability(XElement entry)
    {
        (string Name, string? Value)[] parameters =
        [
            ("module", entry.ChildText("name")),
            ("revision", entry.ChildText("revision")),
            ("features", string.Join(',', entry.Elements(Xmlns.Library + "feature").Select(one => one.Value))),
            ("deviations", string.Join(',', entry.Elements(Xmlns.Library + "deviation").Select(one => one.ChildText("name")))),
        ];
        return $"{entry.ChildText("namespace")}?{string.Join('&', parameters.Where(one => one.Value is { Length: > 0 }).Select(one => $"{one.Name}={one.Value}"))}";
    }

    private static XElement Tree(string json, string name) => Elements(name, JsonNode.Parse(json)![$"ietf-yang-library:{name}"]).Single();

    private static IEnumerable<XElement> Elements(string name, JsonNode? json) => json switch
    {
        JsonArray entries => entries.SelectMany(entry => Elements(name, entry)),
        JsonObject members => [new(Xmlns.Library + name, members.SelectMany(one => Elements(one.Key, one.Value)))],
        _ => [new(Xmlns.Library + name, $"{json}")],
    };

    private bool Implements(string module) => model.FindModule(module) is { IsImplemented: true };
}
