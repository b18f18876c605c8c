using System.Diagnostics.CodeAnalysis;
using Patches = Yang.Core.YangPatchModule;

namespace Yang;

/// <summary>A YANG Patch (RFC 8072). It is bound to a model only when it is applied.</summary>
public sealed class YangPatch
{
    private readonly Core.YangPatch inner;
    private IReadOnlyList<PatchEdit>? edits;

    private YangPatch(Core.YangPatch inner) => this.inner = inner;

    /// <summary>Gets the <c>patch-id</c>.</summary>
    public string Id => inner.Id;

    /// <summary>Gets the <c>comment</c>, or null if the patch has none.</summary>
    public string? Comment => inner.Comment.OrNull();

    /// <summary>Gets the edits, in the order in which they are applied.</summary>
    public IReadOnlyList<PatchEdit> Edits => edits ??= inner.Edits.MapAll(one => new PatchEdit(one));

    /// <summary>Gets the encoding that the patch was written in.</summary>
    public DataFormat Format => inner.Format.IsXml ? DataFormat.Xml : DataFormat.Json;

    internal Core.YangPatch Inner => inner;

    /// <summary>Tests whether content is a YANG Patch, by the name of its top-level member or element.</summary>
    /// <param name="bytes">The content in JSON or XML.</param>
    /// <returns>True if the content starts like a YANG Patch. The rest may still be malformed.</returns>
    public static bool IsPatch(ReadOnlyMemory<byte> bytes) => Patches.isPatch(bytes);

    /// <summary>Parses a YANG Patch. Its targets and values are checked when it is applied.</summary>
    /// <param name="text">The patch in JSON or XML.</param>
    /// <returns>The patch, which can be applied to any number of documents.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">
    /// The text is not JSON or XML (<c>malformed-document</c>), is not a well-formed patch (<c>invalid-change</c>), or exceeds a limit
    /// (<c>limit-exceeded</c>).
    /// </exception>
    public static YangPatch Parse(string text) => new(Patches.parse(NotNull(text)).OrThrow());

    /// <summary>Parses a YANG Patch from the bytes of a file. Its targets and values are checked when it is applied.</summary>
    /// <param name="bytes">The patch in JSON or XML. The bytes are kept in order to locate errors, and must not change afterwards.</param>
    /// <param name="name">The file name to use in diagnostics.</param>
    /// <param name="limits">The limits on the input, or null for the defaults.</param>
    /// <returns>The patch, which can be applied to any number of documents.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="YangException">
    /// The content is not a well-formed patch (<c>invalid-change</c>), is not JSON or XML (<c>malformed-document</c>, <c>bad-encoding</c>), or
    /// exceeds a limit (<c>limit-exceeded</c>).
    /// </exception>
    public static YangPatch Parse(ReadOnlyMemory<byte> bytes, string name = "patch", Limits? limits = null) =>
        new(Patches.parseBytes((limits ?? new()).ToCore(), NotNull(name), bytes).OrThrow());

    /// <summary>Parses a YANG Patch like <see cref="Parse(string)"/>, without throwing for malformed text.</summary>
    /// <param name="text">The patch in JSON or XML.</param>
    /// <param name="patch">Receives the patch, or null if the text is malformed.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <returns>True if the text was parsed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public static bool TryParse(string text, [NotNullWhen(true)] out YangPatch? patch, out IReadOnlyList<Diagnostic> errors)
    {
        ArgumentNullException.ThrowIfNull(text);
        var result = Patches.parse(text);
        errors = result.Errors();
        return result.Try(inner => new YangPatch(inner), out patch);
    }

    /// <summary>Applies all edits in order, or none if one of them fails.</summary>
    /// <remarks>The nodes of other cases of a choice, and nodes whose <c>when</c> has become false, are deleted.</remarks>
    /// <param name="resource">The node that the targets are relative to; the root for a patch of the whole datastore.</param>
    /// <param name="options">Whether to validate the result, and whose access rights apply. Null validates the result and checks no rights.</param>
    /// <param name="cancellationToken">A token that cancels the operation.</param>
    /// <returns>The status, which holds either the patched document or the errors. A failed patch does not throw.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="resource"/> is null.</exception>
    /// <exception cref="ArgumentException">The access control in <paramref name="options"/> was made for a model with different modules.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="cancellationToken"/> was cancelled.</exception>
    public PatchStatus ApplyTo(InstanceNode resource, ChangeOptions? options = null, CancellationToken cancellationToken = default) =>
        new(NotNull(resource).Model, Patches.applyWith(ChangeOptions.ToCore(options, cancellationToken), inner, resource.AtCurrentTime));

    /// <summary>Describes the patch.</summary>
    /// <returns>A text with the id and the number of edits.</returns>
    public override string ToString() => inner.ToString();
}
