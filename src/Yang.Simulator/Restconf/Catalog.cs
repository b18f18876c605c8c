using System.Text;
using System.Text.Json.Nodes;

namespace Yang.Simulator;

/// <summary>Describes the device to RESTCONF clients: its modules with their texts, its capabilities and its event streams.</summary>
internal sealed class Catalog(SimulatedDevice device)
{
    public const string ModulesPath = "yang";

    private static readonly string[] Capabilities =
        ["defaults:1.0?basic-mode=explicit", "depth:1.0", "fields:1.0", "filter:1.0", "with-defaults:1.0", "with-operational-defaults:1.0", "yang-patch:1.0"];

    // The URLs in the document depend on the name by which the client calls the device.
    private Tuple<string, InstanceNode>? last;

    public static InstanceNode ApiRoot => field ??= OwnSchema.Model.ParseJson("""{"ietf-restconf:restconf": {"data": {}, "operations": {}, "yang-library-version": "2019-01-04"}}""");

    /// <summary>Tells whether a path or a <c>fields</c> expression starts with one of the catalog's trees.</summary>
    public static bool Describes(string name) => name.StartsWith(OwnSchema.Library + ":", StringComparison.Ordinal) || name.StartsWith(OwnSchema.Monitoring + ":", StringComparison.Ordinal);

    public InstanceNode DocumentFor(Exchange exchange) => (last is { } known && known.Item1 == exchange.RootUrl ? known : last = new(exchange.RootUrl, Build(exchange.RootUrl))).Item2;

    /// <summary>
    /// Returns the trees that belong in an answer with the whole datastore, or null. Only those of modules that the model implements do, since a
    /// client would find the others unknown.
    /// </summary>
    public InstanceNode? ImplementedPartFor(Exchange exchange, InstanceNode answer)
    {
        bool IsImplemented(string module) => device.Model.FindModule(module) is { IsImplemented: true };
        bool Belongs(InstanceNode tree) => device.Model.Schema.FindDataChild(tree.Name) is not null && !answer.TryGetMember(tree.Name, out _);
        return !IsImplemented(OwnSchema.Library) && !IsImplemented(OwnSchema.Monitoring) ? null
            : DocumentFor(exchange).Where(tree => !Belongs(tree)).Aggregate(DocumentFor(exchange), (rest, tree) => rest.Delete(tree.Name));
    }

    public Task ModuleAsync(Exchange exchange, string file)
    {
        exchange.AllowParameters();
        YangModule module = device.Modules.FirstOrDefault(part => ModuleText.FileNameOf(part.Name, part.Revision) == file) ?? throw Refusal.NotFound($"the model has no module '{file}'");
        return exchange.ReplyAsync(200, MediaTypes.Yang, Encoding.UTF8.GetBytes(module.Statement.ToYang()));
    }

    /// <summary>Calls an action for each module and submodule of a library, with the URL of its text.</summary>
    private static void Locate(JsonNode? parent, string root, Action<JsonNode, string> note)
    {
        foreach (JsonNode entry in new[] { "module", "import-only-module", "submodule" }.SelectMany(list => parent?[list]?.AsArray().OfType<JsonNode>() ?? []))
        {
            note(entry, $"{root}/{ModulesPath}/{ModuleText.FileNameOf((string)entry["name"]!, (string?)entry["revision"] is { Length: > 0 } revision ? revision : null)}");
            Locate(entry, root, note);
        }
    }

    private static JsonArray ArrayOf(IEnumerable<JsonNode> entries) => new([.. entries]);

    private InstanceNode Build(string root)
    {
        JsonNode document = JsonNode.Parse(device.Model.ToLibrary())!;
        (JsonNode library, JsonNode legacy) = (document[$"{OwnSchema.Library}:yang-library"]!, document[$"{OwnSchema.Library}:modules-state"]!);
        (library["content-id"], legacy["module-set-id"]) = (device.Server.ContentId!.Value, device.Server.ContentId.Value);
        Locate(library["module-set"]![0], root, (entry, url) => entry["location"] = ArrayOf([url]));
        Locate(legacy, root, (entry, url) => entry["schema"] = url);
        library["datastore"] = ArrayOf(Enum.GetValues<Datastore>().Select(one => new JsonObject { ["name"] = $"ietf-datastores:{Xmlns.Keyword(one)}", ["schema"] = (string?)library["schema"]![0]!["name"] }));
        var stream = new JsonObject
        {
            ["name"] = "NETCONF",
            ["description"] = "All notifications of the model",
            ["replay-support"] = false,
            ["access"] = ArrayOf(Enum.GetValues<DataFormat>().Select(one => new JsonObject { ["encoding"] = Xmlns.Keyword(one), ["location"] = $"{root}/{EventStreams.Path}{EventStreams.PathOf(one)}" })),
        };
        document[$"{OwnSchema.Monitoring}:restconf-state"] = new JsonObject
        {
            ["capabilities"] = new JsonObject { ["capability"] = ArrayOf(Capabilities.Select(name => (JsonNode)(RestconfCapabilities.Prefix + name))) },
            ["streams"] = new JsonObject { ["stream"] = ArrayOf([stream]) },
        };

        // A node that the schema lacked would be left out of every answer in silence.
        return OwnSchema.Model.FromJson(document, DocumentType.Get).Validate().EnsureValid();
    }
}
