namespace Yang;

/// <summary>The set of rules that a validation applies.</summary>
public enum ValidationScope
{
    /// <summary>Every rule.</summary>
    All,

    /// <summary>Structure and types: unknown and mandatory nodes, choices, <c>when</c>, element counts and values.</summary>
    Syntax,

    /// <summary>Relations between nodes: keys, <c>unique</c>, <c>must</c> and references.</summary>
    Semantics,
}
