using Diffs = Yang.Core.DiffModule;

namespace Yang;

/// <summary>The differences between two versions of a document.</summary>
public sealed class InstanceDiff
{
    private readonly DataModel model;
    private readonly Core.Diff inner;
    private IReadOnlyList<Difference>? differences;

    internal InstanceDiff(DataModel model, Core.Diff inner) => (this.model, this.inner) = (model, inner);

    /// <summary>Whether the versions hold the same.</summary>
    public bool IsEmpty => inner.IsEmpty;

    /// <summary>The differences in schema order; in a list, the deleted entries and then the others in their new order.</summary>
    public IReadOnlyList<Difference> Differences => differences ??= inner.Differences.MapAll(one => new Difference(model, one));

    /// <summary>The YANG Patch of the datastore that turns the old version into the new.</summary>
    /// <exception cref="YangException">A list that differs has entries with the same keys, or without theirs; or a sibling of a member that is unknown in the new version would be deleted; or <see cref="GetLosses"/> has an error.</exception>
    public string ToYangPatch(DataFormat format = DataFormat.Json, string patchId = "diff") => Diffs.toYangPatch(format.ToCore(), NotNull(patchId), inner).OrThrow();

    /// <summary>The document of type <see cref="DocumentType.Edit"/> that turns the old version into the new, with <c>merge</c> as the default operation.</summary>
    /// <exception cref="YangException">A list that differs has entries with the same keys, or without theirs; or a sibling of a member that is unknown in the new version would be deleted.</exception>
    public InstanceNode ToEdit() => new(model, Diffs.toEdit(inner).OrThrow());

    /// <summary>What <see cref="ToEdit"/> gives, as the <c>config</c> element of an edit-config.</summary>
    /// <exception cref="YangException">A list that differs has entries with the same keys, or without theirs; or a sibling of a member that is unknown in the new version would be deleted; or <see cref="GetLosses"/> has an error.</exception>
    public string ToEditConfig() => Diffs.toEditConfig(inner).OrThrow();

    /// <summary>What a YANG Patch or edit-config in the encoding cannot carry of the changes, as <see cref="InstanceNode.GetLosses"/> says it.</summary>
    public IReadOnlyList<Diagnostic> GetLosses(DataFormat format) => Diagnostic.All(Diffs.losses(format.ToCore(), inner));

    /// <summary>Each difference on a line, with the content of a subtree below it.</summary>
    public override string ToString() => inner.ToString();
}
