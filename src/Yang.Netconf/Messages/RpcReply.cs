using System.Xml;

namespace Yang.Netconf;

/// <summary>The answer to a request.</summary>
public sealed class RpcReply : NetconfMessage
{
    internal RpcReply(XElement root, InstanceNode? data) : base(root)
    {
        Data = data;
        Errors = [.. root.Elements().Where(one => IsOwn(one, "rpc-error")).Select(RpcError.Parse)];
    }

    /// <summary>The id of the request; null if the server could not read one.</summary>
    public string? MessageId => Root.Attribute("message-id")?.Value;

    /// <summary>The errors and warnings.</summary>
    public IReadOnlyList<RpcError> Errors { get; }

    /// <summary>True when there is no error; there may be warnings.</summary>
    public bool IsSuccess => Errors.All(one => one.Severity != Severity.Error);

    /// <summary>The elements other than <c>ok</c> and <c>rpc-error</c>.</summary>
    public IReadOnlyList<XElement> Content => [.. Root.Elements().Where(one => !IsOwn(one, "rpc-error") && !IsOwn(one, "ok"))];

    /// <summary>The content of <c>data</c>, where that bypasses the tree of elements.</summary>
    internal InstanceNode? Data { get; }

    /// <summary>The reply with these elements, or <c>ok</c> if there are none.</summary>
    public static RpcReply For(Rpc request, params IEnumerable<XElement> content) =>
        new(Envelope(NotNull(request), NotNull(content).Select(Xmlns.Detached).DefaultIfEmpty(new XElement(Xmlns.Base + "ok"))), null);

    /// <summary>The reply with the output in a document of type <see cref="DocumentType.Reply"/>, or else with the document as its <c>data</c>.</summary>
    public static RpcReply For(Rpc request, InstanceNode content)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(content);
        return content.DocumentType == DocumentType.Reply
            ? For(request, Body(content, SchemaNodeKind.Output).ToXElement().Elements())
            : new(Envelope(request, []), content.Top());
    }

    /// <summary>The reply with these errors. There is no request if it could not be read.</summary>
    public static RpcReply Refusing(Rpc? request, params IEnumerable<RpcError> errors) => new(Envelope(request, NotNull(errors).Select(one => one.ToXElement())), null);

    /// <summary>This reply, if it has no error.</summary>
    /// <exception cref="RpcException">It has.</exception>
    public RpcReply EnsureSuccess() => IsSuccess ? this : throw new RpcException(Errors);

    /// <summary>The reply as a document of the model, not validated yet: the data for a get or get-config, and otherwise the output.</summary>
    /// <exception cref="RpcException">The reply has errors.</exception>
    /// <exception cref="YangException">The model lacks the request's operation.</exception>
    public InstanceNode ToInstance(DataModel model, Rpc request)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(request);
        EnsureSuccess();
        if (request.Operation is { } operation && (IsOwn(operation, "get") || IsOwn(operation, "get-config")))
        {
            DocumentType type = IsOwn(operation, "get") ? DocumentType.Get : DocumentType.GetConfig;
            return Data ?? (Root.Child("data") is { } data ? model.FromXml(data, type) : model.CreateEmpty(type));
        }

        InstanceNode input = request.ToInstance(model);
        return ToOutput(Body(input) ?? throw new YangException(input.Validate().Diagnostics));
    }

    /// <summary>Validates what <see cref="ToInstance"/> gives; <paramref name="datastore"/> is the data that an output may refer to.</summary>
    public ValidationResult Validate(DataModel model, Rpc request, InstanceNode? datastore = null) => ToInstance(model, request).Validate(datastore: datastore);

    /// <summary>The document with the output that answers this input.</summary>
    internal InstanceNode ToOutput(InstanceNode input, Tolerances tolerate = Tolerances.None) => input.Model.FromXml(
        new XElement(Xmlns.Base + "rpc-reply", Content.Select(Xmlns.Detached)), new ParseOptions { Type = DocumentType.Reply, Operation = input.Route, Tolerate = tolerate });

    private protected override void Write(XmlWriter writer)
    {
        if (Data is null)
        {
            base.Write(writer);
            return;
        }

        writer.WriteStartElement("", "rpc-reply", Xmlns.Base.NamespaceName);
        foreach (XAttribute one in Root.Attributes())
        {
            writer.WriteAttributeString(Root.GetPrefixOfNamespace(one.Name.Namespace), one.Name.LocalName, one.Name.NamespaceName, one.Value);
        }

        writer.WriteStartElement("", "data", Xmlns.Base.NamespaceName);
        writer.WriteRaw(Data.ToXml(false));
        writer.WriteEndDocument();
    }

    private static bool IsOwn(XElement element, string name) => element.Name == Xmlns.Base + name || element.Name == name;

    // RFC 6241 section 4.2: a reply has every attribute of its request.
    private static XElement Envelope(Rpc? request, IEnumerable<XElement> content) =>
        new(Xmlns.Base + "rpc-reply", request?.Root.Attributes().Where(one => one.Name != "xmlns" && !(one.IsNamespaceDeclaration && IsIdle(request, one))), content);

    private static bool IsIdle(Rpc request, XAttribute declaration) => request.Root.Attributes().All(one => one.Name.NamespaceName != declaration.Value);
}
