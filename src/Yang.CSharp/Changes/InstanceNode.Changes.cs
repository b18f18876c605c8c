using System.Diagnostics.CodeAnalysis;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Yang;

// Changes to the whole document: edit-config, YANG Patch and diff.
public sealed partial class InstanceNode
{
    /// <summary>Applies an edit-config (RFC 6241 section 7.2) to the whole document, either completely or not at all.</summary>
    /// <remarks>The nodes of other cases of a choice, and nodes whose <c>when</c> has become false, are deleted.</remarks>
    /// <param name="edit">The content of the <c>config</c> element, parsed as <see cref="DocumentType.Edit"/>.</param>
    /// <param name="defaultOperation">The operation for nodes without an <c>operation</c> attribute.</param>
    /// <param name="options">Whether to validate the result, and whose access rights apply. Null validates the result and checks no rights.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the changed document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="edit"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="defaultOperation"/> is not a member of its enum.</exception>
    /// <exception cref="ArgumentException">The access control in <paramref name="options"/> was made for a model with different modules.</exception>
    /// <exception cref="YangException">
    /// The change is malformed (<c>invalid-change</c>), conflicts with the data (<c>data-exists</c>, <c>data-missing</c>, <c>missing-instance</c>),
    /// is not permitted (<c>access-denied</c>), or gives an invalid result (the codes of validation).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode EditConfig(
        InstanceNode edit, DefaultOperation defaultOperation = DefaultOperation.Merge, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        At(ApplyEdit(NotNull(edit), defaultOperation, options, cancellationToken).OrThrow());

    /// <summary>Applies an edit-config like <see cref="EditConfig"/>, without throwing if the change fails.</summary>
    /// <param name="edit">The content of the <c>config</c> element, parsed as <see cref="DocumentType.Edit"/>.</param>
    /// <param name="root">Receives the root of the changed document, or null if the change fails.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <param name="defaultOperation">The operation for nodes without an <c>operation</c> attribute.</param>
    /// <param name="options">Whether to validate the result, and whose access rights apply. Null validates the result and checks no rights.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>True if the change was applied.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="edit"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="defaultOperation"/> is not a member of its enum.</exception>
    /// <exception cref="ArgumentException">The access control in <paramref name="options"/> was made for a model with different modules.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public bool TryEditConfig(
        InstanceNode edit, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors,
        DefaultOperation defaultOperation = DefaultOperation.Merge, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        TryUnwrap(ApplyEdit(NotNull(edit), defaultOperation, options, cancellationToken), out root, out errors);

    /// <summary>Applies a YANG Patch or an edit-config, either completely or not at all.</summary>
    /// <param name="change">The JSON or XML text of the change, whose kind is detected. The targets of a YANG Patch start at this node.</param>
    /// <param name="options">Whether to validate the result, and whose access rights apply. Null validates the result and checks no rights.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the changed document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="change"/> is null.</exception>
    /// <exception cref="ArgumentException">The access control in <paramref name="options"/> was made for a model with different modules.</exception>
    /// <exception cref="YangException">
    /// The text is not JSON or XML (<c>malformed-document</c>). The change is malformed (<c>invalid-change</c>), conflicts with the data
    /// (<c>data-exists</c>, <c>data-missing</c>, <c>missing-instance</c>), is not permitted (<c>access-denied</c>), or gives an invalid result (the
    /// codes of validation).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode Patch(string change, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        At(Core.Change.applyWith(ChangeOptions.ToCore(options, cancellationToken), NotNull(change), AtCurrentTime).OrThrow());

    /// <summary>Applies a YANG Patch or an edit-config from the bytes of a file, either completely or not at all.</summary>
    /// <param name="change">The change in JSON or XML, whose kind is detected. The targets of a YANG Patch start at this node.</param>
    /// <param name="name">The file name to use in diagnostics.</param>
    /// <param name="defaultOperation">The default operation of an edit-config. Null uses its <c>default-operation</c> element, or else <c>merge</c>.</param>
    /// <param name="options">Whether to validate the result, and whose access rights apply. Null validates the result and checks no rights.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the changed document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="defaultOperation"/> is not a member of its enum.</exception>
    /// <exception cref="ArgumentException">The access control in <paramref name="options"/> was made for a model with different modules.</exception>
    /// <exception cref="YangException">
    /// The content is not JSON or XML (<c>malformed-document</c>, <c>bad-encoding</c>). The change is malformed (<c>invalid-change</c>), conflicts
    /// with the data (<c>data-exists</c>, <c>data-missing</c>, <c>missing-instance</c>), is not permitted (<c>access-denied</c>), or gives an invalid
    /// result (the codes of validation).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode Patch(
        ReadOnlyMemory<byte> change, string name = "change", DefaultOperation? defaultOperation = null, ChangeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        var operation = defaultOperation is null ? null : FSharpOption<Core.DefaultOperation>.Some(ToCore(defaultOperation.Value));
        return At(Core.Change.applyBytes(ChangeOptions.ToCore(options, cancellationToken), operation, name, change, AtCurrentTime).OrThrow());
    }

    /// <summary>Applies a change like <see cref="Patch(string, ChangeOptions?, CancellationToken)"/>, without throwing if it fails.</summary>
    /// <param name="change">The JSON or XML text of a YANG Patch or an edit-config.</param>
    /// <param name="root">Receives the root of the changed document, or null if the change fails.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <param name="options">Whether to validate the result, and whose access rights apply. Null validates the result and checks no rights.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>True if the change was applied.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="change"/> is null.</exception>
    /// <exception cref="ArgumentException">The access control in <paramref name="options"/> was made for a model with different modules.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public bool TryPatch(
        string change, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        TryUnwrap(Core.Change.applyWith(ChangeOptions.ToCore(options, cancellationToken), NotNull(change), AtCurrentTime), out root, out errors);

    /// <summary>Compares this node's whole document with a newer version. Subtrees that the versions share in memory are skipped.</summary>
    /// <remarks>
    /// The places of the two nodes do not matter, so two nodes of one document give an empty diff. To compare the nodes themselves, use
    /// <see cref="DiffSubtree"/>.
    /// </remarks>
    /// <param name="newer">Any node of the newer version.</param>
    /// <returns>The differences from this version to the newer one.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="newer"/> is null.</exception>
    /// <exception cref="YangException">
    /// The documents belong to models with different modules, or one has data that the other's features exclude (<c>wrong-type</c>).
    /// </exception>
    public InstanceDiff Diff(InstanceNode newer) => new(Model, Core.DiffModule.between(Inner, NotNull(newer).Inner).OrThrow());

    /// <summary>Compares this node's subtree with that of another instance of the same schema node, such as another entry of its list.</summary>
    /// <remarks>The keys of two entries are not compared, and neither is a leaf of the entry that its key refers to.</remarks>
    /// <param name="other">A node of this document or of another.</param>
    /// <returns>The differences, with paths below this node. As a patch or edit of this document, they make this node like the other.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="other"/> is null.</exception>
    /// <exception cref="YangException">The nodes are not instances of the same schema node, or this node is an orphan (<c>wrong-type</c>).</exception>
    public InstanceDiff DiffSubtree(InstanceNode other) => new(Model, Core.DiffModule.betweenSubtrees(Inner, NotNull(other).Inner).OrThrow());

    private static Core.DefaultOperation ToCore(DefaultOperation operation) => operation switch
    {
        DefaultOperation.Merge => Core.DefaultOperation.Merge,
        DefaultOperation.Replace => Core.DefaultOperation.Replace,
        DefaultOperation.None => Core.DefaultOperation.None,
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    private bool TryUnwrap(FSharpResult<Core.Instance, FSharpList<Core.Diagnostic>> result, [NotNullWhen(true)] out InstanceNode? node, out IReadOnlyList<Diagnostic> errors)
    {
        errors = result.Errors();
        return result.Try(At, out node);
    }

    private FSharpResult<Core.Instance, FSharpList<Core.Diagnostic>> ApplyEdit(
        InstanceNode edit, DefaultOperation defaultOperation, ChangeOptions? options, CancellationToken cancellationToken) =>
        Core.EditConfig.applyWith(ChangeOptions.ToCore(options, cancellationToken), ToCore(defaultOperation), edit.Inner, AtCurrentTime);
}
