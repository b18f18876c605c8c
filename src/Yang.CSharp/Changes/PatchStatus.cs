using System.Diagnostics.CodeAnalysis;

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

    /// <summary>Whether the patch was applied.</summary>
    [MemberNotNullWhen(true, nameof(Root))]
    public bool IsOk => Root is not null;

    /// <summary>The root of the patched document; null if the patch failed.</summary>
    public InstanceNode? Root { get; }

    /// <summary>Why it failed. Each error names the edit that caused it, and has that edit's place in the patch.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    /// <summary>The edits that failed, or that made the result invalid.</summary>
    public IReadOnlyList<PatchEdit> FailedEdits => inner.FailedEdits.MapAll(one => new PatchEdit(one));

    /// <summary>The root of the patched document.</summary>
    /// <exception cref="YangException">The patch failed.</exception>
    public InstanceNode EnsureOk() => Root ?? throw new YangException(Errors);

    /// <summary>The <c>yang-patch-status</c> reply in JSON.</summary>
    public string ToJson() => Core.YangPatchModule.printStatus(Core.DataFormat.Json, inner);

    /// <summary>The <c>yang-patch-status</c> reply in XML.</summary>
    public string ToXml() => Core.YangPatchModule.printStatus(Core.DataFormat.Xml, inner);

    /// <summary>"ok", or the errors, one a line.</summary>
    public override string ToString() => IsOk ? "ok" : string.Join('\n', Errors);
}
