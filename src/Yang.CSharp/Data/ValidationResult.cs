using System.Text.Json.Serialization;

namespace Yang;

/// <summary>The outcome of a validation.</summary>
public sealed partial class ValidationResult
{
    private IReadOnlyList<Diagnostic>? diagnostics;
    private IReadOnlyList<Diagnostic>? errors;

    internal ValidationResult(InstanceNode instance, Core.Report inner) => (Instance, Inner) = (instance, inner);

    /// <summary>Gets the node that was validated.</summary>
    [JsonIgnore]
    public InstanceNode Instance { get; }

    /// <summary>Gets whether there are no errors. There may still be warnings.</summary>
    public bool IsValid => Inner.IsValid;

    /// <summary>Gets the errors and warnings, in document order.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics ??= Diagnostic.All(Inner.Diagnostics);

    /// <summary>Gets the errors, in document order.</summary>
    public IReadOnlyList<Diagnostic> Errors => errors ??= [.. Diagnostics.Where(one => one.Severity == Severity.Error)];

    /// <summary>Gets the tolerances that were applied to the document. Each also has a warning in <see cref="Diagnostics"/>.</summary>
    public IReadOnlyList<Toleration> Tolerated => Inner.Tolerated.MapAll(one => new Toleration(one));

    /// <summary>Gets the number of diagnostics that <see cref="ParseOptions.Ignore"/> dropped.</summary>
    public int IgnoredCount => Inner.IgnoredCount;

    /// <summary>
    /// Gets a warning for each constraint that was skipped because it reads unavailable data: data outside the body of a resource, or the datastore
    /// of a message. One warning in <see cref="Diagnostics"/> counts them.
    /// </summary>
    public IReadOnlyList<Diagnostic> NotChecked => Diagnostic.All(Inner.NotChecked);

    /// <summary>Gets the number of instances of each schema node.</summary>
    [JsonIgnore]
    public Coverage Coverage => new(Inner.Coverage);

    internal Core.Report Inner { get; }

    /// <summary>Returns the validated node, or throws if it is invalid.</summary>
    /// <returns>The node, without any unreadable values and members whose errors <see cref="ParseOptions.Ignore"/> suppressed.</returns>
    /// <exception cref="YangException">There are errors. The exception holds all the <see cref="Diagnostics"/>.</exception>
    public InstanceNode EnsureValid() =>
        !IsValid ? throw new YangException(Diagnostics) : Inner.Readable == Instance.Inner ? Instance : Instance.At(Inner.Readable);

    /// <summary>Describes the outcome for people.</summary>
    /// <returns>The text <c>valid</c>, or one line for each error.</returns>
    public override string ToString() => IsValid ? "valid" : string.Join('\n', Errors);
}
