namespace Yang.Core

/// Which rules a validation applies.
[<Struct; RequireQualifiedAccess>]
type ValidationScope =
    /// Structure and types: unknown and mandatory nodes, choices, `when`, element counts and values.
    | Syntax
    /// What relates nodes to each other: keys, `unique`, `must` and references.
    | Semantics
    | All

[<NoEquality; NoComparison>]
type internal Rules =
    {
        Syntax: bool
        Semantics: bool
        ConfigOnly: bool
        /// Only what holds in every tree is checked (RFC 7950 section 8.1).
        Partial: bool
        Allowances: Allowances
        /// If only a part of the datastore is at hand, that part. Constraints that read more are not checked.
        Region: Region option
        /// False only in tests.
        Tuned: bool
        Cancellation: System.Threading.CancellationToken
    }
