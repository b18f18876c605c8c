namespace Yang.Netconf;

/// <summary>Checks the parameters of NETCONF's own operations, and builds the errors for them.</summary>
internal static class RequestChecks
{
    public static RpcException ProtocolError(string tag, string message, params IReadOnlyList<XElement> info) =>
        new(new RpcError(tag, message) { Type = ErrorLayer.Protocol, Info = info });

    public static RpcException Unsupported(string what) => ProtocolError(ErrorTags.OperationNotSupported, $"this server does not support {what}");

    public static XElement Required(this XElement operation, string name) =>
        operation.Child(name) ?? throw ProtocolError(ErrorTags.MissingElement, $"<{operation.Name.LocalName}> needs <{name}>", ErrorInfo.BadElement(name));

    public static void AllowOnly(this XElement operation, params IReadOnlyList<string> names)
    {
        if (operation.Elements().Select(one => one.Name.LocalName).FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw ProtocolError(ErrorTags.UnknownElement, $"<{operation.Name.LocalName}> does not accept the parameter <{unknown}>", ErrorInfo.BadElement(unknown));
        }
    }

    /// <summary>Returns the text of an optional parameter, which must be one of the given words.</summary>
    public static string? OneOf(this XElement operation, string name, params IReadOnlyList<string> words) => operation.ChildText(name) is not { } text ? null
        : words.Contains(text) ? text
        : throw ProtocolError(ErrorTags.InvalidValue, $"<{name}> must be one of {string.Join(", ", words)}, not '{text}'", ErrorInfo.BadElement(name));

    /// <summary>Returns the datastore that a <c>source</c> or <c>target</c> parameter names.</summary>
    public static Datastore DatastoreIn(this XElement operation, string role) =>
        operation.Required(role).Elements().ToList() is [var only] && Xmlns.ParseKeyword<Datastore>(only.Name.LocalName) is { } datastore
            ? datastore
            : throw ProtocolError(ErrorTags.InvalidValue, $"<{role}> must hold one of <running/>, <candidate/> and <startup/>", ErrorInfo.BadElement(role));
}
