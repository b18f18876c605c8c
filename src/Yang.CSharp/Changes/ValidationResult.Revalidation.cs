namespace Yang;

public sealed partial class ValidationResult
{
    /// <summary>Validates an edited version of the document, with the same scope and document type as this result.</summary>
    /// <remarks>Only the nodes that differ from this result's document are checked again, together with the constraints that depend on them.</remarks>
    /// <param name="edited">Any node of the edited document.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The result that a validation of the whole edited document would give.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="edited"/> is null.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public ValidationResult Revalidate(InstanceNode edited, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(edited);
        Core.Report report = Core.ReportModule.revalidateWith(cancellationToken, edited.Inner, Inner);
        return new(edited.At(report.Instance), report);
    }
}
