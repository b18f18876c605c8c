using Microsoft.FSharp.Core;
using Yang.Core;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>Validates the node and all below it. Expressions see the whole document.</summary>
    /// <param name="scope">Which rules apply.</param>
    /// <param name="type">The kind of document to hold it to; by default, the kind that it was read as.</param>
    /// <param name="datastore">The data that an operation or notification refers to. Without it, its ancestors are taken to exist.</param>
    /// <param name="cancellationToken">Stops the validation.</param>
    public ValidationResult Validate(
        ValidationScope scope = ValidationScope.All, DocumentType? type = null, InstanceNode? datastore = null, CancellationToken cancellationToken = default)
    {
        FSharpOption<Core.DocumentType>? kind = type is null ? null : FSharpOption<Core.DocumentType>.Some(type.Value.ToCore());
        return new(this, InstanceModule.validateWith(new(scope.ToCore(), kind, (datastore?.Inner).ToOption(), cancellationToken), Inner));
    }

    /// <summary>Validates an operation or notification for a side that may not have the datastore that it refers to.</summary>
    /// <param name="datastore">
    /// Without it, a constraint that reads the datastore is not checked, and <see cref="ValidationResult.NotChecked"/> lists it.
    /// <see cref="Validate"/> would take the datastore to be empty.
    /// </param>
    /// <param name="cancellationToken">Stops the validation.</param>
    public ValidationResult ValidateMessage(InstanceNode? datastore = null, CancellationToken cancellationToken = default) =>
        new(this, InstanceModule.validateMessage(new(Core.ValidationScope.All, null, (datastore?.Inner).ToOption(), cancellationToken), Inner));

    /// <summary>The value of an XPath expression whose prefixes are module names: a bool, a double, a string, or a list of nodes.</summary>
    /// <exception cref="YangException">The expression is wrong.</exception>
    public object Evaluate(string xpath) => XPathExpression.Result(this, XPath.evaluate(NotNull(xpath), Inner).OrThrow());

    /// <summary>The value of an XPath expression as XPath's <c>string()</c> gives it.</summary>
    /// <exception cref="YangException">The expression is wrong.</exception>
    public string EvaluateText(string xpath) => XPath.text(NotNull(xpath), Inner).OrThrow();

    /// <summary>The nodes that an XPath expression selects, defaults in use included, in document order.</summary>
    /// <exception cref="YangException">The expression is wrong, or does not select nodes.</exception>
    public IReadOnlyList<InstanceNode> SelectNodes(string xpath) => XPath.select(NotNull(xpath), Inner).OrThrow().MapAll(At);

    /// <summary>A document with only the nodes that an XPath expression selects, and their ancestors with their keys.</summary>
    /// <exception cref="YangException">The expression is wrong, or does not select nodes.</exception>
    public InstanceNode Extract(string xpath) => At(XPath.extract(NotNull(xpath), Inner).OrThrow());
}
