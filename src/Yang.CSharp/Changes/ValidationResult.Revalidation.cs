namespace Yang;

public sealed partial class ValidationResult
{
    /// <summary>
    /// What validating the whole document that <paramref name="edited"/> is in would give, by the rules of this result.
    /// Only what differs from this result's document is checked, with the constraints that read it.
    /// </summary>
    public ValidationResult Revalidate(InstanceNode edited, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(edited);
        Core.Report report = Core.ReportModule.revalidateWith(cancellationToken, edited.Inner, Inner);
        return new(edited.At(report.Instance), report);
    }
}
