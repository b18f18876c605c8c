namespace Yang.Netconf;

/// <summary>The errors of a request's own parameters, and the checks that find them.</summary>
internal static class Refusals
{
    public static RpcException Protocol(string tag, string message, params IReadOnlyList<XElement> info) =>
        new(new RpcError(tag, message) { Type = ErrorLayer.Protocol, Info = info });

    public static RpcException Unsupported(string what) => Protocol(ErrorTags.OperationNotSupported, $"this server does not support {what}");

    public static XElement Required(this XElement operation, string name) =>
        operation.Child(name) ?? throw Protocol(ErrorTags.MissingElement, $"<{operation.Name.LocalName}> needs <{name}>", ErrorInfo.BadElement(name));

    public static void Allow(this XElement operation, params IReadOnlyList<string> names)
    {
        if (operation.Elements().Select(one => one.Name.LocalName).FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw Protocol(ErrorTags.UnknownElement, $"<{operation.Name.LocalName}> takes no <{unknown}> here", ErrorInfo.BadElement(unknown));
        }
    }

    /// <summary>The text of a parameter that is absent or one of these words.</summary>
    public static string? OneOf(this XElement operation, string name, params IReadOnlyList<string> words) => operation.ChildText(name) is not { } text ? null
        : words.Contains(text) ? text
        : throw Protocol(ErrorTags.InvalidValue, $"<{name}> is one of {string.Join(", ", words)}, not '{text}'", ErrorInfo.BadElement(name));

    /// <summary>The datastore in a <c>source</c> or <c>target</c>.</summary>
    public static Datastore Place(this XElement operation, string role) =>
        operation.Required(role).Elements().ToList() is [var only] && Xmlns.ParseWord<Datastore>(only.Name.LocalName) is { } datastore
            ? datastore
            : throw Protocol(ErrorTags.InvalidValue, $"<{role}> must hold one of <running/>, <candidate/> and <startup/>", ErrorInfo.BadElement(role));
}
