using Microsoft.FSharp.Core;
using Yang.Core;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>Validates this node and its descendants. XPath expressions see the whole document.</summary>
    /// <param name="scope">The rules to apply.</param>
    /// <param name="type">The document type whose rules apply, or null for the type that the document was read as.</param>
    /// <param name="datastore">
    /// The data that an operation or notification refers to. If it is null, the datastore is taken to be empty, apart from the ancestors of the
    /// operation or notification.
    /// </param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>All errors and warnings. Invalid data does not throw.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="type"/> is not a member of its enum.</exception>
    /// <exception cref="ArgumentException"><paramref name="datastore"/> belongs to a model with different modules.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public ValidationResult Validate(
        ValidationScope scope = ValidationScope.All, DocumentType? type = null, InstanceNode? datastore = null, CancellationToken cancellationToken = default)
    {
        FSharpOption<Core.DocumentType>? kind = type is null ? null : FSharpOption<Core.DocumentType>.Some(type.Value.ToCore());
        return new(this, InstanceModule.validateWith(new(scope.ToCore(), kind, (datastore?.Inner).ToOption(), cancellationToken), Inner));
    }

    /// <summary>Validates an operation or notification on a peer that may not have the datastore that it refers to.</summary>
    /// <param name="datastore">
    /// The data that the message refers to. If it is null, the constraints that read the datastore are skipped and listed in
    /// <see cref="ValidationResult.NotChecked"/>, whereas <see cref="Validate"/> would check them against an empty datastore.
    /// </param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>All errors and warnings. Invalid data does not throw.</returns>
    /// <exception cref="ArgumentException"><paramref name="datastore"/> belongs to a model with different modules.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public ValidationResult ValidateMessage(InstanceNode? datastore = null, CancellationToken cancellationToken = default) =>
        new(this, InstanceModule.validateMessage(new(Core.ValidationScope.All, null, (datastore?.Inner).ToOption(), cancellationToken), Inner));

    /// <summary>Evaluates an XPath expression with this node as the context node.</summary>
    /// <param name="xpath">The text of an XPath 1.0 expression whose prefixes are module names.</param>
    /// <returns>A bool, a double, a string, or a list of <see cref="InstanceNode"/> in document order.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xpath"/> is null.</exception>
    /// <exception cref="YangException">The expression is malformed or ill-typed (<c>invalid-xpath</c>), or a prefix names no module (<c>unknown-prefix</c>).</exception>
    public object Evaluate(string xpath) => XPathExpression.Result(this, XPath.evaluate(NotNull(xpath), Inner).OrThrow());

    /// <summary>Evaluates an XPath expression with this node as the context node, and converts the result to a string.</summary>
    /// <param name="xpath">The text of an XPath 1.0 expression whose prefixes are module names.</param>
    /// <returns>The result as XPath's <c>string()</c> function converts it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xpath"/> is null.</exception>
    /// <exception cref="YangException">The expression is malformed or ill-typed (<c>invalid-xpath</c>), or a prefix names no module (<c>unknown-prefix</c>).</exception>
    public string EvaluateText(string xpath) => XPath.text(NotNull(xpath), Inner).OrThrow();

    /// <summary>Selects nodes with an XPath expression, with this node as the context node.</summary>
    /// <param name="xpath">The text of an XPath 1.0 expression whose prefixes are module names.</param>
    /// <returns>The nodes in document order, including defaults that are in use.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xpath"/> is null.</exception>
    /// <exception cref="YangException">
    /// The expression is malformed, is ill-typed or does not evaluate to a node-set (<c>invalid-xpath</c>), or a prefix names no module
    /// (<c>unknown-prefix</c>).
    /// </exception>
    public IReadOnlyList<InstanceNode> SelectNodes(string xpath) => XPath.select(NotNull(xpath), Inner).OrThrow().MapAll(At);

    /// <summary>Copies the nodes that an XPath expression selects into a partial document.</summary>
    /// <param name="xpath">The text of an XPath 1.0 expression whose prefixes are module names.</param>
    /// <returns>The root of a document that contains only the selected nodes, their ancestors and the ancestors' keys.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="xpath"/> is null.</exception>
    /// <exception cref="YangException">
    /// The expression is malformed, is ill-typed or does not evaluate to a node-set (<c>invalid-xpath</c>), or a prefix names no module
    /// (<c>unknown-prefix</c>).
    /// </exception>
    public InstanceNode Extract(string xpath) => At(XPath.extract(NotNull(xpath), Inner).OrThrow());
}
