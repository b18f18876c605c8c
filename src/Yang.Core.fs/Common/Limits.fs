namespace Yang.Core

open System.Runtime.CompilerServices

/// Bounds on input, so that hostile or broken files are refused instead of exhausting time, memory or the stack.
type Limits =
    {
        /// Depth of statements, schema nodes, brackets in expressions and patterns, JSON and XML.
        Nesting: int
        /// Length of a chain of typedefs, groupings, imports, identities, features, leafrefs or operators.
        Chain: int
        /// Schema nodes made while groupings are expanded.
        SchemaNodes: int
        /// States in one pattern's automaton, with counted repeats written out.
        PatternSize: int
        /// Errors reported for one model or document.
        Errors: int
    }

    /// The limits that apply unless others are given.
    static member Default: Limits =
        { Nesting = 200; Chain = 500; SchemaNodes = 2_500_000; PatternSize = 500_000; Errors = 100_000 }

module internal Limit =
    /// Whether a depth of recursion is over the limit. It is also true when the stack runs low, so that a raised limit
    /// cannot crash the process.
    let isExceeded (limit: int) (depth: int) : bool =
        depth > limit || (depth > 16 && not (RuntimeHelpers.TryEnsureSufficientExecutionStack()))

    let private exceeded (name: string) (limit: int) (what: string) : Problem =
        Problem.error ErrorCodes.LimitExceeded $"{what} (the limit '{name}' is {limit})"

    let nesting (limits: Limits) (what: string) : Problem =
        exceeded "nesting" limits.Nesting $"{what} is nested too deeply"

    let chain (limits: Limits) (what: string) : Problem =
        exceeded "chain" limits.Chain $"the chain of {what} is too long"

    let schemaNodes (limits: Limits) : Problem =
        exceeded "schema-nodes" limits.SchemaNodes "the schema has too many nodes, once its groupings are expanded"

    let patternSize (limits: Limits) : Problem = exceeded "pattern-size" limits.PatternSize "the pattern is too large"

    /// Keeps as many errors as the limit allows, and says so if there were more.
    let capErrors (limits: Limits) (problems: Problem list) : Problem list =
        let kept = ResizeArray()
        let mutable errors = 0
        for problem in problems do
            if problem.IsError then
                errors <- errors + 1
            if errors <= limits.Errors then
                kept.Add problem
        if errors > limits.Errors then
            kept.Add(exceeded "errors" limits.Errors "there are more errors than are shown")
        List.ofSeq kept
