namespace Yang.Netconf;

/// <summary>A request.</summary>
public sealed class Rpc : NetconfMessage
{
    /// <summary>A request for the operation in the element.</summary>
    public Rpc(string messageId, XElement operation) : this(new XElement(Xmlns.Base + "rpc", new XAttribute("message-id", NotNull(messageId)), NotNull(operation).Detached()))
    {
    }

    /// <summary>A request for the rpc or action in a document of type <see cref="DocumentType.Rpc"/>.</summary>
    public Rpc(string messageId, InstanceNode input) : this(NotNull(messageId), OperationOf(NotNull(input)))
    {
    }

    internal Rpc(XElement root) : base(root)
    {
    }

    /// <summary>What the reply will quote; null if the sender left it out.</summary>
    public string? MessageId => Root.Attribute("message-id")?.Value;

    /// <summary>The operation's element; null unless there is exactly one.</summary>
    public XElement? Operation => Root.Elements().Take(2).ToList() is [var only] ? only : null;

    /// <summary>The request as a document of the model. It is not validated yet.</summary>
    public InstanceNode ToInstance(DataModel model) => NotNull(model).FromXml(Root, DocumentType.Rpc);

    /// <summary>Validates the request; <paramref name="datastore"/> is the data that it may refer to.</summary>
    public ValidationResult Validate(DataModel model, InstanceNode? datastore = null) => ToInstance(model).Validate(datastore: datastore);

    internal static XElement OperationOf(InstanceNode input)
    {
        InstanceNode body = Body(input, SchemaNodeKind.Input);
        return body.Schema.Parent!.Kind == SchemaNodeKind.Action ? new(Xmlns.Yang + "action", body.Top().ToXElement().Elements()) : body.ToXElement();
    }
}
