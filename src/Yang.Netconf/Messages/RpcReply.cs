using System.Xml;

namespace Yang.Netconf;

/// <summary>A server's answer to a request: the <c>rpc-reply</c> message.</summary>
public sealed class RpcReply : NetconfMessage
{
    private XNamespace dataNamespace = Xmlns.Base;

    internal RpcReply(XElement root, InstanceNode? data, DataModel? model = null) : base(root)
    {
        Data = data;
        Errors = [.. ReplyErrors.In(root, model).Select(RpcError.Parse)];
    }

    /// <summary>Gets the <c>message-id</c> of the request, or null if the server could not read one.</summary>
    public string? MessageId => Root.Attribute("message-id")?.Value;

    /// <summary>Gets the errors and warnings, at any depth of the reply.</summary>
    public IReadOnlyList<RpcError> Errors { get; }

    /// <summary>Gets whether there are no errors. There may still be warnings.</summary>
    public bool IsSuccess => Errors.All(one => one.Severity != Severity.Error);

    /// <summary>Gets the child elements other than <c>ok</c> and <c>rpc-error</c>.</summary>
    public IReadOnlyList<XElement> Content => [.. Root.Elements().Where(one => !IsBaseElement(one, "rpc-error") && !IsBaseElement(one, "ok"))];

    /// <summary>The content of <c>data</c>, if it is held as a document and not as XML elements.</summary>
    internal InstanceNode? Data { get; }

    /// <summary>Whether the reply reports success. Junos may do so inside its results, and a server leaves out <c>ok</c> when it has warnings (RFC 6241 section 4.4).</summary>
    internal bool SaysOk => IsSuccess && (Root.Descendants().Any(one => one.Name.LocalName is "ok" or "commit-success" && one.Value.Trim() is "" or "true") || (Errors.Count > 0 && Content.Count == 0));

    /// <summary>The start of the content, for a message about an unexpected reply.</summary>
    internal string Summary => string.Concat(Root.Nodes().Take(20).Select(one => one.ToString(SaveOptions.DisableFormatting))).Trim() switch
    {
        "" => "it is empty",
        { Length: > 200 } text => text[..200] + "...",
        var text => text,
    };

    /// <summary>Creates a successful reply from XML.</summary>
    /// <param name="request">The request to answer, whose attributes the reply repeats.</param>
    /// <param name="content">The child elements of the reply, which are copied.</param>
    /// <returns>A reply with these elements, or with <c>ok</c> if there are none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="request"/> or <paramref name="content"/> is null.</exception>
    public static RpcReply For(Rpc request, params IEnumerable<XElement> content) =>
        new(Envelope(NotNull(request), NoNulls(content).Select(Xmlns.CopyWithPrefixes).DefaultIfEmpty(new XElement(Xmlns.Base + "ok"))), null);

    /// <summary>Creates a successful reply from a document, without validating it.</summary>
    /// <param name="request">The request to answer, whose attributes the reply repeats.</param>
    /// <param name="content">The root or the output node of a document of type <see cref="DocumentType.Reply"/>, or any node of a document of data.</param>
    /// <returns>A reply with the output parameters, or with the whole document inside <c>data</c>.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="request"/> or <paramref name="content"/> is null.</exception>
    /// <exception cref="ArgumentException">The document is of type <see cref="DocumentType.Reply"/>, but contains no output.</exception>
    /// <exception cref="YangException">XML cannot represent part of the output (<c>not-encodable</c>).</exception>
    public static RpcReply For(Rpc request, InstanceNode content)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(content);
        return content.DocumentType == DocumentType.Reply
            ? For(request, Body(content, SchemaNodeKind.Output).ToXElement().Elements())
            : new(Envelope(request, []), content.Top());
    }

    /// <summary>Creates a reply that reports errors.</summary>
    /// <param name="request">The request to answer, or null if it could not be parsed.</param>
    /// <param name="errors">The errors and warnings to report.</param>
    /// <returns>A reply with one <c>rpc-error</c> for each.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="errors"/> is null.</exception>
    public static RpcReply Refusing(Rpc? request, params IEnumerable<RpcError> errors) => new(Envelope(request, NoNulls(errors).Select(one => one.ToXElement())), null);

    /// <summary>Throws if the reply has errors. Warnings are accepted.</summary>
    /// <returns>This reply.</returns>
    /// <exception cref="RpcException">The reply has errors.</exception>
    public RpcReply EnsureSuccess() => IsSuccess ? this : throw new RpcException(Errors);

    /// <summary>Reads the reply as YANG data.</summary>
    /// <param name="model">The model of the data or operation.</param>
    /// <param name="request">The request that this reply answers.</param>
    /// <returns>The root of a document that has not been validated: the data for a <c>get</c> or <c>get-config</c>, and otherwise the output.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> or <paramref name="request"/> is null.</exception>
    /// <exception cref="RpcException">The reply has errors.</exception>
    /// <exception cref="NetconfException">The reply to a <c>get</c> or <c>get-config</c> has no data.</exception>
    /// <exception cref="YangException">The model lacks the operation of the request. The exception holds the request's validation errors.</exception>
    public InstanceNode ToInstance(DataModel model, Rpc request)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(request);
        EnsureSuccess();
        if (request.Operation is { } operation && (IsBaseElement(operation, "get") || IsBaseElement(operation, "get-config")))
        {
            DocumentType type = IsBaseElement(operation, "get") ? DocumentType.Get : DocumentType.GetConfig;
            return Data ?? model.FromXml(Root.Child("data") ?? throw MessageReader.BadMessage($"the reply has no <data>: {Summary}"), type);
        }

        InstanceNode input = request.ToInstance(model);
        return ToOutput(Body(input) ?? throw new YangException(input.Validate().Diagnostics));
    }

    /// <summary>Validates the document that <see cref="ToInstance"/> returns.</summary>
    /// <param name="model">The model of the data or operation.</param>
    /// <param name="request">The request that this reply answers.</param>
    /// <param name="datastore">The data that leafrefs and XPath expressions may refer to. Null stands for an empty datastore.</param>
    /// <returns>All errors and warnings. Invalid data does not throw.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> or <paramref name="request"/> is null.</exception>
    /// <exception cref="RpcException">The reply has errors.</exception>
    /// <exception cref="NetconfException">The reply to a <c>get</c> or <c>get-config</c> has no data.</exception>
    /// <exception cref="YangException">The model lacks the operation of the request. The exception holds the request's validation errors.</exception>
    /// <exception cref="ArgumentException"><paramref name="datastore"/> belongs to a model with different modules.</exception>
    public ValidationResult Validate(DataModel model, Rpc request, InstanceNode? datastore = null) => ToInstance(model, request).Validate(datastore: datastore);

    /// <summary>Creates a reply whose <c>data</c> is in a given namespace.</summary>
    internal static RpcReply ForData(Rpc request, InstanceNode content, XNamespace space) => new(Envelope(request, []), content.Top()) { dataNamespace = space };

    /// <summary>Reads the reply as the output of the operation that <paramref name="input"/> belongs to.</summary>
    internal InstanceNode ToOutput(InstanceNode input, Tolerances tolerate = Tolerances.None) => input.Model.FromXml(
        new XElement(Xmlns.Base + "rpc-reply", Content.Select(Xmlns.CopyWithPrefixes)), new ParseOptions { Type = DocumentType.Reply, Operation = input.Route, Tolerate = tolerate });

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

        writer.WriteStartElement("", "data", dataNamespace.NamespaceName);
        writer.WriteRaw(Data.ToXml(false));
        writer.WriteEndDocument();
    }

    private static bool IsBaseElement(XElement element, string name) => element.Name == Xmlns.Base + name || element.Name == name;

    // RFC 6241 section 4.2: a reply has every attribute of its request.
    private static XElement Envelope(Rpc? request, IEnumerable<XElement> content) =>
        new(Xmlns.Base + "rpc-reply", request?.Root.Attributes().Where(one => one.Name != "xmlns" && !(one.IsNamespaceDeclaration && IsUnusedDeclaration(request, one))), content);

    private static bool IsUnusedDeclaration(Rpc request, XAttribute declaration) => request.Root.Attributes().All(one => one.Name.NamespaceName != declaration.Value);
}
