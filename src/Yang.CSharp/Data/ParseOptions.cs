using Microsoft.FSharp.Core;

namespace Yang;

/// <summary>How a document is read. A <see cref="DocumentType"/> converts to one.</summary>
public sealed record ParseOptions
{
    /// <summary>What the document is.</summary>
    public DocumentType Type { get; init; }

    /// <summary>The file's name in diagnostics.</summary>
    public string Name { get; init; } = Core.ReadOptions.Default.Name;

    /// <summary>The rpc or action whose parameters an envelope holds without naming it; by default, the one they fit best.</summary>
    public InstanceRoute? Operation { get; init; }

    /// <summary>The options for a document of that type.</summary>
    public static implicit operator ParseOptions(DocumentType type) => new() { Type = type };

    internal Core.ReadOptions ToCore(DataFormat? format, TimeProvider clock, CancellationToken cancellationToken) => new(
        Type.ToCore(),
        format is null ? null : FSharpOption<Core.DataFormat>.Some(format.Value.ToCore()),
        Name,
        (Operation?.Inner).ToOption(),
        FSharpOption<DateTimeOffset>.Some(clock.GetUtcNow()),
        cancellationToken);
}
