namespace Yang;

/// <summary>Which rules a validation applies.</summary>
public enum ValidationScope
{
    /// <summary>Every rule.</summary>
    All,

    /// <summary>Structure and types: unknown and mandatory nodes, choices, <c>when</c>, element counts and values.</summary>
    Syntax,

    /// <summary>What relates nodes to each other: keys, <c>unique</c>, <c>must</c> and references.</summary>
    Semantics,
}
