namespace Yang.Restconf;

// Rpcs and actions.
public sealed partial class RestconfClient
{
    /// <summary>Calls an rpc or action (RFC 8040 section 3.6).</summary>
    /// <param name="input">Any node of a document of type <see cref="DocumentType.Rpc"/>.</param>
    /// <param name="cancellationToken">A token that cancels the operation. The request may take effect even so.</param>
    /// <returns>The output node, which is empty if the device sent none.</returns>
    /// <exception cref="ArgumentNullException">An argument that may not be null is null.</exception>
    /// <exception cref="ArgumentException">The document holds no input.</exception>
    /// <exception cref="YangException">The input is invalid, and nothing was sent; or the operation was carried out, and its output is invalid.</exception>
    /// <exception cref="RestconfException">The device refused the request, or could not be reached.</exception>
    /// <exception cref="OutcomeUnknownException">The request was sent, but no answer says whether it took effect.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task<InstanceNode> InvokeAsync(InstanceNode input, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        (options.Validate ? MessageChecks.Errors(input, null, cancellationToken) : []).ThrowIfAny();
        input = NetconfMessage.Body(input.Top()) is { Schema.Kind: SchemaNodeKind.Input } body ? body : throw new ArgumentException("The document holds no input.", nameof(input));

        // Of the datastores of RFC 8527, only operational has actions.
        string path = input.Schema.Parent!.Kind == SchemaNodeKind.Rpc ? "/operations" + input.Route.ToResourceId() : WithDatastore(options.Datastore is null ? null : Datastore.Operational).PathOf(input.Route);
        var request = new Request(HttpMethod.Post, await UrlOfAsync(path, [], cancellationToken).ConfigureAwait(false), Accepted)
        {
            Body = (MediaTypes.Data(options.Format), Bodies.OfParameters(input, options.Format)),
        };
        InstanceNode OutputIn(Answer answer) => !answer.HasBody ? OperationCalls.EmptyOutputOf(input)
            : Parse(answer, input.Model, new() { Type = DocumentType.Reply, Operation = input.Route }, cancellationToken) is var root && NetconfMessage.Body(root)?.Route.Equals(input.Route) == true ? root
            : throw answer.Fault(RestconfFault.BadMessage, "the answer is not the output of the operation");
        InstanceNode output = await WriteAsync(request, input.Model, OutputIn, cancellationToken).ConfigureAwait(false);

        // The output may have nodes from modules that the device implements and the client's model lacks.
        ILookup<bool, Diagnostic> areUnknown = MessageChecks.Errors(output, null, cancellationToken).ToLookup(one => one.Code == ErrorCodes.UnknownMember);
        areUnknown[true].ToList().ForEach(one => Warn($"a part of the output is left out: {one.Message}"));
        areUnknown[false].Where(_ => options.Validate).Select(one => one with { Message = $"the operation was carried out, but its output is invalid: {one.Message}" }).ThrowIfAny();
        return NetconfMessage.Body(output)!;
    }
}
