using Microsoft.FSharp.Core;
using Settings = Yang.Core.ReadSettingsModule;

namespace Yang;

/// <summary>How a document is read. A <see cref="DocumentType"/> converts to one.</summary>
public sealed record ParseOptions
{
    /// <summary>What the document is.</summary>
    public DocumentType Type { get; init; }

    /// <summary>The file's name in diagnostics.</summary>
    public string Name { get; init => field = NotNull(value); } = Core.ReadOptions.Default.Name;

    /// <summary>The rpc or action whose parameters an envelope holds without naming it; by default, the one they fit best.</summary>
    public InstanceRoute? Operation { get; init; }

    /// <summary>The departures from the RFCs that are read all the same. The document keeps them, for every validation of it.</summary>
    public Tolerances Tolerate { get; init; }

    /// <summary>The diagnostics that every validation of the document drops.</summary>
    public IReadOnlyList<IgnoreRule> Ignore { get; init => field = NotNull(value); } = [];

    /// <summary>
    /// The path, in any form that <see cref="DataModel.ParsePath"/> takes, of the resource whose body the document is. The body is the
    /// node itself or its children, and is read into its ancestors. What lies outside it is checked only against a datastore.
    /// </summary>
    public string? Resource { get; init; }

    /// <summary>The options for a document of that type.</summary>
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
        Core.ReadSettings whole = Settings.ignoring(Ignore.Select(rule => rule.Inner).ToFSharp(), Settings.tolerating(Tolerate.ToCore(), Settings.ofOptions(options)));
        return Resource is null ? whole : Settings.forResource(Resource, whole);
    }
}
