using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Yang.Netconf;

/// <summary>Writes an event as JSON. The envelopes of YANG-Push are written here, because the model need not have their modules.</summary>
internal static class EventJson
{
    private const int MaxDepth = 2000;
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = MaxDepth };

    public static string Of(DeviceEvent one)
    {
        XElement content = one.Message!.Content;
        JsonNode? id = uint.TryParse(content.ChildText("id"), CultureInfo.InvariantCulture, out uint number) ? number : null;
        JsonNode? incomplete = content.Child("incomplete-update") is null ? null : new JsonArray([null]);
        JsonObject body = one.Kind switch
        {
            DeviceEventKind.Snapshot => Object(("ietf-yang-push:push-update", Object(("id", id), ("datastore-contents", Json(one.Node!)), ("incomplete-update", incomplete)))),
            DeviceEventKind.Change => Object(("ietf-yang-push:push-change-update", Object(("id", id), ("datastore-changes", Patch(one)), ("incomplete-update", incomplete)))),
            _ => Json(one.Node!.Top()),
        };
        if (one.Message.Root.ChildText("eventTime") is { } time)
        {
            body.Insert(0, "eventTime", time);
        }

        return Object(("ietf-restconf:notification", body)).ToJsonString(Compact);
    }

    private static JsonObject Patch(DeviceEvent one) => Object(("yang-patch", Object(
        ("patch-id", EventReader.PatchIn(one.Message!.Content)?.ChildText("patch-id")),
        ("edit", new JsonArray([.. one.Edits.Select(edit => Object(
            ("edit-id", edit.Id),
            ("operation", Xmlns.Keyword(edit.Operation)),
            ("target", Path(edit.Target)),
            ("point", edit.Point is null ? null : Path(edit.Point)),
            ("where", edit.Where),
            ("value", edit.Value is null ? null : Json(edit.Value))))])))));

    private static string Path(InstanceRoute route) => route.TryGetResourceId(out string? text) ? text : route.ToString();

    private static JsonObject Object(params (string Name, JsonNode? Value)[] members) =>
        new(members.Where(one => one.Value is not null).Select(one => KeyValuePair.Create(one.Name, one.Value)));

    private static JsonObject Json(InstanceNode node)
    {
        using var text = new MemoryStream();
        node.WriteLossyTo(text, DataFormat.Json, indented: false);
        return JsonNode.Parse(text.ToArray(), null, new() { MaxDepth = MaxDepth })!.AsObject();
    }
}
