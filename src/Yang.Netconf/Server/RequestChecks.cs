using System.Globalization;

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

    public static bool? Flag(this XElement operation, string name) => operation.OneOf(name, "true", "false") is { } word ? word == "true" : null;

    public static uint? Number(this XElement operation, string name, uint least = 0, uint most = uint.MaxValue) => operation.ChildText(name) is not { } text ? null
        : uint.TryParse(text, CultureInfo.InvariantCulture, out uint number) && number >= least && number <= most ? number
        : throw ProtocolError(ErrorTags.InvalidValue, $"<{name}> must be a number from {least} to {most}, not '{text}'", ErrorInfo.BadElement(name));

    public static DateTimeOffset? Time(this XElement operation, string name) => operation.ChildText(name) is not { } text ? null
        : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time) ? time
        : throw ProtocolError(ErrorTags.InvalidValue, $"<{name}> must be a date and time, not '{text}'", ErrorInfo.BadElement(name));

    /// <summary>Returns the filter that one of two parameters gives, as the <c>filter</c> element of RFC 6241.</summary>
    public static XElement? FilterIn(this XElement operation, string subtree, string xpath) => (operation.Child(subtree), operation.Child(xpath)) switch
    {
        (null, null) => null,
        ({ } only, null) => only.Renamed(Xmlns.Base + "filter"),
        (null, { } only) => new(Xmlns.Base + "filter", Xmlns.Declarations(only.Prefixes()), new XAttribute("type", "xpath"), new XAttribute("select", only.Value)),
        _ => throw ProtocolError(ErrorTags.BadElement, $"give only one of <{subtree}> and <{xpath}>", ErrorInfo.BadElement(xpath)),
    };

    /// <summary>Reads an identity of ietf-datastores.</summary>
    public static Datastore AsDatastore(this XElement identity) =>
        identity.Value.Trim().Split(':') is var parts
        && (parts is [{ Length: > 0 } prefix, _] ? identity.GetNamespaceOfPrefix(prefix) : parts.Length == 1 ? identity.GetDefaultNamespace() : null) == Xmlns.Datastores
        && Xmlns.ParseKeyword<Datastore>(parts[^1]) is { } datastore
            ? datastore
            : throw ProtocolError(ErrorTags.InvalidValue, $"'{identity.Value}' is not a datastore of this server, in the namespace {Xmlns.Datastores}", ErrorInfo.BadElement("datastore"));

    public static Datastore Writable(this Datastore datastore, string parameter) => datastore is Datastore.Intended or Datastore.Operational
        ? throw ProtocolError(ErrorTags.InvalidValue, $"this operation does not apply to {Xmlns.Keyword(datastore)}, which is read-only", ErrorInfo.BadElement(parameter))
        : datastore;

    /// <summary>Returns the datastore that a <c>source</c> or <c>target</c> parameter names, by an element or, as in RFC 8526, by an identity.</summary>
    public static Datastore DatastoreIn(this XElement operation, string role) =>
        operation.Required(role).Elements().ToList() is [var only] && (only.Name == Xmlns.Nmda + "datastore" ? only.AsDatastore() : Xmlns.ParseKeyword<Datastore>(only.Name.LocalName)) is { } datastore
            ? datastore.Writable(role)
            : throw ProtocolError(ErrorTags.InvalidValue, $"<{role}> must hold one of <running/>, <candidate/> and <startup/>", ErrorInfo.BadElement(role));
}
