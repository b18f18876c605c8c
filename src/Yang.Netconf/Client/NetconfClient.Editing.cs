namespace Yang.Netconf;

// The operations of RFC 6241 that change the content of a datastore.
public sealed partial class NetconfClient
{
    /// <summary>Applies the document that the node is in, which may be of type <see cref="DocumentType.Edit"/> and carry operations.</summary>
    /// <exception cref="YangException">The edit is invalid; nothing was sent.</exception>
    public async Task EditConfigAsync(Datastore target, InstanceNode edit, EditConfigOptions? editOptions = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(edit);
        Check(() => edit.Top().Validate(type: DocumentType.Edit, cancellationToken: cancellationToken).Errors);
        if (editOptions?.DefaultOperation == DefaultOperation.Replace)
        {
            RefuseIfIncomplete(edit, cancellationToken);
        }

        await SendEditAsync(target, edit, editOptions, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Replaces one datastore with another.</summary>
    public Task CopyConfigAsync(Datastore source, Datastore target, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("copy-config", Place("target", target), Place("source", source)), cancellationToken);

    /// <summary>Replaces a datastore with a whole configuration.</summary>
    /// <exception cref="YangException">The configuration is invalid; nothing was sent.</exception>
    public async Task CopyConfigAsync(InstanceNode source, Datastore target, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        Check(() => source.Top().Validate(type: DocumentType.Config, cancellationToken: cancellationToken).Errors);
        RefuseIfIncomplete(source, cancellationToken);
        await SendAsync(Operation("copy-config", Place("target", target), Operation("source", Config(source))), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Deletes a datastore other than running.</summary>
    public Task DeleteConfigAsync(Datastore target, CancellationToken cancellationToken = default) =>
        SendAsync(Operation("delete-config", Place("target", target)), cancellationToken);

    /// <summary>A document that replaces a datastore deletes from it all that was left out when the document was read.</summary>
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

    private Task<RpcReply> SendEditAsync(Datastore target, InstanceNode edit, EditConfigOptions? editOptions, CancellationToken cancellationToken) =>
        WithModel(edit.Model).SendAsync(Operation("edit-config", Place("target", target), editOptions?.ToXElements(), Config(edit)), cancellationToken);
}
