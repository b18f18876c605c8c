using System.Collections.ObjectModel;

namespace Yang.Netconf;

/// <summary>An <c>rpc-error</c> in a reply (RFC 6241 section 4.3).</summary>
/// <param name="Tag">The <c>error-tag</c>, which is one of the <see cref="ErrorTags"/>.</param>
/// <param name="Message">The <c>error-message</c> for people, or null if there is none.</param>
/// <exception cref="ArgumentNullException"><paramref name="Tag"/> is null.</exception>
public sealed record RpcError(string Tag, string? Message = null)
{
    /// <summary>Gets the <c>error-tag</c>, which is one of the <see cref="ErrorTags"/>.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Tag { get; init => field = NotNull(value); } = NotNull(Tag);

    /// <summary>Gets the layer at which the error occurred. The default is <see cref="ErrorLayer.Application"/>.</summary>
    public ErrorLayer Type { get; init; }

    /// <summary>Gets whether this is an error, which fails the operation, or a warning.</summary>
    public Severity Severity { get; init; }

    /// <summary>Gets the <c>error-app-tag</c>, by which the model or device names the condition, or null if there is none.</summary>
    public string? AppTag { get; init; }

    /// <summary>Gets the <c>error-path</c>, or null if there is none. A client that has a model converts it to the form of RFC 7951.</summary>
    public string? Path { get; init; }

    /// <summary>Gets the namespace of each prefix in <see cref="Path"/>.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyDictionary<string, string> PathNamespaces { get; init => field = NotNull(value); } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Gets the content of <c>error-info</c>, such as <c>bad-element</c> or <c>session-id</c>.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<XElement> Info { get; init => field = NotNull(value); } = [];

    /// <summary>Converts a diagnostic to the error that a server would send.</summary>
    /// <param name="diagnostic">A diagnostic from a validation or a change. If it has no error-tag, <c>operation-failed</c> is used.</param>
    /// <param name="model">The model of the data, which supplies the namespaces for the path.</param>
    /// <returns>An error of the application layer, with the <c>error-info</c> that its tag requires.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="diagnostic"/> or <paramref name="model"/> is null.</exception>
    public static RpcError From(Diagnostic diagnostic, DataModel model)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        ArgumentNullException.ThrowIfNull(model);
        string tag = diagnostic.ErrorTag ?? ErrorTags.OperationFailed;
        return new(tag, diagnostic.Message)
        {
            Severity = diagnostic.Severity,
            AppTag = diagnostic.AppTag,
            Path = diagnostic.Path is null ? null : ErrorPath.Qualified(diagnostic.Path),
            PathNamespaces = Xmlns.ModulesIn(diagnostic.Path ?? "", model),
            Info = [.. ErrorInfo.Of(diagnostic, tag)],
        };
    }

    /// <summary>Encodes the error. Characters that XML forbids in the path or message are replaced by U+FFFD.</summary>
    /// <returns>A new <c>rpc-error</c> element.</returns>
    public XElement ToXElement() => new(
        Xmlns.Base + "rpc-error",
        new XElement(Xmlns.Base + "error-type", Xmlns.Keyword(Type)),
        new XElement(Xmlns.Base + "error-tag", Tag),
        new XElement(Xmlns.Base + "error-severity", Xmlns.Keyword(Severity)),
        Xmlns.Optional(Xmlns.Base + "error-app-tag", AppTag),
        Path is null ? null : new XElement(Xmlns.Base + "error-path", Xmlns.Declarations(PathNamespaces), Xmlns.ReplaceIllegalCharacters(Path)),
        Message is null ? null : new XElement(Xmlns.Base + "error-message", new XAttribute(XNamespace.Xml + "lang", "en"), Xmlns.ReplaceIllegalCharacters(Message)),
        Info.Count == 0 ? null : new XElement(Xmlns.Base + "error-info", Info.Select(Xmlns.CopyWithPrefixes)));

    /// <summary>Formats the error on one line.</summary>
    /// <returns>The tag, app-tag, message, path and info, without those that are null.</returns>
    public override string ToString() => Tag + (AppTag is null ? "" : $" ({AppTag})") + (Message is null ? "" : $": {Message}") + (Path is null ? "" : $" (at {Path})")
        + (Info.Count == 0 ? "" : $" [{DescribeInfo()}]");

    /// <summary>Formats the <c>error-info</c>, which alone says who holds a lock or which element is at fault.</summary>
    /// <returns>The name and text of each innermost element, as in <c>session-id: 4711</c>; or the empty string if there is no info.</returns>
    public string DescribeInfo() => string.Join(", ", Info.DescendantsAndSelf().Where(one => !one.HasElements)
        .Select(one => one.Value.Trim() is { Length: > 0 } text ? $"{one.Name.LocalName}: {text}" : one.Name.LocalName));

    internal static RpcError Parse(XElement error) => new(error.ChildText("error-tag") ?? ErrorTags.OperationFailed, error.ChildText("error-message"))
    {
        Type = Xmlns.ParseKeyword<ErrorLayer>(error.ChildText("error-type")) ?? ErrorLayer.Application,
        Severity = error.ChildText("error-severity") == "warning" ? Severity.Warning : Severity.Error,
        AppTag = error.ChildText("error-app-tag"),
        Path = error.ChildText("error-path"),
        PathNamespaces = error.Child("error-path")?.Prefixes() ?? [],
        Info = error.Child("error-info") is { HasElements: false } bare && bare.Value.Trim().Length > 0 ? [bare] : [.. error.Child("error-info")?.Elements() ?? []],
    };

    internal RpcError WithModuleNames(DataModel? model)
    {
        if (model is null || Path is null)
        {
            return this;
        }

        string path = ErrorPath.Simplified(Path, PathNamespaces, model);
        return this with { Path = path, PathNamespaces = Xmlns.ModulesIn(path, model).UnionBy(PathNamespaces, one => one.Key).ToDictionary() };
    }
}
