using System.Text;

namespace Yang.Restconf;

/// <summary>Encodes nodes as the bodies of requests and answers.</summary>
internal static class Bodies
{
    public static readonly XNamespace Namespace = "urn:ietf:params:xml:ns:yang:ietf-restconf";

    /// <summary>Encodes a data node with its name, or a root as the datastore resource.</summary>
    public static byte[] Of(InstanceNode node, DataFormat format, bool indented = false) =>
        node.Schema.Kind == SchemaNodeKind.Root ? OfDatastore([node], format, indented) : node.ToUtf8(format, indented);

    /// <summary>Encodes the top-level nodes of several roots as one datastore resource.</summary>
    public static byte[] OfDatastore(IEnumerable<InstanceNode> roots, DataFormat format, bool indented)
    {
        using var text = new MemoryStream();
        text.Write(format == DataFormat.Json ? "{\"ietf-restconf:data\":{"u8 : Encoding.UTF8.GetBytes($"<data xmlns=\"{Namespace}\">"));
        long start = text.Length;
        foreach (InstanceNode root in roots)
        {
            ReadOnlySpan<byte> members = root.ToUtf8(format, indented);
            members = format == DataFormat.Json ? members[1..^1] : members;
            text.Write(format == DataFormat.Json && text.Length > start && !members.Trim(" \n"u8).IsEmpty ? ","u8 : []);
            text.Write(members.Trim(" \n"u8).IsEmpty ? [] : members);
        }

        text.Write(format == DataFormat.Json ? "}}"u8 : "</data>"u8);
        return text.ToArray();
    }

    /// <summary>Encodes the input or output of an operation, which RESTCONF names <c>input</c> or <c>output</c>. It is empty if there are no parameters.</summary>
    public static byte[] OfParameters(InstanceNode parameters, DataFormat format)
    {
        (string name, YangModule module) = (parameters.Schema.Kind == SchemaNodeKind.Input ? "input" : "output", parameters.Schema.Module!.Main);
        if (parameters.Count == 0)
        {
            return [];
        }

        // The JSON text is an object with the one member "module:operation".
        string json = format == DataFormat.Json ? parameters.ToJson(false) : "";
        return Encoding.UTF8.GetBytes(format == DataFormat.Json
            ? $"{{\"{module.Name}:{name}{json[json.IndexOf('"', 2)..]}"
            : parameters.ToXElement().Renamed(XName.Get(name, module.Namespace)).ToExactString());
    }

    /// <summary>Encodes a notification on one line (RFC 8040 section 6.4).</summary>
    public static string OfNotification(InstanceNode root, Notification message, DataFormat format) => format == DataFormat.Xml
        ? message.Root.ToExactString().Replace("\n", "&#xA;", StringComparison.Ordinal)
        : OfNotification(root.ToJson(false), message.Root.ChildText("eventTime"));

    /// <summary>Puts the JSON text of a notification into its envelope.</summary>
    public static string OfNotification(string json, string? time) =>
        $"{{\"ietf-restconf:notification\":{{{(time is null ? "" : $"\"eventTime\":\"{System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(time)}\",")}{json[1..]}}}";
}
