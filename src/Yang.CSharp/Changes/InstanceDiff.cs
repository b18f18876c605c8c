using Diffs = Yang.Core.DiffModule;

namespace Yang;

/// <summary>The differences between two versions of a document.</summary>
public sealed class InstanceDiff
{
    private readonly DataModel model;
    private readonly Core.Diff inner;
    private IReadOnlyList<Difference>? differences;

    internal InstanceDiff(DataModel model, Core.Diff inner) => (this.model, this.inner) = (model, inner);

    /// <summary>Gets whether the two versions have the same content.</summary>
    public bool IsEmpty => inner.IsEmpty;

    /// <summary>Gets the differences in schema order. Within a list, the deleted entries come first, and the others follow in their new order.</summary>
    public IReadOnlyList<Difference> Differences => differences ??= inner.Differences.MapAll(one => new Difference(model, one));

    internal DataModel Model => model;

    internal Core.Diff Inner => inner;

    /// <summary>Writes the differences as a YANG Patch (RFC 8072) whose targets start at the root.</summary>
    /// <param name="format">The encoding of the patch.</param>
    /// <param name="patchId">The value of <c>patch-id</c>.</param>
    /// <returns>The text of a patch that turns the old version into the new.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="patchId"/> is null.</exception>
    /// <exception cref="YangException">
    /// A list that differs has entries with duplicate or missing keys (<c>non-unique-key</c>), or the edit would delete a sibling of an unknown
    /// member of the new version, which may be a misspelling of it (<c>invalid-change</c>). It is also thrown if the encoding cannot represent a
    /// change (<c>not-encodable</c>).
    /// </exception>
    public string ToYangPatch(DataFormat format = DataFormat.Json, string patchId = "diff") => Diffs.toYangPatch(format.ToCore(), NotNull(patchId), inner).OrThrow();

    /// <summary>Builds the edit that turns the old version into the new when it is applied with <see cref="DefaultOperation.Merge"/>.</summary>
    /// <returns>The root of a document of type <see cref="DocumentType.Edit"/>.</returns>
    /// <exception cref="YangException">
    /// A list that differs has entries with duplicate or missing keys (<c>non-unique-key</c>), or the edit would delete a sibling of an unknown
    /// member of the new version, which may be a misspelling of it (<c>invalid-change</c>).
    /// </exception>
    public InstanceNode ToEdit() => new(model, Diffs.toEdit(inner).OrThrow());

    /// <summary>Writes the result of <see cref="ToEdit"/> as XML.</summary>
    /// <returns>The text of the <c>config</c> element of an edit-config.</returns>
    /// <exception cref="YangException">
    /// A list that differs has entries with duplicate or missing keys (<c>non-unique-key</c>), or the edit would delete a sibling of an unknown
    /// member of the new version, which may be a misspelling of it (<c>invalid-change</c>). It is also thrown if XML cannot represent a change
    /// (<c>not-encodable</c>).
    /// </exception>
    public string ToEditConfig() => Diffs.toEditConfig(inner).OrThrow();

    /// <summary>Lists the changed content that a YANG Patch or edit-config cannot represent exactly.</summary>
    /// <param name="format">The encoding to check.</param>
    /// <returns>Errors and warnings as from <see cref="InstanceNode.GetLosses"/>. The list is also empty if <see cref="ToEdit"/> would fail.</returns>
    public IReadOnlyList<Diagnostic> GetLosses(DataFormat format) => Diagnostic.All(Diffs.losses(format.ToCore(), inner));

    /// <summary>Formats the differences for people.</summary>
    /// <returns>One line for each difference, followed by the content of a created or deleted subtree.</returns>
    public override string ToString() => inner.ToString();
}
