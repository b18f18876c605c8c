namespace Yang.Netconf;

// Judging replies. One is a success only if it says so.
public sealed partial class NetconfClient
{
    /// <summary>Sends an operation whose reply is <c>ok</c>.</summary>
    internal async Task RequestAsync(XElement operation, CancellationToken cancellationToken)
    {
        RpcReply reply = Accept(await session.SendAsync(operation, options.Timeout, cancellationToken).ConfigureAwait(false), operation, mayAlter: true);
        if (!reply.SaysOk)
        {
            throw MessageReader.BadMessage($"the reply to <{operation.Name.LocalName}> has neither <ok/> nor an error: {reply.Summary}");
        }
    }

    /// <summary>Sends an operation whose reply has <c>data</c>, and returns that element.</summary>
    private async Task<XElement> RequestDataAsync(XElement operation, bool mayAlter, CancellationToken cancellationToken) =>
        DataIn(await session.SendAsync(operation, options.Timeout, cancellationToken).ConfigureAwait(false), operation, mayAlter);

    /// <summary>Sends an operation whose reply has <c>data</c>, and returns a function that reads it with a model.</summary>
    private async Task<Func<DataModel, InstanceNode>> RequestDocumentAsync(XElement operation, DocumentType type, CancellationToken cancellationToken)
    {
        IncomingMessage message = await session.SendAsync(operation, options.Timeout, cancellationToken).ConfigureAwait(false);
        ReadOnlyMemory<byte> bytes = message.Bytes;
        if (message.IsPlainData)
        {
            CheckCharacters(message, operation, mayAlter: false);
        }
        else
        {
            bytes = System.Text.Encoding.UTF8.GetBytes(DataIn(message, operation, mayAlter: false).Renamed(Xmlns.Base + "data").ToExactString());
        }

        return model => MessageReader.TranslateErrors(() => model.Parse(bytes, new ParseOptions { Type = type, Tolerate = options.Tolerate, Name = "reply" }, cancellationToken));
    }

    private XElement DataIn(IncomingMessage message, XElement operation, bool mayAlter)
    {
        RpcReply reply = Accept(message, operation, mayAlter);
        ReplyErrors.In(reply.Root, Model).Remove();
        XElement data = reply.Root.Child("data") ?? throw MessageReader.BadMessage($"the reply to <{operation.Name.LocalName}> has no <data>: {reply.Summary}");
        if (reply.Content.FirstOrDefault(one => one != data) is { } beside)
        {
            options.Warn($"the reply to <{operation.Name.LocalName}> has <{beside.Name.LocalName}> outside <data>, which is left out");
        }

        return data;
    }

    /// <summary>Parses a reply, throws its errors and reports its warnings.</summary>
    private RpcReply Accept(IncomingMessage message, XElement operation, bool mayAlter)
    {
        var reply = new RpcReply(message.ToXElement(), null, Model);
        List<RpcError> errors = [.. reply.Errors.Select(one => one.WithModuleNames(Model))];
        if (!reply.IsSuccess)
        {
            throw new RpcException(errors);
        }

        errors.ForEach(options.Warn);
        CheckCharacters(message, operation, mayAlter || reply.Content.Count == 0);
        return reply;
    }

    /// <summary>A value with a replaced character is not the device's, so data has one only if the caller tolerates that.</summary>
    private void CheckCharacters(IncomingMessage message, XElement operation, bool mayAlter)
    {
        if (message.IllegalCharacters is { } fault)
        {
            string problem = $"the reply to <{operation.Name.LocalName}> has {fault}";
            options.Warn(mayAlter || options.Tolerate.HasFlag(Tolerances.Spelling)
                ? $"{problem}; U+FFFD stands in for each"
                : throw MessageReader.BadMessage($"{problem}; tolerate 'spelling' to read it with U+FFFD for each"));
        }
    }

    /// <summary>Refuses to send a parameter to a server that does not know it, and could do something else by skipping it.</summary>
    private void Require(string what, params string[] anyOf)
    {
        if (!anyOf.Any(ServerHello.Supports))
        {
            // Programs catch this type, which they got when it was the server that refused.
            throw new RpcException(NetconfFault.Unsupported, new(ErrorTags.OperationNotSupported, $"{what} needs the capability {anyOf[0]}, which the device does not have; nothing was sent"));
        }
    }
}
