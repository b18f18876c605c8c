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
        At(Edited(edit, defaultOperation, options, cancellationToken).OrThrow());

    /// <summary>Like <see cref="EditConfig"/>, but false where that throws.</summary>
    public bool TryEditConfig(
        InstanceNode edit, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors,
        DefaultOperation defaultOperation = DefaultOperation.Merge, ChangeOptions? options = null, CancellationToken cancellationToken = default)
    {
        var result = Edited(edit, defaultOperation, options, cancellationToken);
        errors = result.Errors();
        return result.Try(At, out root);
    }

    private FSharpResult<Core.Instance, FSharpList<Core.Diagnostic>> Edited(
        InstanceNode edit, DefaultOperation defaultOperation, ChangeOptions? options, CancellationToken cancellationToken)
    {
        Core.DefaultOperation operation = defaultOperation switch
        {
            DefaultOperation.Merge => Core.DefaultOperation.Merge,
            DefaultOperation.Replace => Core.DefaultOperation.Replace,
            DefaultOperation.None => Core.DefaultOperation.None,
            _ => throw new ArgumentOutOfRangeException(nameof(defaultOperation)),
        };
        return Core.EditConfig.applyWith(ChangeOptions.ToCore(options, cancellationToken), operation, edit.Inner, Now);
    }
}
