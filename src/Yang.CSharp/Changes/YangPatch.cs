using System.Diagnostics.CodeAnalysis;
using Patches = Yang.Core.YangPatchModule;

namespace Yang;

/// <summary>A YANG Patch (RFC 8072). It is bound to a model only when it is applied.</summary>
public sealed class YangPatch
{
    private readonly Core.YangPatch inner;
    private IReadOnlyList<PatchEdit>? edits;

    private YangPatch(Core.YangPatch inner) => this.inner = inner;

    /// <summary>The <c>patch-id</c>.</summary>
    public string Id => inner.Id;

    /// <summary>The <c>comment</c>.</summary>
    public string? Comment => inner.Comment.OrNull();

    /// <summary>The edits, in the order that they are applied in.</summary>
    public IReadOnlyList<PatchEdit> Edits => edits ??= inner.Edits.MapAll(one => new PatchEdit(one));

    /// <summary>The encoding that it was written in.</summary>
    public DataFormat Format => inner.Format.IsXml ? DataFormat.Xml : DataFormat.Json;

    /// <summary>Whether the bytes begin as a YANG Patch does, in either encoding.</summary>
    public static bool IsPatch(ReadOnlyMemory<byte> bytes) => Patches.isPatch(bytes);

    /// <summary>The patch in a JSON or XML text.</summary>
    /// <exception cref="YangException">The text is not a well-formed patch.</exception>
    public static YangPatch Parse(string text) => new(Patches.parse(NotNull(text)).OrThrow());

    /// <summary>The patch in JSON or XML.</summary>
    /// <param name="bytes">The content. It is kept, to find the lines of errors, and must not change afterwards.</param>
    /// <param name="name">The file's name in diagnostics.</param>
    /// <param name="limits">The bounds on the content; by default the usual ones.</param>
    /// <exception cref="YangException">The content is not a well-formed patch.</exception>
    public static YangPatch Parse(ReadOnlyMemory<byte> bytes, string name = "patch", Limits? limits = null) =>
        new(Patches.parseBytes((limits ?? new()).ToCore(), NotNull(name), bytes).OrThrow());

    /// <summary>Like <see cref="Parse(string)"/>, but false where that throws.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out YangPatch? patch, out IReadOnlyList<Diagnostic> errors)
    {
        ArgumentNullException.ThrowIfNull(text);
        var result = Patches.parse(text);
        errors = result.Errors();
        return result.Try(inner => new YangPatch(inner), out patch);
    }

    /// <summary>Applies all edits in order, or none. Other cases of a choice and nodes whose <c>when</c> turned false are deleted.</summary>
    /// <param name="resource">The node that targets start from: the root for a patch of the datastore.</param>
    /// <param name="options">Whether the result is validated, as it is by default, and whose rights apply.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public PatchStatus ApplyTo(InstanceNode resource, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        new(NotNull(resource).Model, Patches.applyWith(ChangeOptions.ToCore(options, cancellationToken), inner, resource.Now));

    /// <summary>The id and the number of edits.</summary>
    public override string ToString() => inner.ToString();
}
