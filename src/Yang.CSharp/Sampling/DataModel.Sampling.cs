using System.Diagnostics.CodeAnalysis;

namespace Yang;

public sealed partial class DataModel
{
    /// <summary>The root of a valid document.</summary>
    /// <exception cref="YangException">None was found in bounded work; it names the constraint that stood in the way.</exception>
    public InstanceNode Sample(SampleOptions? options = null, CancellationToken cancellationToken = default) =>
        SampleWithReport(options, cancellationToken).Instance;

    /// <summary>A valid document, with what was left out of it and the datastore that it refers to.</summary>
    /// <exception cref="YangException">None was found in bounded work; it names the constraint that stood in the way.</exception>
    public SampleReport SampleWithReport(SampleOptions? options = null, CancellationToken cancellationToken = default) =>
        new(this, Core.Sample.report((options ?? new()).ToCore(cancellationToken), Inner).OrThrow());

    /// <summary>Like <see cref="Sample"/>, but false where that throws.</summary>
    public bool TrySample(SampleOptions? options, [NotNullWhen(true)] out InstanceNode? root, out IReadOnlyList<Diagnostic> errors)
    {
        var result = Core.Sample.generate((options ?? new()).ToCore(default), Inner);
        errors = result.Errors();
        return result.Try(inner => new InstanceNode(this, inner), out root);
    }
}
