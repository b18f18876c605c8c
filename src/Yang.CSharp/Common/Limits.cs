namespace Yang;

/// <summary>Bounds on input, so that hostile or broken files are refused instead of exhausting time, memory or the stack.</summary>
public sealed record Limits
{
    /// <summary>Depth of statements, schema nodes, brackets in expressions and patterns, JSON and XML.</summary>
    public int Nesting { get; init; } = Core.Limits.Default.Nesting;

    /// <summary>Length of a chain of typedefs, groupings, imports, identities, features, leafrefs or operators.</summary>
    public int Chain { get; init; } = Core.Limits.Default.Chain;

    /// <summary>Schema nodes made while groupings are expanded.</summary>
    public int SchemaNodes { get; init; } = Core.Limits.Default.SchemaNodes;

    /// <summary>States in one pattern's automaton, with counted repeats written out.</summary>
    public int PatternSize { get; init; } = Core.Limits.Default.PatternSize;

    /// <summary>Errors reported for one model or document.</summary>
    public int Errors { get; init; } = Core.Limits.Default.Errors;

    internal Core.Limits ToCore() => new(Nesting, Chain, SchemaNodes, PatternSize, Errors);
}
