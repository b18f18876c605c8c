namespace Yang.Netconf;

/// <summary>A request from a client: the <c>rpc</c> message.</summary>
public sealed class Rpc : NetconfMessage
{
    /// <summary>Creates a request from XML.</summary>
    /// <param name="messageId">The <c>message-id</c>, which the reply repeats.</param>
    /// <param name="operation">The element of the operation, which is copied.</param>
    /// <exception cref="ArgumentNullException"><paramref name="messageId"/> or <paramref name="operation"/> is null.</exception>
    public Rpc(string messageId, XElement operation) : this(new XElement(Xmlns.Base + "rpc", new XAttribute("message-id", NotNull(messageId)), NotNull(operation).CopyWithPrefixes()))
    {
    }

    /// <summary>Creates a request for an rpc or action from a document, without validating it.</summary>
    /// <param name="messageId">The <c>message-id</c>, which the reply repeats.</param>
    /// <param name="input">The root or the input node of a document of type <see cref="DocumentType.Rpc"/>.</param>
    /// <exception cref="ArgumentNullException"><paramref name="messageId"/> or <paramref name="input"/> is null.</exception>
    /// <exception cref="ArgumentException">The document contains no input of an rpc or action.</exception>
    /// <exception cref="YangException">XML cannot represent part of the content (<c>not-encodable</c>).</exception>
    public Rpc(string messageId, InstanceNode input) : this(NotNull(messageId), OperationOf(NotNull(input)))
    {
    }

    internal Rpc(XElement root) : base(root)
    {
    }

    /// <summary>Gets the <c>message-id</c>, which the reply repeats, or null if the sender omitted it.</summary>
    public string? MessageId => Root.Attribute("message-id")?.Value;

    /// <summary>Gets the element of the operation, or null unless the request has exactly one.</summary>
    public XElement? Operation => Root.Elements().Take(2).ToList() is [var only] ? only : null;

    /// <summary>Reads the request as YANG data.</summary>
    /// <param name="model">The model that defines the operation.</param>
    /// <returns>The root of a document of type <see cref="DocumentType.Rpc"/>, which has not been validated.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    /// <exception cref="YangException">The XML exceeds a limit of the model (<c>limit-exceeded</c>).</exception>
    public InstanceNode ToInstance(DataModel model) => NotNull(model).FromXml(Root, DocumentType.Rpc);

    /// <summary>Validates the request against a model.</summary>
    /// <param name="model">The model that defines the operation.</param>
    /// <param name="datastore">The data that leafrefs and XPath expressions may refer to. Null stands for an empty datastore.</param>
    /// <returns>All errors and warnings. Invalid data does not throw.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="datastore"/> belongs to a model with different modules.</exception>
    /// <exception cref="YangException">The XML exceeds a limit of the model (<c>limit-exceeded</c>).</exception>
    public ValidationResult Validate(DataModel model, InstanceNode? datastore = null) => ToInstance(model).Validate(datastore: datastore);

    internal static XElement OperationOf(InstanceNode input)
    {
        InstanceNode body = Body(input, SchemaNodeKind.Input);
        return body.Schema.Parent!.Kind == SchemaNodeKind.Action ? new(Xmlns.Yang + "action", body.Top().ToXElement().Elements()) : body.ToXElement();
    }
}
