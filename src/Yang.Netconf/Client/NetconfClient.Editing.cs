namespace Yang.Netconf;

// The operations of RFC 6241 and RFC 8526 that change the content of a datastore.
public sealed partial class NetconfClient
{
    /// <summary>Changes a datastore with <c>edit-config</c>. The edit is validated first, unless <see cref="NetconfOptions.Validate"/> is false.</summary>
    /// <param name="target">The datastore to change.</param>
    /// <param name="edit">Any node of the document to send. A document of type <see cref="DocumentType.Edit"/> may carry <c>operation</c> annotations.</param>
    /// <param name="editOptions">The optional parameters of the operation, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="edit"/> is null.</exception>
    /// <exception cref="YangException">
    /// The edit is invalid, cannot be encoded as XML (<c>not-encodable</c>), or would replace the datastore although data was dropped when it was
    /// read (<c>invalid-change</c>). Nothing was sent.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task EditConfigAsync(Datastore target, InstanceNode edit, EditConfigOptions? editOptions = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(edit);
        CheckEdit(edit, editOptions?.DefaultOperation, cancellationToken);
        await SendEditAsync(target, edit, editOptions, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Changes a datastore with <c>edit-config</c>, from XML that is sent as it is. No model is needed.</summary>
    /// <param name="target">The datastore to change.</param>
    /// <param name="content">The top-level elements of the edit, with or without a <c>config</c> or <c>data</c> element around them.</param>
    /// <param name="editOptions">The optional parameters of the operation, or null for none.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="content"/> is null.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task EditConfigXmlAsync(Datastore target, IEnumerable<XElement> content, EditConfigOptions? editOptions = null, CancellationToken cancellationToken = default) =>
        SendEditAsync(target, Config(NoNulls(content)), editOptions, cancellationToken);

    /// <summary>Changes a datastore with <c>edit-data</c> (RFC 8526), completely or not at all. The edit is validated as for <see cref="EditConfigAsync"/>.</summary>
    /// <param name="datastore">The datastore to change.</param>
    /// <param name="edit">Any node of the edit.</param>
    /// <param name="defaultOperation">The operation for nodes without an <c>operation</c> attribute, or null for <c>merge</c>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="edit"/> is null.</exception>
    /// <exception cref="YangException">The edit is invalid or cannot be sent, as for <see cref="EditConfigAsync"/>. Nothing was sent.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task EditDataAsync(Datastore datastore, InstanceNode edit, DefaultOperation? defaultOperation = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(edit);
        CheckEdit(edit, defaultOperation, cancellationToken);
        await WithModel(edit.Model).RequestAsync(EditData(datastore, Config(edit), defaultOperation), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Changes a datastore with <c>edit-data</c> (RFC 8526), from XML that is sent as it is. No model is needed.</summary>
    /// <param name="datastore">The datastore to change.</param>
    /// <param name="content">The top-level elements of the edit, with or without a <c>config</c> or <c>data</c> element around them.</param>
    /// <param name="defaultOperation">The operation for nodes without an <c>operation</c> attribute, or null for <c>merge</c>.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="content"/> is null.</exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has ended, the server lacks a capability, or its reply does not say that it succeeded.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task EditDataXmlAsync(Datastore datastore, IEnumerable<XElement> content, DefaultOperation? defaultOperation = null, CancellationToken cancellationToken = default) =>
        RequestAsync(EditData(datastore, Config(NoNulls(content)), defaultOperation), cancellationToken);

    /// <summary>Replaces one datastore with another, using <c>copy-config</c>.</summary>
    /// <param name="source">The datastore to copy.</param>
    /// <param name="target">The datastore to replace.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task CopyConfigAsync(Datastore source, Datastore target, CancellationToken cancellationToken = default) =>
        RequestAsync(Operation("copy-config", DatastoreElement("target", target), DatastoreElement("source", source)), cancellationToken);

    /// <summary>
    /// Replaces a datastore with a complete configuration, using <c>copy-config</c>. The configuration is validated first, unless
    /// <see cref="NetconfOptions.Validate"/> is false.
    /// </summary>
    /// <param name="source">Any node of the configuration.</param>
    /// <param name="target">The datastore to replace.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="ArgumentNullException"><paramref name="source"/> is null.</exception>
    /// <exception cref="YangException">
    /// The configuration is invalid, cannot be encoded as XML (<c>not-encodable</c>), or is incomplete because data was dropped when it was read
    /// (<c>invalid-change</c>). Nothing was sent.
    /// </exception>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public async Task CopyConfigAsync(InstanceNode source, Datastore target, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ValidateIfEnabled(() => source.Top().Validate(type: DocumentType.Config, cancellationToken: cancellationToken).Errors);
        RefuseIfIncomplete(source, cancellationToken);
        await RequestAsync(Operation("copy-config", DatastoreElement("target", target), Operation("source", Config(source))), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Deletes a datastore with <c>delete-config</c>.</summary>
    /// <param name="target">The datastore to delete. A server refuses to delete the running datastore.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <exception cref="RpcException">The server refused the request.</exception>
    /// <exception cref="NetconfException">The session has failed or has been closed.</exception>
    /// <exception cref="TimeoutException">No reply arrived within <see cref="NetconfOptions.Timeout"/>.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public Task DeleteConfigAsync(Datastore target, CancellationToken cancellationToken = default) =>
        RequestAsync(Operation("delete-config", DatastoreElement("target", target)), cancellationToken);

    /// <summary>Refuses a document from which data was dropped on reading, since replacing a datastore with it would delete that data.</summary>
    private static void RefuseIfIncomplete(InstanceNode whole, CancellationToken cancellationToken)
    {
        ValidationResult result = whole.Top().Validate(ValidationScope.Syntax, DocumentType.Edit, cancellationToken: cancellationToken);
        Diagnostic? unknown = result.Tolerated.FirstOrDefault(one => one.Kind == Tolerances.Unknown)?.Warning;
        if (unknown is not null || result.IgnoredCount > 0)
        {
            string cause = unknown?.Message ?? "some of its errors are ignored";
            throw new YangException([new("invalid-change", $"the document is incomplete, and so cannot replace a datastore: {cause}") { Position = unknown?.Position, Path = unknown?.Path }]);
        }
    }

    private static XElement Config(XElement[] content)
    {
        XNamespace[] protocol = [Xmlns.Base, Xmlns.Nmda, XNamespace.None];
        bool isWrapped = content is [{ Name.LocalName: "config" or "data" } only] && protocol.Contains(only.Name.Namespace);
        return Operation("config", (isWrapped ? content[0].Elements() : content).Select(Xmlns.CopyWithPrefixes));
    }

    private static XElement EditData(Datastore datastore, XElement config, DefaultOperation? defaultOperation) => new(
        Xmlns.Nmda + "edit-data",
        Xmlns.DatastoreIdentity(Xmlns.Nmda + "datastore", datastore),
        Xmlns.Optional(Xmlns.Nmda + "default-operation", defaultOperation is { } operation ? Xmlns.Keyword(operation) : null),
        config.Renamed(Xmlns.Nmda + "config"));

    private void CheckEdit(InstanceNode edit, DefaultOperation? defaultOperation, CancellationToken cancellationToken)
    {
        ValidateIfEnabled(() => edit.Top().Validate(type: DocumentType.Edit, cancellationToken: cancellationToken).Errors);
        if (defaultOperation == DefaultOperation.Replace)
        {
            RefuseIfIncomplete(edit, cancellationToken);
        }
    }

    private Task SendEditAsync(Datastore target, InstanceNode edit, EditConfigOptions? editOptions, CancellationToken cancellationToken) =>
        WithModel(edit.Model).SendEditAsync(target, Config(edit), editOptions, cancellationToken);

    private async Task SendEditAsync(Datastore target, XElement config, EditConfigOptions? editOptions, CancellationToken cancellationToken)
    {
        if (editOptions?.TestOnly == true)
        {
            Require("a test-only edit", Capabilities.Validate);
        }

        if (editOptions?.RollbackOnError == true && !ServerHello.Supports(Capabilities.RollbackOnError))
        {
            options.Warn($"the device does not have the capability {Capabilities.RollbackOnError}, so an edit that fails may be applied in part");
        }

        await RequestAsync(Operation("edit-config", DatastoreElement("target", target), editOptions?.ToXElements(), config), cancellationToken).ConfigureAwait(false);
    }
}
