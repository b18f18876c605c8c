namespace Yang;

/// <summary>The outcome of a validation.</summary>
public sealed partial class ValidationResult
{
    private IReadOnlyList<Diagnostic>? diagnostics;
    private IReadOnlyList<Diagnostic>? errors;

    internal ValidationResult(InstanceNode instance, Core.Report inner) => (Instance, Inner) = (instance, inner);

    /// <summary>What was validated.</summary>
    public InstanceNode Instance { get; }

    /// <summary>True when there is no error; there may be warnings.</summary>
    public bool IsValid => Inner.IsValid;

    /// <summary>The errors and warnings, in document order.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics ??= Diagnostic.All(Inner.Diagnostics);

    /// <summary>The errors, in document order.</summary>
    public IReadOnlyList<Diagnostic> Errors => errors ??= [.. Diagnostics.Where(one => one.Severity == Severity.Error)];

    /// <summary>The kinds of tolerance that the document needed. Each also has its warning among the diagnostics.</summary>
    public IReadOnlyList<Toleration> Tolerated => Inner.Tolerated.MapAll(one => new Toleration(one));

    /// <summary>The number of diagnostics that <see cref="ParseOptions.Ignore"/> dropped.</summary>
    public int IgnoredCount => Inner.IgnoredCount;

    /// <summary>
    /// A warning for each constraint that was not checked because it reads data which was not at hand: outside the body of a
    /// resource, or in the datastore of a message. One warning among the diagnostics counts them.
    /// </summary>
    public IReadOnlyList<Diagnostic> NotChecked => Diagnostic.All(Inner.NotChecked);

    /// <summary>How often each schema node was used.</summary>
    public Coverage Coverage => new(Inner.Coverage);

    internal Core.Report Inner { get; }

    /// <summary>The instance, if it is valid, without the values and members that could not be read and whose errors are ignored.</summary>
    /// <exception cref="YangException">It is not.</exception>
    public InstanceNode EnsureValid() =>
        !IsValid ? throw new YangException(Diagnostics) : Inner.Readable == Instance.Inner ? Instance : Instance.At(Inner.Readable);

    /// <summary>"valid", or the errors, one a line.</summary>
    public override string ToString() => IsValid ? "valid" : string.Join('\n', Errors);
}
