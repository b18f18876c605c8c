using System.Diagnostics.CodeAnalysis;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>Generates a valid document. The same model and options always give the same data.</summary>
    /// <param name="options">The seed, size, type and subtree of the sample. Null gives a readable example of all configuration and state.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The root of the document.</returns>
    /// <exception cref="YangException">
    /// No valid document was found with bounded effort (<c>unsatisfiable</c>), and the message names the constraint responsible. Or the options do
    /// not fit the model (<c>invalid-route</c>, <c>invalid-operation</c>) or have a negative size (<c>invalid-argument</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public InstanceNode Sample(SampleOptions? options = null, CancellationToken cancellationToken = default) =>
        SampleWithReport(options, cancellationToken).Instance;

    /// <summary>Generates a valid document like <see cref="Sample"/>, and reports what had to be left out.</summary>
    /// <param name="options">The seed, size, type and subtree of the sample. Null gives a readable example of all configuration and state.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The document, the warnings, and the datastore if <see cref="SampleOptions.WithDatastore"/> is set.</returns>
    /// <exception cref="YangException">
    /// No valid document was found with bounded effort (<c>unsatisfiable</c>), and the message names the constraint responsible. Or the options do
    /// not fit the model (<c>invalid-route</c>, <c>invalid-operation</c>) or have a negative size (<c>invalid-argument</c>).
    /// </exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public SampleReport SampleWithReport(SampleOptions? options = null, CancellationToken cancellationToken = default) =>
        new(this, Core.Sample.report((options ?? new()).ToCore(cancellationToken), Inner).OrThrow());

    /// <summary>Generates a valid document like <see cref="Sample"/>, without throwing if none is found.</summary>
    /// <param name="options">The seed, size, type and subtree of the sample. Null gives a readable example of all configuration and state.</param>
    /// <param name="root">Receives the root of the document, or null if none was found.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <returns>True if a document was generated.</returns>
    public bool TrySample(SampleOptions? options, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors)
    {
        var result = Core.Sample.generate((options ?? new()).ToCore(default), Inner);
        errors = result.Errors();
        return result.Try(inner => new InstanceNode(this, inner), out root);
    }
}
