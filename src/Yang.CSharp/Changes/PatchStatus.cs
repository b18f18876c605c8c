using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Yang;

/// <summary>The outcome of a YANG Patch, which can be written as its <c>yang-patch-status</c>.</summary>
public sealed class PatchStatus
{
    private readonly Core.PatchStatus inner;

    internal PatchStatus(DataModel model, Core.PatchStatus inner)
    {
        this.inner = inner;
        Root = inner.Result.IsOk ? new InstanceNode(model, inner.Result.ResultValue) : null;
        Errors = inner.Result.Errors();
    }

    /// <summary>Gets whether the patch was applied.</summary>
    [MemberNotNullWhen(true, nameof(Root))]
    public bool IsOk => Root is not null;

    /// <summary>Gets the root of the patched document, or null if the patch failed.</summary>
    [JsonIgnore]
    public InstanceNode? Root { get; }

    /// <summary>Gets the errors, which are empty if the patch was applied. An error that an edit caused names that edit and has its position in the patch.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>Gets the edits that failed, or that made the result invalid.</summary>
    public IReadOnlyList<PatchEdit> FailedEdits => inner.FailedEdits.MapAll(one => new PatchEdit(one));

    /// <summary>Returns the patched document, or throws if the patch failed.</summary>
    /// <returns>The value of <see cref="Root"/>.</returns>
    /// <exception cref="YangException">The patch failed. The exception's diagnostics are the <see cref="Errors"/>.</exception>
    public InstanceNode EnsureOk() => Root ?? throw new YangException(Errors);

    /// <summary>Writes the status in JSON, as a RESTCONF server would reply.</summary>
    /// <returns>The text of a <c>yang-patch-status</c> document.</returns>
    public string ToJson() => Core.YangPatchModule.printStatus(Core.DataFormat.Json, inner);

    /// <summary>Writes the status in XML, as a RESTCONF server would reply.</summary>
    /// <returns>The text of a <c>yang-patch-status</c> document.</returns>
    public string ToXml() => Core.YangPatchModule.printStatus(Core.DataFormat.Xml, inner);

    /// <summary>Describes the outcome for people.</summary>
    /// <returns>The text <c>ok</c>, or one line for each error.</returns>
    public override string ToString() => IsOk ? "ok" : string.Join('\n', Errors);
}
