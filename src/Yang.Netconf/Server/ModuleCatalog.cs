using System.Text.Json.Nodes;

namespace Yang.Netconf;

/// <summary>Describes the server's model to clients: in the hello, as YANG library data, and through <c>get-schema</c>.</summary>
internal sealed class ModuleCatalog(DataModel model)
{
    private readonly JsonNode library = JsonNode.Parse(model.ToModulesState())!["ietf-yang-library:modules-state"]!;

    /// <summary>The capabilities that announce the model. YANG 1.1 modules are listed only in the library (RFC 7950 section 5.6.4).</summary>
    public IEnumerable<string> HelloCapabilities =>
    [
        $"{Capabilities.YangLibrary10}?revision=2016-06-21&module-set-id={model.ModuleSetId}",
        Capabilities.Monitoring,
        .. library["module"]!.AsArray().OfType<JsonNode>()
            .Where(entry => $"{entry["conformance-type"]}" == "implement" && model.FindModule($"{entry["name"]}")!.YangVersion == "1").Select(ModuleCapability),
    ];

    private IEnumerable<YangModule> ModulesAndSubmodules => model.Modules.SelectMany(module => module.Submodules.Prepend(module));

    /// <summary>Returns the whole of <c>modules-state</c> and of <c>netconf-state</c>, each if the subtree filter names it at the top level.</summary>
    public IEnumerable<XElement> SelectedTrees(XElement? filter)
    {
        if (filter?.Element(Xmlns.Library + "modules-state") is not null)
        {
            yield return Elements("modules-state", library).Single();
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

    private static string ModuleCapability(JsonNode entry)
    {
        (string Name, string Value)[] parameters =
        [
            ("module", $"{entry["name"]}"),
            ("revision", $"{entry["revision"]}"),
            ("features", string.Join(',', entry["feature"]?.AsArray().Select(one => $"{one}") ?? [])),
            ("deviations", string.Join(',', entry["deviation"]?.AsArray().Select(one => one!["name"]) ?? [])),
        ];
        return $"{entry["namespace"]}?{string.Join('&', parameters.Where(one => one.Value.Length > 0).Select(one => $"{one.Name}={one.Value}"))}";
    }

    private static IEnumerable<XElement> Elements(string name, JsonNode? json) => json switch
    {
        JsonArray entries => entries.SelectMany(entry => Elements(name, entry)),
        JsonObject members => [new(Xmlns.Library + name, members.SelectMany(one => Elements(one.Key, one.Value)))],
        _ => [new(Xmlns.Library + name, $"{json}")],
    };
}
