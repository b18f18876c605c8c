using System.Collections.ObjectModel;

namespace Yang.Netconf;

/// <summary>An <c>rpc-error</c>.</summary>
/// <param name="Tag">One of the <see cref="ErrorTags"/>.</param>
/// <param name="Message">What is wrong, for people.</param>
public sealed record RpcError(string Tag, string? Message = null)
{
    /// <summary>One of the <see cref="ErrorTags"/>.</summary>
    public string Tag { get; init => field = NotNull(value); } = NotNull(Tag);

    /// <summary>The layer at which it arose.</summary>
    public ErrorLayer Type { get; init; }

    /// <summary>Whether the operation failed because of it.</summary>
    public Severity Severity { get; init; }

    /// <summary>The name that the model or the device has for the condition.</summary>
    public string? AppTag { get; init; }

    /// <summary>The node at fault. A client that has a model gives it as RFC 7951 writes it.</summary>
    public string? Path { get; init; }

    /// <summary>The namespace of each prefix in <see cref="Path"/>.</summary>
    public IReadOnlyDictionary<string, string> PathNamespaces { get; init => field = NotNull(value); } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The content of <c>error-info</c>, such as <c>bad-element</c> or <c>session-id</c>.</summary>
    public IReadOnlyList<XElement> Info { get; init => field = NotNull(value); } = [];

    /// <summary>The error that reports a diagnostic about data of the model.</summary>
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

    /// <summary>The <c>rpc-error</c> element.</summary>
    public XElement ToXElement() => new(
        Xmlns.Base + "rpc-error",
        new XElement(Xmlns.Base + "error-type", Xmlns.Word(Type)),
        new XElement(Xmlns.Base + "error-tag", Tag),
        new XElement(Xmlns.Base + "error-severity", Xmlns.Word(Severity)),
        Xmlns.Optional(Xmlns.Base + "error-app-tag", AppTag),
        Path is null ? null : new XElement(Xmlns.Base + "error-path", Xmlns.Declarations(PathNamespaces), Xmlns.Legal(Path)),
        Message is null ? null : new XElement(Xmlns.Base + "error-message", new XAttribute(XNamespace.Xml + "lang", "en"), Xmlns.Legal(Message)),
        Info.Count == 0 ? null : new XElement(Xmlns.Base + "error-info", Info.Select(Xmlns.Detached)));

    /// <summary>The tag, message and path on one line.</summary>
    public override string ToString() => Tag + (AppTag is null ? "" : $" ({AppTag})") + (Message is null ? "" : $": {Message}") + (Path is null ? "" : $" (at {Path})");

    internal static RpcError Parse(XElement error) => new(error.ChildText("error-tag") ?? ErrorTags.OperationFailed, error.ChildText("error-message"))
    {
        Type = Xmlns.ParseWord<ErrorLayer>(error.ChildText("error-type")) ?? ErrorLayer.Application,
        Severity = error.ChildText("error-severity") == "warning" ? Severity.Warning : Severity.Error,
        AppTag = error.ChildText("error-app-tag"),
        Path = error.ChildText("error-path"),
        PathNamespaces = error.Child("error-path")?.Prefixes() ?? [],
        Info = [.. error.Child("error-info")?.Elements() ?? []],
    };

    internal RpcError InTermsOf(DataModel? model)
    {
        if (model is null || Path is null)
        {
            return this;
        }

        string path = ErrorPath.Simplified(Path, PathNamespaces, model);
        return this with { Path = path, PathNamespaces = Xmlns.ModulesIn(path, model).UnionBy(PathNamespaces, one => one.Key).ToDictionary() };
    }
}
