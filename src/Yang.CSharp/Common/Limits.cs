namespace Yang;

/// <summary>Limits on input, so that a hostile or broken file is refused with <c>limit-exceeded</c> before it exhausts time, memory or the stack.</summary>
public sealed record Limits
{
    /// <summary>Gets the maximum nesting depth of statements, schema nodes, JSON, XML, and brackets in expressions and patterns. The default is 200.</summary>
    public int Nesting { get; init; } = Core.Limits.Default.Nesting;

    /// <summary>Gets the maximum length of a chain of typedefs, groupings, imports, identities, features, leafrefs or operators. The default is 500.</summary>
    public int Chain { get; init; } = Core.Limits.Default.Chain;

    /// <summary>Gets the maximum number of schema nodes that the expansion of groupings may create. The default is 2,500,000.</summary>
    public int SchemaNodes { get; init; } = Core.Limits.Default.SchemaNodes;

    /// <summary>Gets the maximum number of states in a pattern's automaton, with counted repetitions expanded. The default is 500,000.</summary>
    public int PatternSize { get; init; } = Core.Limits.Default.PatternSize;

    /// <summary>Gets the maximum number of errors that are reported for one model or document. The default is 100,000.</summary>
    public int Errors { get; init; } = Core.Limits.Default.Errors;

    internal Core.Limits ToCore() => new(Nesting, Chain, SchemaNodes, PatternSize, Errors);
}
