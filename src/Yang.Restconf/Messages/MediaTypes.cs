namespace Yang.Restconf;

/// <summary>The media types of RESTCONF.</summary>
internal static class MediaTypes
{
    public const string Yang = "application/yang";
    public const string Xrd = "application/xrd+xml";
    public const string EventStream = "text/event-stream";

    public static string Data(DataFormat format) => format == DataFormat.Json ? "application/yang-data+json" : "application/yang-data+xml";

    public static string Patch(DataFormat format) => format == DataFormat.Json ? "application/yang-patch+json" : "application/yang-patch+xml";

    public static DataFormat Other(this DataFormat format) => format == DataFormat.Json ? DataFormat.Xml : DataFormat.Json;
}
