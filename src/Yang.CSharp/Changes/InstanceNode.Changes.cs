using System.Diagnostics.CodeAnalysis;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Yang;

// A change applies whole or not at all, and gives the new root.
public sealed partial class InstanceNode
{
    /// <summary>
    /// The root of the document after an edit-config (RFC 6241 section 7.2). Other cases of a choice and nodes whose
    /// <c>when</c> turned false are deleted.
    /// </summary>
    /// <param name="edit">The content of <c>config</c>, read as <see cref="DocumentType.Edit"/>.</param>
    /// <param name="defaultOperation">What is done to nodes that name no operation.</param>
    /// <param name="options">Whether the result is validated, as it is by default, and whose rights apply.</param>
    /// <param name="cancellationToken">Stops the validation.</param>
    /// <exception cref="YangException">The edit fails; the errors carry their error-tag, app-tag and path.</exception>
    public InstanceNode EditConfig(
        InstanceNode edit, DefaultOperation defaultOperation = DefaultOperation.Merge, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        At(Edited(NotNull(edit), defaultOperation, options, cancellationToken).OrThrow());

    /// <summary>Like <see cref="EditConfig"/>, but false where that throws.</summary>
    public bool TryEditConfig(
        InstanceNode edit, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors,
        DefaultOperation defaultOperation = DefaultOperation.Merge, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        Attempted(Edited(NotNull(edit), defaultOperation, options, cancellationToken), out root, out errors);

    /// <summary>The root of the document after the change in a text: a YANG Patch, whose targets start at this node, or an edit-config in XML or JSON.</summary>
    /// <exception cref="YangException">The change is malformed, or fails.</exception>
    public InstanceNode Patch(string change, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        At(Core.Change.applyWith(ChangeOptions.ToCore(options, cancellationToken), NotNull(change), Now).OrThrow());

    /// <summary>The root of the document after a YANG Patch, whose targets start at this node, or after an edit-config in XML or JSON.</summary>
    /// <param name="change">The content of the change.</param>
    /// <param name="name">The file's name in diagnostics.</param>
    /// <param name="defaultOperation">For an edit-config; by default its own, or else <c>merge</c>.</param>
    /// <param name="options">Whether the result is validated, as it is by default, and whose rights apply.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="YangException">The change is malformed, or fails.</exception>
    public InstanceNode Patch(
        ReadOnlyMemory<byte> change, string name = "change", DefaultOperation? defaultOperation = null, ChangeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        var operation = defaultOperation is null ? null : FSharpOption<Core.DefaultOperation>.Some(ToCore(defaultOperation.Value));
        return At(Core.Change.applyBytes(ChangeOptions.ToCore(options, cancellationToken), operation, name, change, Now).OrThrow());
    }

    /// <summary>Like <see cref="Patch(string, ChangeOptions?, CancellationToken)"/>, but false where that throws.</summary>
    public bool TryPatch(
        string change, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        Attempted(Core.Change.applyWith(ChangeOptions.ToCore(options, cancellationToken), NotNull(change), Now), out root, out errors);

    /// <summary>The differences from the whole document that this node is in to the one that <paramref name="newer"/> is in. What they share is not visited.</summary>
    /// <exception cref="YangException">They are not documents of the same modules.</exception>
    public InstanceDiff Diff(InstanceNode newer) => new(Model, Core.DiffModule.between(Inner, NotNull(newer).Inner).OrThrow());

    private static Core.DefaultOperation ToCore(DefaultOperation operation) => operation switch
    {
        DefaultOperation.Merge => Core.DefaultOperation.Merge,
        DefaultOperation.Replace => Core.DefaultOperation.Replace,
        DefaultOperation.None => Core.DefaultOperation.None,
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    private bool Attempted(FSharpResult<Core.Instance, FSharpList<Core.Diagnostic>> result, [NotNullWhen(true)] out InstanceNode? node, out IReadOnlyList<Diagnostic> errors)
    {
        errors = result.Errors();
        return result.Try(At, out node);
    }

    private FSharpResult<Core.Instance, FSharpList<Core.Diagnostic>> Edited(
        InstanceNode edit, DefaultOperation defaultOperation, ChangeOptions? options, CancellationToken cancellationToken) =>
        Core.EditConfig.applyWith(ChangeOptions.ToCore(options, cancellationToken), ToCore(defaultOperation), edit.Inner, Now);
}
