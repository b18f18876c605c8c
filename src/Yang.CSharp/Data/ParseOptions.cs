using Microsoft.FSharp.Core;
using Settings = Yang.Core.ReadSettingsModule;

namespace Yang;

/// <summary>Options for reading a document. A <see cref="DocumentType"/> converts to them implicitly.</summary>
public sealed record ParseOptions
{
    /// <summary>Gets the type of the document. The default is <see cref="DocumentType.Data"/>.</summary>
    public DocumentType Type { get; init; }

    /// <summary>Gets the file name to use in diagnostics. The default is <c>document</c>.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public string Name { get; init => field = NotNull(value); } = Core.ReadOptions.Default.Name;

    /// <summary>Gets the rpc or action whose parameters the document holds, for an envelope that does not name it. Null chooses the operation that fits best.</summary>
    public InstanceRoute? Operation { get; init; }

    /// <summary>Gets the departures from the RFCs to accept. They also apply to every later validation of the document.</summary>
    public Tolerances Tolerate { get; init; }

    /// <summary>Gets the rules for diagnostics that every validation of the document suppresses.</summary>
    /// <exception cref="ArgumentNullException">The property is set to null.</exception>
    public IReadOnlyList<IgnoreRule> Ignore { get; init => field = NotNull(value); } = [];

    /// <summary>Gets the path of the resource whose body the document is, or null for a whole document.</summary>
    /// <remarks>
    /// The path may have any notation that <see cref="DataModel.ParsePath"/> accepts. The body is either the node itself or its children, and its
    /// ancestors are created around it. Constraints on data outside the body are checked only if validation is given a datastore.
    /// </remarks>
    public string? Resource { get; init; }

    /// <summary>Converts a document type to options.</summary>
    /// <param name="type">The type of the document.</param>
    /// <returns>Options with that <see cref="Type"/>, and defaults for everything else.</returns>
    public static implicit operator ParseOptions(DocumentType type) => new() { Type = type };

    internal Core.ReadSettings ToCore(DataFormat? format, TimeProvider clock, CancellationToken cancellationToken)
    {
        var options = new Core.ReadOptions(
            Type.ToCore(),
            format is null ? null : FSharpOption<Core.DataFormat>.Some(format.Value.ToCore()),
            Name,
            (Operation?.Inner).ToOption(),
            FSharpOption<DateTimeOffset>.Some(clock.GetUtcNow()),
            cancellationToken);
        Core.ReadSettings settings = Settings.ignoring(Ignore.Select(rule => rule.Inner).ToFSharp(), Settings.tolerating(Tolerate.ToCore(), Settings.ofOptions(options)));
        return Resource is null ? settings : Settings.forResource(Resource, settings);
    }
}
