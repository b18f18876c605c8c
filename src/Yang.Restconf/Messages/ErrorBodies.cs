using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;

namespace Yang.Restconf;

/// <summary>Reads and writes the <c>errors</c> of RFC 8040 section 7.1.</summary>
internal static class ErrorBodies
{
    /// <summary>Returns the errors of an <c>errors</c> or <c>yang-patch-status</c> document. The message of an edit's error names that edit.</summary>
    public static IReadOnlyList<RpcError> Read(XElement? document, DataModel? model) =>
    [
        .. from error in document.Named("error")
           where error.Child("error-tag") is not null || error.Child("error-message") is not null
           let parsed = RpcError.Parse(error).WithModuleNames(model)
           let edit = error.Ancestors().FirstOrDefault(one => one.Name.LocalName == "edit")?.ChildText("edit-id")
           select edit is null ? parsed : parsed with { Message = $"edit '{edit}': {parsed.Message ?? "the device gave no message"}" },
    ];

    public static byte[] Write(IEnumerable<RpcError> errors, DataFormat format, DataModel model) => Encoding.UTF8.GetBytes(format == DataFormat.Xml
        ? new XElement(Bodies.Namespace + "errors", errors.Select(InXml)).ToExactString()
        : new JsonObject { ["ietf-restconf:errors"] = new JsonObject { ["error"] = new JsonArray([.. errors.Select(error => InJson(error.WithModuleNames(model), model))]) } }
            .ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, WriteIndented = true }));

    /// <summary>The root has no instance identifier, so an error about it has no path.</summary>
    private static IEnumerable<XElement> Fields(RpcError error) =>
        error.ToXElement().Elements().Where(one => one.Name.LocalName != "error-severity" && !(one.Name.LocalName == "error-path" && one.Value == "/"));

    private static XElement InXml(RpcError error) => new(Bodies.Namespace + "error", Fields(error).Select(field => field.Renamed(Bodies.Namespace + field.Name.LocalName)));

    private static JsonObject InJson(RpcError error, DataModel model) => new(Fields(error).Select(field => KeyValuePair.Create(field.Name.LocalName, (JsonNode?)ValueOf(field, model))));

    private static JsonNode ValueOf(XElement element, DataModel model) => !element.HasElements ? element.Value : new JsonObject(element.Elements().GroupBy(one => one.Name).Select(namesakes =>
    {
        string? module = namesakes.Key.Namespace == Xmlns.Base ? "ietf-netconf" : model.Modules.FirstOrDefault(one => one.Namespace == namesakes.Key.NamespaceName)?.Name;
        JsonNode[] values = [.. namesakes.Select(one => ValueOf(one, model))];
        return KeyValuePair.Create($"{module}{(module is null ? "" : ":")}{namesakes.Key.LocalName}", (JsonNode?)(values is [var only] ? only : new JsonArray(values)));
    }).DistinctBy(one => one.Key));
}
